"""The roster and its costs, printed for a terminal."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.wording import headline, number, printable, who

if TYPE_CHECKING:
    from rich.console import Console, RenderableType

_MOST_BREACHES = 40


def print_report(report: Report, console: "Console") -> None:
    """The grid, then cost by rule and broken hard rules. The verdict is last, to stay in view."""
    from rich.text import Text

    from rostergen.report.terminal_grid import grid

    def shown(text: str) -> str:
        return printable(text).encode(console.encoding, "replace").decode(console.encoding)

    if report.roster is not None:
        period = Period(report.ward)
        console.print(grid(report, period, console.width, shown), end="", crop=False)
        for part in _costs(report, period, shown):
            console.print()
            console.print(part)
        console.print()
    for reasons in report.conflict, report.uncovered:
        if reasons:
            console.print(Text("\n".join(map(shown, reasons.lines())) + "\n"), soft_wrap=True)
    legal = report.score is not None and report.score.legal
    console.print(Text(headline(report), "bold green" if legal else "bold red"))


def _costs(
    report: Report, period: Period, shown: Callable[[str], str]
) -> Iterator["RenderableType"]:
    from rich.table import Column, Table
    from rich.text import Text

    soft = Table(
        Column("Rule", overflow="fold"),
        Column("Breaches", justify="right"),
        Column("Cost", justify="right"),
        box=None,
        pad_edge=False,
    )
    for total in sorted(report.rule_totals(), key=lambda total: -total.cost):
        if count := len(total.penalties) - total.hard:
            soft.add_row(Text(shown(total.name)), str(count), number(total.cost))
    if soft.rows:
        yield soft

    hard = [penalty for penalty in report.penalties if penalty.hard]
    if hard and not report.uncovered:
        text = Text()
        text.append("Hard rules broken", "bold red")
        for penalty in hard[:_MOST_BREACHES]:
            place = (penalty.rule, who(report.ward, penalty), period.when(penalty.days))
            text.append("\n  " + shown(f"{', '.join(filter(None, place))}: {penalty.message}"))
        if len(hard) > _MOST_BREACHES:
            text.append(f"\n  and {len(hard) - _MOST_BREACHES} more; --json lists them all")
        yield text
