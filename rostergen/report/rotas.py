"""Rotas as JSON, and as a block for the terminal."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from rostergen.report.findings.rotas import ShownRota
from rostergen.report.summary import at_most
from rostergen.report.wording import amount, listed, plain_number

if TYPE_CHECKING:
    from rich.text import Text

_MOST_NAMES = 4  # beside one week
_MOST_BREACHES = 12


def rota_as_json(rota: ShownRota) -> dict[str, Any]:
    def names(people: list[int]) -> list[str]:
        return [rota.ward.staff[person].name for person in people]

    return {
        "rule": rota.rule,
        "weeks": [[rota.text(day) or None for day in week] for week in rota.weeks],
        "weekdays": rota.weekdays,
        "employees": list(map(names, rota.people)),
        "spare": names(rota.spare),
        "cost": plain_number(rota.score.cost),
        "penalties": [
            {
                "rule": penalty.rule,
                "days": list(penalty.days),
                "hard": penalty.hard,
                "miss": penalty.miss,
                "cost": plain_number(penalty.cost),
                "message": penalty.message,
            }
            for penalty in rota.score.penalties
        ],
    }


def rota_as_text(rota: ShownRota, shown: Callable[[str], str]) -> "Text":
    """A week to a row, in the colours and codes of the roster's grid."""
    from rich.cells import cell_len, set_cell_size
    from rich.style import Style
    from rich.text import Text

    from rostergen.report.cells import CellTexts
    from rostergen.report.colours import shift_colours

    ward, texts = rota.ward, CellTexts(rota.ward)
    styles = [Style(color=f"#{c.ink}", bgcolor=f"#{c.fill}") for c in shift_colours(ward.spec)]
    codes = {day: shown(texts.short(day)) for week in rota.weeks for day in week if day}
    step = 1 + max(3, *map(cell_len, [*codes.values(), texts.off]))
    paid = rota.paid_times
    width = max(4, *map(len, paid)) if paid else 0
    text = Text.assemble((shown(rota.title), "bold"), f": {rota.size}\n")
    days = "".join(name.ljust(step) for name in rota.weekdays)
    text.append(f"Week {days}{' Paid'.rjust(width + 1) * bool(width)}  Starts here", "dim")
    for number, (week, people) in enumerate(zip(rota.weeks, rota.people, strict=True)):
        text.append(f"\n{number + 1:>4} ")
        for day in week:
            code = codes[day] if day else shown(texts.off) or "."
            text.append(
                set_cell_size(f" {code}" if cell_len(code) < 3 else code, step),
                styles[day[0].shift] if day else "dim",
            )
        text.append(f" {paid[number]:>{width}}" if paid else "")
        text.append(f"  {shown(listed(ward, people, _MOST_NAMES))}".rstrip())
    for line in _below(rota):
        text.append("\n" + shown(line))
    return text


def _below(rota: ShownRota) -> Iterator[str]:
    if rota.spare:
        yield f"Not needed: {listed(rota.ward, rota.spare, 5 * _MOST_NAMES)}"
    if rota.score.penalties:
        yield f"{rota.verdict} {amount(rota.score.cost)}:"
    breaches = [
        f"{each.rule}, {where}: {each.message} ({'hard' if each.hard else amount(each.cost)})"
        for each, where in rota.breaches()
    ]
    yield from (f"  {breach}" for breach in at_most(_MOST_BREACHES, breaches))
