"""One HTML page that needs no other file and no network."""

import base64
import hashlib
from importlib.resources import files
from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from rostergen.report.colours import shift_colours
from rostergen.report.cover import CoverRow, cover_rows
from rostergen.report.labels import clock_times
from rostergen.report.page.chart import chart
from rostergen.report.page.grid import Grid, bands
from rostergen.report.people import personal_totals, shown_measures
from rostergen.report.period import Period, span
from rostergen.report.report import Report
from rostergen.report.wording import counted, number, percent, printable, verdict, who

_MOST_DAYS = 35  # across one landscape page

_BUILT_IN = {
    "cover": "The people that the demand table asks for",
    "requests": "Wishes from the requests table",
    "leave": "Days off from the leave table",
    "locked": "Shifts that were already decided",
    "roles": "A role needs its skill",
    "shifts": "No overlaps, and no more shifts on a day than allowed",
}


class Figure(NamedTuple):
    label: str
    value: str
    note: str
    tone: str = ""


def page(report: Report) -> str:
    ward, period = report.ward, Period(report.ward)
    cover = cover_rows(ward, report.roster) if report.roster is not None else []
    environment = Environment(
        loader=PackageLoader(__name__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters.update(number=number, counted=counted, span=span, bands=bands, id=id)
    style, script = (files(__name__).joinpath(name).read_text() for name in ("page.css", "page.js"))
    return environment.get_template("page.html.j2").render(
        report=report,
        ward=ward,
        period=period,
        verdict=verdict(report),
        figures=_figures(report, cover),
        grid=Grid(report, period) if report.roster is not None else None,
        blocks=period.pages(_MOST_DAYS),
        cover=cover,
        colours=shift_colours(ward.spec),
        clock_times=clock_times,
        who=who,
        people=personal_totals(report, period) if report.roster is not None else [],
        measures=shown_measures(ward),
        positions={id(penalty): at for at, penalty in enumerate(report.penalties)},
        built_in=_BUILT_IN,
        chart=chart(report.stats.get("trace", ())),
        style=Markup(style),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _figures(report: Report, cover: list[CoverRow]) -> list[Figure]:
    if report.score is None:
        return []
    hard = sum(penalty.hard for penalty in report.penalties)
    if hard:
        figures = [
            Figure("Hard rules", counted(hard, "breach", "breaches"), "marked in red", "bad")
        ]
    else:
        figures = [Figure("Hard rules", "All kept", "the roster can be worked", "good")]

    if cover:
        days = [day for row in cover for day in row.days.values()]
        short, over = sum(day.short for day in days), sum(day.over for day in days)
        note = f"{over} above a maximum" if over else "none above a maximum"
        tone = "bad" if any(day.hard for day in days) else "warn" if short else "good"
        figures.append(Figure("Cover", f"{short} short" if short else "None short", note, tone))

    asked = sum(each.rule == "requests" for person in report.ward.staff for each in person.requests)
    if asked:
        granted = asked - sum(penalty.rule == "requests" for penalty in report.penalties)
        figures.append(Figure("Requests", f"{granted} of {asked}", "granted"))

    if report.status == "optimal":
        note = "proven to be the lowest"
    elif report.bound is not None and report.gap is not None:
        note = f"none can be below {number(report.bound)} (gap {percent(report.gap)})"
    else:
        note = "from " + counted(len(report.penalties) - hard, "penalty", "penalties")
    return [*figures, Figure("Cost", number(report.score.cost), note)]
