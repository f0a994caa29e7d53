"""Whatever has content is either used or named. This finds what the tables' readers left.

What looks like data gets a warning. Notes and the like are only listed in the summary.
"""

from rostergen.data.faults import in_all
from rostergen.data.notices import Notice, Place, column_letter
from rostergen.data.opening import OpenTables
from rostergen.data.table import Table
from rostergen.data.unread.columns import unread_columns
from rostergen.data.unread.sheets import unread_sheets


def unread(opened: OpenTables) -> tuple[list[str], list[Notice]]:
    """The names of what is harmless, and the warnings, with those that the readers gave."""
    harmless, warnings = unread_sheets(opened)
    for table in opened.originals:
        harmless += unread_columns(opened.context, table, opened.grids.get(table))
        warnings += [*table.notices, *_doubtful_formulas(table)]
    return harmless, warnings


def _doubtful_formulas(table: Table) -> list[Notice]:
    sheet = table.sheet
    if not sheet.doubtful:
        return []
    (row, column), count = sheet.doubtful[0], len(sheet.doubtful)
    message = (
        "this formula is stored as 0 in a workbook that asks to be calculated; if 0 is wrong, open"
        " it in a spreadsheet, recalculate it and save it"
    )
    place = Place(sheet.file, sheet.title, row + 1, letter=column_letter(column))
    return [Notice("uncalculated", message + in_all(count), place)]
