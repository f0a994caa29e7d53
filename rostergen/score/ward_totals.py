"""Rules that add up over both people and days: totals, balances and pairs."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from rostergen.data.terms import Rulebook, Terms, Window
from rostergen.data.terms.occasions import meetings
from rostergen.data.terms.ward_totals import pairs, pro_rata, rate, rounded, shares, ward_windows
from rostergen.data.ward import Carry
from rostergen.lang.rules import Amount, Balance, PaidTime, PairTotal, Rule, WardTotal
from rostergen.score import wording
from rostergen.score.breach import Breach, breaches
from rostergen.score.penalty import Penalty
from rostergen.score.teams import who_works
from rostergen.score.timeline import Timeline
from rostergen.score.totals import Sums


def judge_ward_total(
    book: Rulebook, rule: Rule, body: WardTotal, lines: Sequence[Timeline]
) -> Iterator[Penalty]:
    if not (windows := ward_windows(book, rule, body)):
        return
    daily = [daily_additions(book, rule, body.amounts, line) for line in lines]
    spell = _money if body.in_money else wording.time if body.in_time else str
    for window in windows:
        own = [sum(amounts[day] for day in window.days) for amounts in daily]
        past = sum(amounts[day] for amounts in daily for day in window.days if day < 0)
        for breach in _pro_rata(window.terms.after_history(past), sum(own), body.unit):
            message = f"{spell(sum(own))} in all{_when(book, body, window)}, {breach.limit(spell)}"
            counted = [line.position for line, value in zip(lines, own, strict=True) if value]
            yield breach.penalty(rule.name, None, [window.last], message, counted)


def judge_balance(
    book: Rulebook, rule: Rule, body: Balance, lines: Sequence[Timeline]
) -> Iterator[Penalty]:
    if not (found := shares(book, rule, body)):
        return
    standings = balance_shares(book, rule, body, lines)
    total = sum(value for value, _ in standings.values())
    in_time = isinstance(body.measure, PaidTime)
    spell = wording.time if in_time else str
    for position, (value, share) in standings.items():
        for breach in _pro_rata(found.terms, int(found.whole * (value - share)), found.whole):
            due = wording.time(round(share)) if in_time else f"{round(float(share), 2):g}"
            carried = book.ward.staff[position].carry.get(rule.name, Carry()).start
            message = (
                f"has {spell(value)} of the {spell(total)} in all"
                f"{' with what is carried over' * bool(carried)}, where the share is {due}"
            )
            sums, days = Sums(lines[position], body.measure), range(book.ward.period_days)
            marked = days if breach.under else [day for day in days if sums.on(day)]
            yield breach.penalty(rule.name, position, marked, message)


def balance_shares(
    book: Rulebook, rule: Rule, body: Balance, lines: Sequence[Timeline]
) -> dict[int, tuple[int, Fraction]]:
    """For each person who takes part: what they have, with what is carried, and their share."""
    if not (found := shares(book, rule, body)):
        return {}
    values = {}
    for position in found.parts:
        amounts = daily_additions(book, rule, body.amounts, lines[position])
        carried = lines[position].person.carry.get(rule.name, Carry()).start
        values[position] = carried + sum(amounts[day] for day in range(book.ward.period_days))
    each = Fraction(sum(values.values()), found.whole)
    return {position: (values[position], each * part) for position, part in found.parts.items()}


def judge_pairs(
    book: Rulebook, rule: Rule, body: PairTotal, lines: Sequence[Timeline]
) -> Iterator[Penalty]:
    if not (windows := ward_windows(book, rule, body)):
        return
    shared = _shared_days(book, body, lines)
    for window in windows:
        for pair in pairs(book, rule, body, window.last):
            days = [day for day in shared[pair] if window.first <= day <= window.last]
            terms = window.terms.after_history(sum(day < 0 for day in days))
            for breach in breaches(terms, len(days)):
                who = wording.listed(book.ward.staff[person].name for person in pair)
                times = wording.counted(len(days), "shift")
                message = f"{who} share {times}{_when(book, body, window)}, {breach.limit()}"
                marked = [window.last] if breach.under else days
                yield breach.penalty(rule.name, None, marked, message, pair)


def _shared_days(
    book: Rulebook, body: PairTotal, lines: Sequence[Timeline]
) -> dict[tuple[int, ...], list[int]]:
    """For each pair, the day of each shift that they share."""
    on_duty = who_works(body.selector, lines, by_site=True)
    shared: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for meeting in meetings(book.calendar, body.selector):
        for pair in combinations(sorted(on_duty.get(meeting, ())), 2):
            shared[pair].append(meeting[0])
    return shared


def daily_additions(
    book: Rulebook, rule: Rule, amounts: Sequence[Amount], line: Timeline
) -> dict[int, int]:
    """What one person adds on each known day."""
    added = dict.fromkeys(line.duties, 0)
    for amount in amounts:
        sums = Sums(line, amount.measure)
        for day in added:
            if measured := sums.on(day):
                added[day] += rounded(rate(book, rule, amount, line.person, day), measured)
    return added


def _pro_rata(terms: Terms, value: int, unit: int) -> Iterator[Breach]:
    """The value is in 1 / `unit` of the rule's own unit. A miss is reported in started units."""
    for breach in breaches(terms, value):
        side = terms.under if breach.under else terms.over
        cost = pro_rata(side.price, breach.miss, unit) if side and side.price else None
        yield breach._replace(miss=-(-breach.miss // unit), cost=cost)


def _money(hundredths: int) -> str:
    return f"{hundredths / 100:,.2f}".removesuffix(".00")


def _when(book: Rulebook, body: WardTotal | PairTotal, window: Window) -> str:
    whole = body.scope.kind == "period"
    return "" if whole else f" {wording.between(book.calendar, window.first, window.last)}"
