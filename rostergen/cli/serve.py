"""rostergen serve"""

from pathlib import Path

import click

from rostergen.cli.delivering import emit
from rostergen.cli.options import PATH
from rostergen.cli.process import note


@click.command("serve")
@click.argument("folder", type=PATH, default=Path(), metavar="[FOLDER]")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="The port to listen on.  [default: 8750, or any that is free]",
)
@click.option(
    "--host",
    default="127.0.0.1",
    metavar="ADDRESS",
    help="The address to listen on. Any other needs a TLS proxy.  [default: 127.0.0.1]",
)
@click.option(
    "--allow-host",
    "names",
    multiple=True,
    metavar="NAME",
    help="Also answer to this host name, such as a proxy's. Repeatable.",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def command(
    folder: Path, port: int | None, host: str, names: tuple[str, ...], no_browser: bool
) -> None:
    """Plan a ward in the browser.

    FOLDER holds the ward's spec and tables, or is new. It defaults to the current folder.
    """
    from rostergen.serve.server import Server  # here, so that `rostergen --help` stays quick

    server = Server(folder, host, port, names)
    if not server.is_local:
        note("other machines can reach this, and nothing is encrypted; put a TLS proxy in front")
    emit(f"Open this address, and press Ctrl-C here to stop:\n{server.address}\n")
    server.run(open_browser=server.is_local and not no_browser)
