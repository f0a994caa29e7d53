"""The command line. Each command is the `command` of the file with its name."""

import importlib
from typing import NoReturn

import click

from rostergen.cli.process import execute
from rostergen.version import VERSION

COMMANDS = {
    "init": "init",
    "serve": "serve",
    "compile": "compile",
    "run": "run",
    "solve": "solve",
    "batch": "batch",
    "check": "check",
    "explain": "explain",
    "repair": "repair",
    "next": "next",
    "learn": "learn",
    "import": "import_",
    "lsp": "lsp",
}


class _Commands(click.Group):
    """Imports only the command that is used."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        found: click.Command = importlib.import_module(f"{__name__}.{COMMANDS[cmd_name]}").command
        return found


@click.group(cls=_Commands)
@click.version_option(VERSION, prog_name="rostergen")
def rostergen() -> None:
    """A ward's rules in, a roster with a proven bound out."""


def main() -> NoReturn:
    execute(rostergen, "rostergen")
