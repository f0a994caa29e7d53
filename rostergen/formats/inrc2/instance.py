"""Joins a scenario, a history and the weeks into one problem over the whole horizon."""

from collections.abc import Sequence

from rostergen.errors import InputError
from rostergen.formats import spelling
from rostergen.formats.inrc2.scenario import CONTRACT_COLUMNS, Scenario, read_scenario
from rostergen.formats.inrc2.sections import Sections, fields
from rostergen.formats.instance import Instance, Table
from rostergen.formats.place import FilePath
from rostergen.formats.spelling import WEEKDAYS
from rostergen.lang.names import quote

# The weights here are the competition's, and the same in every instance.
_MISSING_NURSE, _REQUEST = 30, 10
_RULES = """\
rule assignments: count work in staff.min_shifts .. staff.max_shifts  costs 20 each
rule days_on:     run of work in staff.min_days_on .. staff.max_days_on{edge}  costs 30 each
rule days_off:    run of off in staff.min_days_off .. staff.max_days_off{edge}  costs 30 each
rule weekends:    count weekends worked <= staff.max_weekends  costs 30 each
rule complete for staff.complete_weekends: complete weekends  costs 30 each"""
_SHIFT_RUN = "rule {rule}: run of {shift} in {least}..{most}{edge}  costs 15 each"

_COUNTERS = ("assignments", "weekends", "days on that shift", "working days", "days off")


def read_inrc2(
    scenario_file: FilePath, history_file: FilePath, weeks: Sequence[FilePath]
) -> Instance:
    scenario = read_scenario(scenario_file)
    runs = {shift: f"run_{label}" for shift, label in spelling.labels(scenario.shifts).items()}
    first_week, history, carry = _history(history_file, scenario, runs)
    if len(weeks) != scenario.weeks - first_week:
        raise InputError(
            f"{scenario_file}: its limits are for {scenario.weeks} weeks and the history covers"
            f" {first_week}, so it takes {scenario.weeks - first_week} week files, not {len(weeks)}"
        )
    demand = Table(["day", "shift", "role", "min", "under"])
    requests = Table(["employee", "day", "shift", "wanted", "weight"])
    for number, week in enumerate(weeks):
        _add_week(week, scenario, 7 * number, demand, requests)
    if not demand.rows:
        demand.add(None, None, None, 0, None)

    # With a history, the start of every run is known. Without one, runs start on day 0.
    edge = "" if history.rows else ", closed at start"
    spec = spelling.paragraphs(
        ["# An instance of the second International Nurse Rostering Competition (2015)."],
        [spelling.problem(scenario.name)],
        [f"shift {quote(shift)}" for shift in scenario.shifts],
        [f"role {', '.join(map(quote, scenario.skills))}"],
        [
            "period instance: text  # these two are named in solution files",
            "period first_week: int",
        ],
        [f"staff {column}: int" for column in CONTRACT_COLUMNS[:-1]]
        + ["staff complete_weekends: bool"],
        _RULES.format(edge=edge).splitlines(),
        [
            _SHIFT_RUN.format(
                rule=runs[shift], shift=quote(shift), least=least, most=most, edge=edge
            )
            for shift, (least, most) in scenario.shifts.items()
        ],
        spelling.successions(scenario.forbidden),
    )
    tables = {
        "period": Table(
            ["days", "first_weekday", "instance", "first_week"],
            [(7 * len(weeks), "Mon", scenario.name, first_week)],
        ),
        "staff": Table(
            ["employee", "contract", "skills"],
            [
                (name, contract, ", ".join(held))
                for name, (contract, held) in scenario.nurses.items()
            ],
        ),
        "contracts": Table(
            ["contract", *CONTRACT_COLUMNS],
            [(name, *v[:-1], "yes" if v[-1] else "no") for name, v in scenario.contracts.items()],
        ),
        "demand": demand,
        "requests": requests,
        "history": history,
        "carry": carry,
    }
    return Instance(spec, tables)


def _history(path: FilePath, scenario: Scenario, runs: dict[str, str]) -> tuple[int, Table, Table]:
    """The last shift becomes one day of history, and the counters are carried."""
    file = Sections(path)
    file.heading("HISTORY")
    head = file.line("the week and the scenario")
    week, name = head.fields("week", "scenario")
    scenario.check_name(head, name)
    file.heading("NURSE_HISTORY")

    history, carry = Table(["employee", "day", "shift"]), Table(["employee", "rule", "start"])
    seen: set[str] = set()
    blank = None
    for line in file.until():
        nurse, *values = line.fields("nurse", *_COUNTERS[:2], "last shift", *_COUNTERS[2:])
        seen.add(line.new(line.known(nurse, "nurse", scenario.nurses), "nurse", seen))
        shift = line.known(values.pop(2), "shift", [*scenario.shifts, "None"])
        total, weekends, same, on, off = map(line.whole, values, _COUNTERS)
        if not (same == on == 0 if shift == "None" else 0 < same <= on and off == 0):
            raise line.error(
                f"the counters of runs contradict each other or the last shift, {shift}"
            )
        if on or off:
            history.add(nurse, -1, shift if on else "off")
        else:
            blank = line
        starts = {"assignments": total, "weekends": weekends, "days_on": on, "days_off": off}
        for rule, start in (starts | ({runs[shift]: same} if on else {})).items():
            if start:
                carry.add(nurse, rule, start)
    if blank and history.rows:
        raise blank.error("this nurse's last day was neither worked nor off, though others' was")
    if missing := [nurse for nurse in scenario.nurses if nurse not in seen]:
        raise InputError(f"{path}: there is no line for the nurse `{missing[0]}`")
    return head.whole(week, "the week", 0, scenario.weeks - 1), history, carry


def _add_week(
    path: FilePath, scenario: Scenario, monday: int, demand: Table, requests: Table
) -> None:
    file = Sections(path)
    file.heading("WEEK_DATA")
    head = file.line("the scenario")
    scenario.check_name(head, head.text)
    file.heading("REQUIREMENTS")
    pairs = [f"{day} {amount}" for day in WEEKDAYS for amount in ("minimum", "optimum")]
    seen: set[str] = set()
    for line in file.until("SHIFT_OFF_REQUESTS"):
        shift, skill, *values = fields(line, "shift", "skill", *pairs)
        line.known(shift, "shift", scenario.shifts)
        line.known(skill, "skill", scenario.skills)
        seen.add(line.new(f"{shift} {skill}", "requirement", seen))
        people = list(map(line.whole, values, pairs))
        for day, (least, ideal) in enumerate(zip(people[::2], people[1::2], strict=True), monday):
            if least:
                demand.add(day, shift, skill, least, None)
            if ideal > least:
                demand.add(day, shift, skill, ideal, _MISSING_NURSE)
    for line in file.counted("SHIFT_OFF_REQUESTS", least=0):
        nurse, shift, weekday = line.fields("nurse", "shift", "day")
        requests.add(
            line.known(nurse, "nurse", scenario.nurses),
            monday + WEEKDAYS.index(line.known(weekday, "day", WEEKDAYS)),
            "work" if shift == "Any" else line.known(shift, "shift", scenario.shifts),
            "no",
            _REQUEST,
        )
    file.end()
