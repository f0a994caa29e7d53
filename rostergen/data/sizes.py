"""The largest input that is read. Each limit is far above real use; docs/tables.md lists them."""

MAX_DAYS = 1830  # of the period, and again of history
MAX_STAFF = 10_000
MAX_PERSON_DAYS = 5_000_000
MAX_ROWS = 500_000
MAX_COLUMNS = 4000
MAX_CELLS = 5_000_000  # of a table
MAX_CELL_LENGTH = 32_767  # as in Excel
MAX_NAMED_DAYS = 2_000_000  # that the rows of one table add up to
MAX_OVERLAPS = 50  # different ranges of days that give the same demand on one day
MAX_UNPACKED_BYTES = 100_000_000  # of a workbook
MAX_WORKBOOK_PARTS = 2000
MAX_NUMBER = 1_000_000_000
MAX_FAULTS = 200
MAX_WORKLOAD = 100_000  # people in one row
MAX_CURVE_DAYS = 20_000  # days of the period times the curves of the workload
MAX_TASKS = 100_000
MAX_PERSON_TASKS = 20_000_000
MAX_TASK_NAME = 100
