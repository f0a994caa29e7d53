"""python -m rostergen.run [MODEL]: find a roster with a compiled model."""

if __name__ == "__main__":
    from rostergen.cli.process import execute
    from rostergen.cli.run import command

    execute(command, "python -m rostergen.run")
