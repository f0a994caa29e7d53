"""Renders the C headers of a layout."""

from functools import cache
from typing import TYPE_CHECKING

from rostergen.codegen.layout import Layout
from rostergen.codegen.names import in_comment
from rostergen.codegen.stages import PricingStage
from rostergen.codegen.wrapping import wrapped
from rostergen.lang.expr import Stage
from rostergen.resources import resource_folder

if TYPE_CHECKING:
    import jinja2

HEADERS = ("rules.h", "judge.h", "on_stretch.h", "work_stretch.h", "roster_line.h")


def render(layout: Layout) -> dict[str, str]:
    templates = {name: _environment().get_template(f"{name}.j2") for name in HEADERS}
    return {name: wrapped(template.render(layout=layout)) for name, template in templates.items()}


@cache
def _environment() -> "jinja2.Environment":
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(resource_folder("templates")),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["comment"] = in_comment
    environment.globals.update(Stage=Stage, PricingStage=PricingStage)
    return environment
