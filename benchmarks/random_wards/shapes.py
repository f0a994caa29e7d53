"""The twenty specs from which the wards are drawn. Each costs one C build."""

from benchmarks.random_wards.costs import CAPPED, FLAT, HOURLY, QUARTERS, SQUARED, TABLE, UNDER
from benchmarks.random_wards.rules.attributes import Changes, Load, Rotation
from benchmarks.random_wards.rules.base import Optional
from benchmarks.random_wards.rules.cover import Tasks, Workload
from benchmarks.random_wards.rules.patterns import (
    CompleteWeekends,
    Cycle,
    Groups,
    IdenticalWeekends,
    Pattern,
)
from benchmarks.random_wards.rules.rest import Rest, WeeklyRest
from benchmarks.random_wards.rules.runs import Run, RunAfter, WeekendRun
from benchmarks.random_wards.rules.teams import (
    Agency,
    Apart,
    Ratio,
    Returning,
    Supervised,
    Together,
    Tutored,
)
from benchmarks.random_wards.rules.totals import Days, FairShare, Paid, Total, Weekends
from benchmarks.random_wards.selectors import OFF, WORK, Selector, of
from benchmarks.random_wards.ward import Break, Shape, Shift

H = 60
EARLY, LATE, NIGHT, LONG = of("Early"), of("Late"), of("Night"), of("Long")

ROUND = (
    Shift("Early", 420, 900, 480),
    Shift("Late", 870, 1350, 480),
    Shift("Night", 1320, 1890, 540),
)
ODD = (
    Shift("Early", 420, 900, 462),
    Shift("Day", 510, 1056, 516),  # paid 8h36
    Shift("Late", 840, 1335, 471),
    Shift("Night", 1305, 1875, 570),
)
TWELVES = (Shift("Long", 420, 1170, 690), Shift("Night", 1140, 1890, 705))
SHORT = (
    Shift("Early", 420, 750, 330),
    Shift("Day", 720, 1020, 300),
    Shift("Late", 1020, 1320, 306),
    Shift("Night", 1320, 1860, 540),
)
WITH_BREAKS = (
    Shift("Early", 360, 870, 480, (Break(30, (540, 600, 660)),)),
    Shift("Day", 600, 1080, 450, (Break(30, (780, 840)),)),
    Shift("Late", 840, 1350, 480, (Break(30, (1050, 1110)), Break(15, (1200, 1230)))),
)
DAYTIME = (
    Shift("Early", 360, 840, 480),
    Shift("Day", 600, 1080, 480),
    Shift("Late", 840, 1320, 480),
)

rest = Rest("rest", lows=(11 * H,), hard=0.85)
block = Run("block", lows=(2,), highs=(5, 6), hard=0.7)
short_blocks = Run("block", lows=(2, 3), highs=(4, 5), cost=SQUARED)
closed_blocks = Run("block", closed=True, lows=(2, 3), highs=(5,), cost=TABLE, hard=0)
free = Run("free", OFF, lows=(2,), highs=(3, 4, 5))
night_run = Run("night_run", NIGHT, lows=(2,), highs=(3, 4), cost=FLAT)
spread = RunAfter("spread", NIGHT, NIGHT._replace(negated=True), lows=(4, 6), cost=SQUARED, hard=0)
recover = RunAfter("recover", NIGHT, lows=(2,), hard=0.7)
long_recover = RunAfter("long_recover", WORK, least=4, lows=(2, 3), cost=FLAT)
sleep = Rest("sleep", after=NIGHT, least=2, lows=(46 * H, 48 * H), cost=CAPPED, hard=0.5)
nap = Rest("nap", before=NIGHT, lows=(11 * H, 14 * H, 24 * H), weights=(1, 2), hard=0)
weekly_rest = WeeklyRest("weekly_rest", lows=(35 * H, 48 * H), cost=FLAT, hard=0.6)

hours = Paid("hours", lows=(0, 4 * H, 8 * H), highs=(0, 4 * H, 8 * H), weights=(1, 2, 5))
exact_hours = Paid("hours", lows=(0, H), highs=(0, H), cost=QUARTERS, weights=(1,), hard=0)
capped_hours = Paid("hours", lows=(0, 4 * H), highs=(6 * H, 10 * H), cost=UNDER, weights=(1, 3))
week_hours = Paid("week_hours", per=7, highs=(0, 4 * H, 8 * H), weights=(1, 2), hard=0.5)
rolling_hours = Paid("rolling_hours", rolling=7, highs=(6 * H, 12 * H), weights=(1, 2), hard=0.5)
unsocial = Paid("unsocial", of("Late", "Night"), highs=(0, 8 * H), cost=CAPPED, weights=(1, 2))
shifts = Total("duties", lows=(0, 1), highs=(0, 1), cost=SQUARED)
week_days = Days("week_days", per=7, lows=(0, 1), highs=(0, 1), cost=SQUARED)
fortnight = Total("fortnight", OFF, per=14, lows=(0, 1))
rolling = Days("rolling", rolling=5, highs=(0, 1), hard=0.5)
nights = Total("nights", NIGHT, lows=(0, 1), highs=(0, 1), cost=SQUARED, hard=0.15)
each_shift = tuple(
    Total(
        shift.name.lower() + "_count", of(shift.name), highs=(0, 1, 3), weights=(1, 2, 5), hard=0.1
    )
    for shift in ODD
)
mondays = Total("mondays", Selector(weekdays=(0, 4)), highs=(0, 1), cost=TABLE, hard=0)
heads = Total("heads", Selector(role="Head"), highs=(1, 2), cost=SQUARED, hard=0.1)
fair_nights = FairShare("fair_nights", NIGHT, hard=0)
fair_lates = FairShare("fair_lates", LATE, cost=SQUARED, hard=0)
weekends = Weekends("weekends", highs=(-1, 0), weights=(10, 30))
free_weekends = Weekends("free_weekends", OFF, lows=(-1, 0), cost=SQUARED)
night_weekends = Weekends("night_weekends", NIGHT, highs=(0,))
weekend_run = WeekendRun("weekend_run", highs=(1, 2), hard=0.1)

whole = CompleteWeekends("whole", hard=0.2)
same = IdenticalWeekends("same", cost=FLAT, hard=0.2)
quick = Pattern("quick", (LATE, EARLY), hard=0.6)
lone = Pattern("lone", (NIGHT, OFF, WORK), hard=0.6)
friday = Pattern("friday", (Selector(("Night",), weekdays=(4,)), OFF, OFF), cost=FLAT, hard=0)
pairs_off = Pattern("pairs_off", (WORK, OFF), (OFF,))
home_weekend = Pattern("home_weekend", then=(OFF, OFF), weekday=5, weights=(1, 2), hard=0)
changes = Changes("changes", highs=(0, 1))
load = Load("load", highs=(6, 7, 8), cost=SQUARED, hard=0.5)
rotation = Rotation("rotation", lows=(23 * H, 24 * H), weights=(1, 2), hard=0.5)

crews = Together("crews", hard=0.9)
soft_crews = Together("crews", weights=(1, 3, 5), hard=0)
carpool = Together("carpool", each="day", weights=(1, 3, 5), hard=0.4)
tutored = Tutored("tutored", hard=0.8)
supervised = Supervised("supervised", hard=0.7)
childcare = Apart("childcare", cost=SQUARED, hard=0.6)
ratio = Ratio("ratio", hard=0.7)
even = Ratio("even", 1, cost=SQUARED, weights=(1, 3), hard=0)
bank = Agency("bank", each="day", highs=(1,), cost=SQUARED)
weekend_bank = Agency("weekend_bank", selector=Selector(weekdays=(5, 6)), highs=(0,), hard=0)
handover = Returning("handover", selector=of("Early", "Late"), lows=(1, 2), hard=0.1)
hire = Optional("hire", cost=FLAT, weights=(20, 100, 300), hard=0)

four_two = Cycle("cycle", (WORK,) * 4 + (OFF,) * 2, hard=0.8)
rota = Cycle("cycle", (LONG, LONG, NIGHT, NIGHT, OFF, OFF, OFF), weights=(5, 20), hard=0.3)
stagger = Groups("stagger", four_two, lows=(0, 1), highs=(0, 1), hard=0.5)
rota_stagger = Groups("stagger", rota, lows=(0,), highs=(0,), cost=SQUARED)
work = Workload("work_curve", cost=HOURLY, weights=(12, 24), hard=0.2)
margin = Workload("margin", 20, 15, cost=HOURLY, weights=(12,), hard=0)
tasks = Tasks("jobs", weights=(30, 100), hard=0.5)

_BASIC = (rest, block, recover)
SHAPES = (
    Shape("plain", ROUND, (*_BASIC, free, hours, nights, weekends, whole), "minimum"),
    Shape("crews", ROUND, (rest, block, whole, crews, tutored, hire), roles=True),
    Shape("counters", ODD, (rest, exact_hours, *each_shift, mondays, friday), "soft"),
    Shape(
        "teams",
        ROUND,
        (*_BASIC, hours, heads, nights, ratio, even, soft_crews, childcare, handover),
        roles=True,
    ),
    Shape("odd_hours", ODD, (*_BASIC, hours, week_hours, unsocial, weekends, same), "minimum"),
    Shape("tutors", ODD, (rest, block, capped_hours, weekends, tutored, supervised, childcare)),
    Shape(
        "squares", TWELVES, (rest, short_blocks, shifts, nights, week_days, free_weekends, spread)
    ),
    Shape(
        "doubles",
        SHORT,
        (
            Rest("rest", lows=(8 * H, 11 * H), cost=CAPPED, hard=0),
            closed_blocks,
            hours,
            week_days,
            whole,
            carpool,
            childcare,
        ),
        shifts_a_day=2,
        weekend=(4, 5, 6),
    ),
    Shape(
        "law", ODD, (rest, sleep, nap, weekly_rest, rolling_hours, hours, weekend_run), "minimum"
    ),
    Shape("workload", WITH_BREAKS, (rest, block, hours, weekends, work, margin), "none"),
    Shape(
        "patterns",
        ROUND,
        (quick, lone, friday, pairs_off, home_weekend, night_run, block, shifts, same),
        weekend=(4, 5, 6),
    ),
    Shape("tasks", DAYTIME, (rest, block, free, shifts, whole, tasks), "none"),
    Shape(
        "cycle",
        ROUND,
        (four_two, stagger, rest, nights, changes, supervised),
        "minimum",
        least_days=14,
    ),
    Shape(
        "agency",
        ODD,
        (*_BASIC, capped_hours, weekends, hire, bank, weekend_bank, ratio),
        "minimum",
        roles=True,
    ),
    Shape("attributes", ROUND, (changes, load, rotation, long_recover, hours, weekends), "soft"),
    Shape(
        "fair",
        ROUND,
        (*_BASIC, fair_nights, fair_lates, hours, night_weekends, weekend_run, fortnight),
    ),
    Shape(
        "rota", TWELVES, (rota, rota_stagger, rest, hours, hire, soft_crews), "soft", least_days=14
    ),
    Shape(
        "ground_crew",
        WITH_BREAKS,
        (rest, rolling, capped_hours, tasks, work, hire, carpool),
        "none",
    ),
    Shape(
        "companies",
        TWELVES,
        (rest, block, rolling, hours, weekends, whole, crews, tutored, childcare, ratio),
    ),
    Shape(
        "everything",
        ODD,
        (
            *_BASIC,
            free,
            night_run,
            hours,
            week_days,
            nights,
            heads,
            weekends,
            whole,
            changes,
            carpool,
            tutored,
            handover,
            hire,
        ),
        "minimum",
        roles=True,
    ),
)
