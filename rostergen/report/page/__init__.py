"""One HTML page that needs no other file and no network."""

import base64
import hashlib
from functools import cache
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from rostergen.lang.spec import Spec
from rostergen.report.colours import activity_colours, shift_colours
from rostergen.report.cover import cover_rows
from rostergen.report.labels import clock_times, task_times
from rostergen.report.page.chart import chart
from rostergen.report.page.figures import figures
from rostergen.report.page.grid import GridMarkup, bands
from rostergen.report.page.timeline import timeline_data
from rostergen.report.page.workload import workload_data
from rostergen.report.people import personal_totals, shown_measures, standings
from rostergen.report.period import Period, span
from rostergen.report.priorities import penalty_label
from rostergen.report.report import Report
from rostergen.report.wording import (
    BUILT_IN,
    amount,
    counted,
    efficiency,
    listed,
    number,
    printable,
    sharing,
    verdict,
    who,
    with_quotes,
)

_MOST_DAYS = 35  # across one landscape page
_MOST_TIMED_DAYS = 21  # if the cells hold times


def page(report: Report) -> str:
    shown = _values(report)
    period, found = shown["period"], report.findings
    workload = workload_data(found.workload, period) if found.workload else None
    timeline = timeline_data(report, period) if report.roster is not None else None
    views = [name for name, data in (("workload.js", workload), ("timeline.js", timeline)) if data]
    script = joined("page.js", *(["views.js", *views] if views else []))
    template = _environment().get_template("page.html.j2")
    return template.render(
        shown,
        workload=workload,
        timeline=timeline,
        # The total cost rises and falls as each priority is solved, so its chart would mislead.
        chart=None if report.ward.spec.priorities else chart(report.stats.get("trace", ())),
        style=Markup(joined("page.css", "views.css", "rotas.css") + shift_styles(report.ward.spec)),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def parts(report: Report) -> dict[str, str]:
    """Pieces of the page, for another page to hold. They are empty without a roster."""
    shown, template = _values(report), _environment().get_template
    return {
        name: template(f"{name}.html.j2").render(shown) if report.roster else ""
        for name in ("figures", "grid", "rotas", "lists")
    }


def notebook_grid(report: Report) -> str:
    """The figures and the grid in a frame, which keeps their style from the notebook's."""
    shown = _values(report)
    style = Markup(joined("page.css") + shift_styles(report.ward.spec))
    inner = _environment().get_template("notebook.html.j2").render(shown, style=style)
    rows = len(report.ward.staff) + 1.4 * len(shown["cover"])
    height = min(900, round(130 + len(shown["blocks"]) * (240 + 28 * rows)))
    frame = '<iframe title="Roster" sandbox srcdoc="{}" style="width:100%;height:{}px;border:0">'
    return str(Markup(frame + "</iframe>").format(inner, height))


def shift_styles(spec: Spec) -> str:
    """The classes `s0`, `s1`, ... colour the shifts, and `a0`, `a1`, ... the activities."""
    return "".join(
        f":is(.grid, .key, .lanes, .rota) .{kind}{at} {{ background: #{fill}; color: #{ink}; }}\n"
        for kind, colours in (("s", shift_colours(spec)), ("a", activity_colours(spec)))
        for at, (fill, ink) in enumerate(colours)
    )


def _values(report: Report) -> dict[str, Any]:
    ward, period = report.ward, Period(report.ward)
    has_times = any(shift.flexible for shift in ward.spec.shifts)
    has_roster = report.roster is not None
    cover = cover_rows(ward, report.roster) if report.roster is not None else []
    return {
        "report": report,
        "ward": ward,
        "period": period,
        "found": report.findings,
        "verdict": verdict(report),
        "figures": list(figures(report, cover)),
        "grid": GridMarkup(report, period) if has_roster else None,
        "blocks": period.pages(_MOST_TIMED_DAYS if has_times else _MOST_DAYS),
        "cover": cover,
        "people": personal_totals(report, period) if has_roster else [],
        "measures": shown_measures(ward),
        "standings": standings(report),
        "positions": {id(penalty): at for at, penalty in enumerate(report.penalties)},
        "built_in": BUILT_IN,
    }


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__name__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    filters = amount, bands, counted, efficiency, id, number, sharing, span, task_times, with_quotes
    functions = clock_times, enumerate, listed, penalty_label, who
    environment.filters.update({each.__name__: each for each in filters})
    environment.globals.update({each.__name__: each for each in functions})
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment


def joined(*names: str) -> str:
    return "\n".join(files(__name__).joinpath(name).read_text("utf-8") for name in names)
