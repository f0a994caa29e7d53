"""Listens, and opens the browser."""

import contextlib
import gc
import html
import ipaddress
import secrets
import socket
import tempfile
import threading
import webbrowser
from collections.abc import Collection
from pathlib import Path

import uvicorn

from rostergen import InputError
from rostergen.serve.actions import Planner
from rostergen.serve.routes import application

_USUAL_PORT = 8750


class Server:
    """It listens as soon as it is made, so `address` can be shown before `run`."""

    def __init__(self, folder: Path, host: str, port: int | None, names: Collection[str]) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{folder}: cannot use it as a folder: {error.strerror}") from None
        self._socket, token = _listen(host, port), secrets.token_urlsafe(32)
        bound, port = self._socket.getsockname()[:2]
        self.is_local = ipaddress.ip_address(bound).is_loopback
        if ipaddress.ip_address(bound).is_unspecified:
            host = socket.gethostname()
        self.address = f"http://{f'[{host}]' if ':' in host else host}:{port}/?token={token}"
        self._planner = Planner(folder)
        self._application = application(self._planner, token, [host, *names])

    def run(self, open_browser: bool) -> None:
        """Serves until Ctrl-C or SIGTERM."""
        gc.freeze()  # or a collection of all that was imported would hold up an edit now and then
        config = uvicorn.Config(
            self._application,
            log_level="warning",
            access_log=False,  # it would hold the token
            lifespan="off",
            ws="none",
            timeout_graceful_shutdown=5,
        )
        with contextlib.closing(self._planner), tempfile.TemporaryDirectory() as private:
            if open_browser:
                # Other users can read a browser's arguments, so the token goes through a file.
                door = Path(private, "open.html")
                refresh = f"0;url={html.escape(self.address)}"
                door.write_text(f'<meta http-equiv="refresh" content="{refresh}">', "utf-8")
                threading.Thread(target=webbrowser.open, args=[door.as_uri()], daemon=True).start()
            with contextlib.suppress(KeyboardInterrupt):
                uvicorn.Server(config).run([self._socket])


def _listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    if port is None:
        with contextlib.suppress(OSError):
            return socket.create_server((host, _USUAL_PORT), family=family)
    try:
        return socket.create_server((host, port or 0), family=family)
    except OSError as error:
        raise InputError(f"cannot listen on {host}, port {port or 0}: {error.strerror}") from None
