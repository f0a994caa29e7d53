"""ROSTERGEN_SLOW_TESTS=1 runs every case where a quick run takes one of each kind."""

import os

THOROUGH = bool(os.environ.get("ROSTERGEN_SLOW_TESTS"))
