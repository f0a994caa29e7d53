"""What differs between operating systems about processes: their groups and their memory."""

import os
import signal
import subprocess
import sys
import threading
from typing import Any

# These arguments of Popen give a child a process group of its own, which Ctrl-C does not reach.
OWN_GROUP: dict[str, Any]
if sys.platform == "win32":
    OWN_GROUP = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
else:
    OWN_GROUP = {"start_new_session": True}


def kill_group(leader: int) -> None:
    """Kills a process that was started with OWN_GROUP, and all that it started."""
    if sys.platform == "win32":
        program = os.path.join(os.environ["SYSTEMROOT"], "System32", "taskkill.exe")
        subprocess.run([program, "/F", "/T", "/PID", str(leader)], capture_output=True)
    else:
        os.killpg(leader, signal.SIGKILL)


def end_with_parent() -> None:
    """Kills this process's own group when its standard input closes.

    The parent holds that pipe open, so it closes however the parent ends.
    """
    # On Windows, loading a library can hang while a thread waits on standard input itself.
    pipe = os.dup(0)
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)

    def wait() -> None:
        os.read(pipe, 1)
        kill_group(os.getpid())

    threading.Thread(target=wait, daemon=True).start()


def how_it_ended(status: int) -> str:
    """Words a child's return code, to follow "its process"."""
    if status >= 0:
        return f"ended with status {status}"
    if sys.platform != "win32" and status == -signal.SIGKILL:
        return "was killed, perhaps for want of memory"
    return f"was ended by signal {-status}"


def peak_memory_mb() -> float:
    """Returns the most memory that this process has held at once."""
    if sys.platform == "win32":
        import ctypes

        # PROCESS_MEMORY_COUNTERS of 64-bit Windows is nine words, and the second is the peak.
        counters, this_process = (ctypes.c_uint64 * 9)(), ctypes.c_void_p(-1)
        ctypes.windll.psapi.GetProcessMemoryInfo(this_process, counters, ctypes.sizeof(counters))
        peak = int(counters[1])
    else:
        import resource

        unit = 1 if sys.platform == "darwin" else 1024
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
    return round(peak / 2**20, 1)
