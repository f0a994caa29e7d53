"""The roster and its costs, printed for a terminal."""

import textwrap
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.rotas import rota_as_text
from rostergen.report.summary import Paragraph, at_most, summary
from rostergen.report.wording import amount, headline, lower_bound, method, printable, who

if TYPE_CHECKING:
    from rich.console import Console, RenderableType

_MOST_BREACHES = 40
_MOST_ROWS = 300


def print_report(report: Report, console: "Console") -> None:
    """The grid, the findings, costs and broken hard rules. The verdict is last, to stay in view."""
    from rich.text import Text

    from rostergen.report.terminal_grid import grid

    def shown(text: str) -> str:
        return printable(text).encode(console.encoding, "replace").decode(console.encoding)

    rotas = [rota_as_text(rota, shown) for rota in report.rotas]
    if report.roster is not None:
        period = Period(report.ward)
        # A file or a pager gets every day. A screen would only scroll them out of reach.
        most = _MOST_ROWS if console.is_terminal else None
        console.print(grid(report, period, console.width, shown, most), end="", crop=False)
        parts = [
            _laid_out(paragraph, console.width, shown) for paragraph in summary(report, period)
        ]
        for part in *rotas, *parts, *_costs(report, period, shown):
            console.print()
            console.print(part)
        console.print()
    for rota in rotas if report.roster is None else ():
        console.print(rota, end="\n\n")
    for reasons in report.conflict, report.uncovered:
        if reasons:
            console.print(Text("\n".join(map(shown, reasons.lines())) + "\n"), soft_wrap=True)
    if how := method(report):
        console.print(Text(shown(how)))
    legal = report.score is not None and report.score.legal
    console.print(Text(headline(report), "bold green" if legal else "bold red"))


def _laid_out(paragraph: Paragraph, width: int, shown: Callable[[str], str]) -> "RenderableType":
    from rich.text import Text

    text = Text.assemble((shown(paragraph.title), "bold"))
    if paragraph.text:
        text.append(f": {shown(paragraph.text)}")
    wrapper = textwrap.TextWrapper(max(20, width), "  ", "    ", break_on_hyphens=False)
    for item in paragraph.items:
        text.append("\n" + wrapper.fill(shown(item)))
    return text


def _costs(
    report: Report, period: Period, shown: Callable[[str], str]
) -> Iterator["RenderableType"]:
    from rich.table import Column, Table
    from rich.text import Text

    def table(first: str, *figures: str) -> Table:
        columns = Column(first, overflow="fold"), *(Column(f, justify="right") for f in figures)
        return Table(*columns, box=None, pad_edge=False)

    soft = table("Rule", "Breaches", "Cost")
    for total in sorted(report.rule_totals(), key=report.dearest_first):
        if count := len(total.penalties) - total.hard:
            soft.add_row(Text(shown(total.name)), str(count), amount(total.cost))
    if soft.rows:
        yield soft

    if report.priorities:
        searched = bool(report.priority_bounds)
        ranked = table("Priority", "Cost", *["Bound", ""] * searched)
        for each in report.priorities:
            cells = [shown(each.label.removeprefix("priority ")), amount(each.cost)]
            if each.bound is not None:
                cells += [lower_bound(each.bound, each.cost), "proven" * each.proven]
            ranked.add_row(*map(Text, cells))
        yield ranked

    hard = [penalty for penalty in report.penalties if penalty.hard]
    if hard and not report.uncovered:
        text = Text()
        text.append("Hard rules broken", "bold red")
        breaches = []
        for penalty in hard:
            place = (penalty.rule, who(report.ward, penalty), period.when(penalty.days))
            breaches.append(f"{', '.join(filter(None, place))}: {penalty.message}")
        for breach in at_most(_MOST_BREACHES, breaches):
            text.append("\n  " + shown(breach))
        yield text
