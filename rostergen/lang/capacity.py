"""How large a spec may be. Each figure is far above real use, and docs/language.md states it."""

CHARACTERS = 250_000
STATEMENT_WORDS = 10_000
NESTING = 100
EXPRESSION_TERMS = 10_000  # with formulas written out
SPEC_TERMS = 200_000
NAME_LENGTH = 100
SHIFTS = 250
SITES = 30  # each has a bit in a word of state
ROLES = 60
COLUMNS = 1_000
RULES = 2_000
ATTRIBUTES = 200
PATTERN_DAYS = 28
LENGTH = 1_000  # of a window or a series
SHIFTS_A_DAY = 3
SHIFT_DAYS = 7  # the length of a shift
WINDOW_STEPS = 60  # calendar weeks, months or weekends in a window that moves by them
CLOCK_WINDOW_DAYS = 28  # of a window in hours
REST_WINDOW_DAYS = 100  # of a rolling window for the longest rest, and of the time to repay
BREAKS = 4  # of a shift
BREAK_COMBINATIONS = 100  # of a shift
CYCLES = 20
WORKLOAD_RULES = 20
WORKLOAD_STEP = 5  # minutes
MARGIN = 1_000  # per cent
LARGEST = 2**31 - 1
