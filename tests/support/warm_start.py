"""Starts the `rostergen` command without importing the package each time.

Imports take most of a short command's time. A server imports everything once, and forks for each
command. A stand-in called `rostergen` hands it the arguments, folder, environment and streams, and
leaves with the command's exit code. Signals are not passed on.
"""

import contextlib
import gc
import importlib
import marshal
import os
import pkgutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

STAND_IN = """\
#!/bin/sh
'''exec' "{python}" -IS "$0" "$@" #'''
import _socket, marshal, os, struct, sys

link = _socket.socket(_socket.AF_UNIX)
link.connect({address!r})
link.sendmsg([b"."], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, struct.pack("3i", 0, 1, 2))])
link.sendall(marshal.dumps((sys.argv, os.getcwd(), dict(os.environ))))
link.shutdown(_socket.SHUT_WR)
sys.exit(int(link.recv(16)))
"""


@contextlib.contextmanager
def warm_environment():
    """Gives an environment in which the stand-in comes first on PATH."""
    with tempfile.TemporaryDirectory() as folder, socket.socket(socket.AF_UNIX) as listener:
        address, program = os.path.join(folder, "socket"), Path(folder, "rostergen")
        program.write_text(STAND_IN.format(python=sys.executable, address=address))
        program.chmod(0o700)
        listener.bind(address)
        listener.listen()
        server = subprocess.Popen([sys.executable, "-P", __file__], stdin=listener)
        listener.close()  # so that a command fails, and does not wait, if the server has died
        try:
            yield {**os.environ, "PATH": folder + os.pathsep + os.environ["PATH"]}
        finally:
            server.kill()
            server.wait()


def _import_the_package():
    """Leaves out the command line, which notes the time at which it is imported."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for name in "api", "formats", "planning", "reasons", "report", "solve":
        package = importlib.import_module(f"rostergen.{name}")
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            importlib.import_module(module.name)
    gc.freeze()


def _become_the_command(link):
    for number, stream in enumerate(socket.recv_fds(link, 1, 3)[1]):
        os.dup2(stream, number)
    # The old objects remember what kind of file they were opened on.
    sys.stdout, sys.stderr = (os.fdopen(number, "w", closefd=False) for number in (1, 2))
    sys.argv, folder, environment = marshal.load(link.makefile("rb"))
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    importlib.import_module("rostergen.cli").main()


def _serve():
    _import_the_package()
    listener = socket.socket(fileno=os.dup(0))
    while True:
        link = listener.accept()[0]
        if not (child := os.fork()):
            _become_the_command(link)
        with link, contextlib.suppress(OSError):
            link.sendall(b"%d" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))


if __name__ == "__main__":
    _serve()
