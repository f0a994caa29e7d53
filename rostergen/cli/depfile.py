"""Dependencies in make's syntax, as `cc -MD -MP` writes them."""

import os
import re
from collections.abc import Sequence
from pathlib import Path


def depfile_text(target: Path, sources: Sequence[Path]) -> bytes:
    """Each source also gets an empty rule, so that make survives its being moved or removed."""
    names = [_escaped(source) for source in sources]
    rule = " \\\n  ".join([f"{_escaped(target)}:", *names])
    return os.fsencode(rule + "\n\n" + "".join(f"{name}:\n" for name in names))


def _escaped(path: Path) -> str:
    return re.sub(r"([ #:])", r"\\\1", str(path)).replace("$", "$$")
