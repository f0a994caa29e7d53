"""GPost, Valouxis and ORTEC are restated with runs and totals. This checks the restatement.

Lines near a best roster are priced by the example, and straight from the limits and patterns of the
benchmark's own file.
"""

import datetime
import itertools
import random
from pathlib import Path

import pytest
from defusedxml import ElementTree

from rostergen.data import read_ward
from rostergen.data.roster import read_roster
from rostergen.data.ward import Duty
from rostergen.lang import read_spec
from rostergen.score import score

EXAMPLES = Path(__file__).parents[2] / "examples"
FILES = {"gpost": "GPost.ros", "valouxis": "Valouxis-1.ros", "ortec": "ORTEC01.ros"}
HARD = 1000
OFF = "-"


def runs(flags):
    return [len(list(run)) for flag, run in itertools.groupby(flags) if flag]


def matches(element, cell):
    if element.tag == "ShiftGroup":
        return cell != OFF
    return (cell == (element.text or OFF)) == (element.tag == "Shift")


def pattern_count(pattern, line, dates, history):
    wanted = [element for element in pattern if element.tag != "StartDay"]
    weekday, cells = pattern.findtext("StartDay"), history + line
    first = dates[0] - datetime.timedelta(len(history))
    return sum(
        all(map(matches, wanted, cells[at:]))
        and weekday in (None, f"{first + datetime.timedelta(at):%A}")
        for at in range(len(cells) - len(wanted) + 1)
    )


def limit_miss(limit, line, dates):
    days = list(zip(dates, line, strict=True))
    weeks = [list(week) for _, week in itertools.groupby(days, lambda d: d[0].isocalendar().week)]
    on = [[date.weekday() for date, cell in week if cell != OFF] for week in weeks]
    sign = 1 if limit.tag.startswith("Max") else -1

    def beyond(value, text=limit.text):
        return max(0, sign * (value - int(text)))

    match limit.tag[3:]:
        case "ShiftsPerDay":
            return 0
        case "NumAssignments":
            return beyond(len(line) - line.count(OFF))
        case "DaysOff":
            return beyond(line.count(OFF))
        case "ShiftTypes":
            return sum(beyond(line.count(shift.text), value.text) for shift, value in limit)
        case "AssignmentsForDayOfWeek":
            return beyond(sum(6 in week for week in on), limit.findtext("*/Value"))
        case "ShiftsPerWeek" | "ShiftsPerWeekStartMon":
            # The file does not say so, but its published cost leaves an unfinished week unjudged.
            judged = on[:-1] if sign < 0 and dates[-1].weekday() < 6 else on
            return sum(beyond(len(week)) ** 2 for week in judged)
        case "ConsecutiveFreeDays":
            return sum(map(beyond, runs(cell == OFF for cell in line.rstrip(OFF))))
        case "ConsecutiveWorkingWeekends":
            return sum(map(beyond, runs(5 in week or 6 in week for week in on)))
        case "WorkingWeekendsIncFriNight":
            return beyond(
                sum(
                    any(c != OFF and d.weekday() >= (4 if c == "N" else 5) for d, c in w)
                    for w in weeks
                )
            )
    raise AssertionError(limit.tag)


def published_cost(root, employee, line, dates):
    """None if the line breaks a rule that counts as hard."""
    contract = root.find(f"Contracts/Contract[@ID='{employee.findtext('ContractID')}']")
    history = OFF if root.find("SchedulingHistory") is not None else ""
    misses = [(p, pattern_count(p, line, dates, history)) for p in contract.iter("Pattern")]
    misses += [(e, limit_miss(e, line, dates)) for e in contract if e.tag != "BadPatterns"]
    for request in [*root.iter("ShiftOn"), *root.iter("ShiftOff")]:
        if request.findtext("EmployeeID") == employee.get("ID"):
            cell = line[dates.index(datetime.date.fromisoformat(request.findtext("Date")))]
            granted = (cell == request.findtext("ShiftTypeID")) == (request.tag == "ShiftOn")
            misses.append((request, not granted))
    weights = [
        (int(rule.get("weight") or root.findtext(f"MasterWeights/{rule.tag}")), miss)
        for rule, miss in misses
        if miss
    ]
    return None if any(w >= HARD for w, _ in weights) else sum(w * miss for w, miss in weights)


def wander(rng, line, shifts):
    at, length = rng.randrange(len(line)), rng.randint(1, 3)
    return (line[:at] + rng.choice([*shifts, OFF]) * length + line[at + length :])[: len(line)]


@pytest.mark.parametrize("name", FILES)
def test_example_prices_lines_as_the_benchmark_does(benchmarks, name):
    root = ElementTree.parse(benchmarks / "wards" / FILES[name]).getroot()
    ward = read_ward(read_spec(EXAMPLES / name / f"{name}.rdl"), EXAMPLES / name)
    shifts = [shift.name for shift in ward.spec.shifts]
    dates = [ward.start + datetime.timedelta(day) for day in range(ward.days)]
    assert (str(dates[0]), str(dates[-1])) == (root.findtext("StartDate"), root.findtext("EndDate"))
    employees = root.findall("Employees/Employee")
    assert [person.name for person in ward.staff] == [e.findtext("Name") for e in employees]
    assert sorted((d.day, shifts[min(d.shifts)], d.low, d.high) for d in ward.demand) == sorted(
        (day, cover.findtext("Shift"), *[int(cover.findtext("Preferred"))] * 2)
        for day, date in enumerate(dates)
        for cover in root.iterfind(f"CoverRequirements/*[Day='{date:%A}']/Cover")
    )

    best = read_roster(ward, Path(__file__).parent / "rosters" / f"{name}.csv")
    legal = ["".join(shifts[day[0].shift] if day else OFF for day in line) for line in best]
    rng, costs = random.Random(name), []
    for _ in range(20):
        lines = [wander(rng, line, shifts) for line in legal]
        roster = tuple(
            tuple(() if cell == OFF else (Duty(shifts.index(cell)),) for cell in line)
            for line in lines
        )
        penalties = score(ward, roster).penalties
        for person, line in enumerate(lines):
            own = [penalty for penalty in penalties if penalty.person == person]
            cost = None if any(p.hard for p in own) else sum(p.cost for p in own)
            assert cost == published_cost(root, employees[person], line, dates), (line, own)
            costs.append(cost)
            if cost is not None:
                legal[person] = line
    assert None in costs and len(set(costs)) > 4
