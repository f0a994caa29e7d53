"""python -m rostergen: the same as the `rostergen` command."""

from rostergen.cli import main

if __name__ == "__main__":
    main()
