"""Tables to a ward, and what the ward's data make of a spec's rules.

sources/ turns files into sheets of text, cells/ reads single values, and tables/ gives each table
its meaning. terms/, calendar and selecting then serve the scorer and the loader.
"""

from rostergen.data.raw import read_tables, write_tables
from rostergen.data.reading import read_ward

__all__ = ["read_tables", "read_ward", "write_tables"]
