"""Tables to a ward, and what the ward's data make of a spec's rules.

sources/ turns files into sheets of text, and opening.py finds the table in each. grids/ reads those
with a column for each day, cells/ reads single values, and tables/ gives each table its meaning.
unread/ and slips/ give the warnings. terms/, calendar and selecting serve the scorer and the
loader.
"""

from rostergen.data.raw import read_tables, write_tables
from rostergen.data.reading import read_ward

__all__ = ["read_tables", "read_ward", "write_tables"]
