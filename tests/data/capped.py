"""Reads input in a process whose memory and processor time are capped."""

import json
import subprocess
import sys

_READ_EACH = """
import json, resource, sys
from rostergen.errors import InputError

with open("/proc/self/statm") as status:
    used = int(status.read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (int(sys.argv[1]) << 20),) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
for source in json.load(sys.stdin):
    try:
        read(source)
        print('"accepted"')
    except InputError as error:
        print(json.dumps(str(error)))
"""


def refusals(reader, sources, megabytes):
    """The message for each source. `reader` is Python that defines `read`."""
    command = [sys.executable, "-c", reader + _READ_EACH, str(megabytes)]
    done = subprocess.run(command, input=json.dumps(sources), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]
