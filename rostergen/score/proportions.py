"""One total as a percentage of another."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from rostergen.data.terms import Side, Terms
from rostergen.lang.rules import PER_WHOLE, PaidTime, Proportion
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import breaches
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline
from rostergen.score.totals import Sums, described


def judge_proportion(rule: Binding, line: Timeline, share: Proportion) -> Iterator[Penalty]:
    days = range(rule.book.ward.period_days)
    if (terms := rule.terms(days[-1])) is None:
        return
    sums = Sums(line, share.part)
    part, whole = sums.over(0, days[-1]), Sums(line, share.whole).over(0, days[-1])

    def due(side: Side) -> Fraction:
        return Fraction(side.bound * whole, PER_WHOLE)

    under = terms.under and replace(terms.under, bound=math.ceil(due(terms.under)))
    over = terms.over and replace(terms.over, bound=math.floor(due(terms.over)))
    spell = wording.time if isinstance(share.part, PaidTime) else str
    for breach in breaches(Terms(under, over), part):
        side = terms.under if breach.under else terms.over
        assert side is not None
        found = f"{described(rule, share.part, part)} of {described(rule, share.whole, whole)}"
        message = f"{found}, {breach.limit(spell)} ({100 * side.bound / PER_WHOLE:g}%)"
        yield rule.penalty(breach, days if breach.under else filter(sums.on, days), message)
