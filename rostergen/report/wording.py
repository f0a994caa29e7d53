"""The numbers and phrases that every output shares."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction

from rostergen.data.terms.priorities import priority_order
from rostergen.data.ward import Ward
from rostergen.report.findings.workload import PersonHours
from rostergen.report.priorities import priority_label
from rostergen.report.report import Number, Report
from rostergen.report.report import plain_number as plain_number
from rostergen.score.penalty import Penalty, Score
from rostergen.score.priorities import ranked_costs

# What each of the rules that the tables bring stands for.
BUILT_IN = {
    "cover": "The people that the demand table asks for",
    "requests": "Wishes from the requests table",
    "leave": "Days off from the leave table",
    "locked": "Shifts that were already decided",
    "roles": "A role needs its skill",
    "shifts": "No overlaps, and only the shifts, times and activities that the spec allows",
}

# Controls would steer a terminal or spoil XML; the overrides would reverse the rest of a line.
_UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def with_quotes(message: str) -> str:
    """For a page or a workbook, where the backticks of a message would look like stray marks."""
    return re.sub("`([^`]*)`", "\u201c\\1\u201d", message)


def number(value: Number, places: int = 6) -> str:
    if value == int(value):
        return str(int(value))
    return f"{float(value):.{places}f}".rstrip("0").rstrip(".")


def amount(cost: Number) -> str:
    """Costs pro rata run to endless decimals, of which two are enough."""
    return number(cost, 2 if _is_endless(cost) else 6)


def lower_bound(bound: Number, cost: Number | None = None) -> str:
    """Rounded down, so that it claims no more than was proven, unless it has met `cost`."""
    if bound == cost:
        return amount(bound)
    return number(Fraction(math.floor(100 * bound), 100) if _is_endless(bound) else bound)


def difference(change: Number) -> str:
    return f"-{amount(-change)}" if change < 0 else "+" * (change > 0) + amount(change)


def _is_endless(value: Number) -> bool:
    return 10 * value > 1 and round(value, 6) != value


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count} {one if count == 1 else many or one + 's'}"


def percent(share: float) -> str:
    """Never "0%" for a share above nothing, which would claim a proof."""
    return "under 0.01%" if 0 < share < 0.0001 else f"{number(100 * share, 2)}%"


def efficiency(hours: PersonHours) -> str:
    return "" if hours.efficiency is None else f"{number(100 * hours.efficiency, 1)}%"


def sharing(lines: Sequence[Sequence[int]]) -> str:
    people = counted(sum(map(len, lines)), "person", "people")
    return f"{people} on {counted(len(lines), 'distinct line')}"


def listed(ward: Ward, people: Sequence[int], most: int | None = None) -> str:
    names = [ward.staff[person].name for person in people[:most]]
    more = len(people) - len(names)
    return ", ".join(names) + (f" and {more} more" if more else "")


def method(report: Report) -> str:
    """Empty after an ordinary search."""
    return f"Solved as a {report.stats['method']}." if report.stats.get("method") else ""


def verdict(report: Report) -> str:
    if report.score is None:
        return "No legal roster exists" if report.status == "infeasible" else "No roster found"
    if not report.score.legal:
        return "Legal but for what the past forces" if report.excused else "Not a legal roster"
    return "Optimal roster" if report.status == "optimal" else "Legal roster"


def cost_in_words(ward: Ward, score: Score) -> str:
    """Such as "57", or with priorities "0 for priority 1, 57 for the rest"."""
    if not ward.spec.priorities:
        return amount(score.cost)
    parts = zip(ranked_costs(ward, score), priority_order(ward.spec), strict=True)
    return ", ".join(f"{amount(cost)} for {priority_label(ward.spec, n)}" for cost, n in parts)


def headline(report: Report) -> str:
    facts = []
    if hard := sum(penalty.hard for penalty in report.penalties):
        facts.append(counted(hard, "breach", "breaches") + " of hard rules")
    if report.score is not None:
        facts.append(f"cost {cost_in_words(report.ward, report.score)}")
    if report.gap and (first := next((p for p in report.priorities if not p.proven), None)):
        facts[-1] += f"; gap {percent(report.gap)} for {first.label}"
    proven = report.status in ("optimal", "infeasible")
    if report.bound is not None and not proven and not report.priorities:
        facts.append(f"bound {lower_bound(report.bound)}")
        if report.gap is not None:
            facts.append(f"gap {percent(report.gap)}")
    return verdict(report) + (": " + ", ".join(facts) if facts else "")


def standing(cost: Number, bound: Number | None) -> str:
    """What is known about a cost, in a planner's words."""
    if bound is None:
        return ""
    if bound == cost:
        return "proven to be the lowest"
    return f"no roster can be below {lower_bound(bound)}" if bound else "a lower one may exist"


def concerned(penalty: Penalty) -> Sequence[int]:
    """The positions of everyone whom a penalty is about."""
    return penalty.others if penalty.person is None else (penalty.person, *penalty.others)


def who(ward: Ward, penalty: Penalty) -> str:
    return "" if penalty.person is None else ward.staff[penalty.person].name
