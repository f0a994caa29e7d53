"""rostergen lsp"""

import click


@click.command("lsp")
@click.option("--stdio", is_flag=True, expose_value=False, hidden=True)  # many editors pass it
def command() -> None:
    """Serve an editor: mistakes, completion, hover and definitions.

    It speaks the Language Server Protocol on standard input and output.
    """
    from rostergen.editors.server import SpecServer  # `rostergen --help` need not load pygls

    SpecServer().start_io()
