"""Loads the parser. Its tables take half a second to build, so they are kept between runs."""

import contextlib
import functools
import hashlib
import io
import sys

import lark

from rostergen.cache import cache_folder
from rostergen.errors import InputError
from rostergen.files import write_whole
from rostergen.resources import resource_folder


@functools.cache
def load_parser() -> lark.Lark:
    files = sorted(resource_folder("grammar").glob("*.lark"))
    grammar = "\n".join(file.read_text(encoding="utf-8") for file in files)
    options = {"parser": "lalr", "lexer": "basic", "propagate_positions": True}
    key = repr((grammar, options, lark.__version__, sys.version_info[:2]))
    kept = cache_folder() / "parser" / hashlib.sha256(key.encode()).hexdigest()[:32]

    # Lark's own cache is not used: it writes in place, and into a folder that all users share.
    with contextlib.suppress(Exception), kept.open("rb") as file:
        return lark.Lark.load(file)
    parser = lark.Lark(grammar, **options)
    tables = io.BytesIO()
    parser.save(tables)
    with contextlib.suppress(InputError):  # a cache that cannot be written only costs time
        write_whole(kept, tables.getvalue())
    return parser
