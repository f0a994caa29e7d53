"""The compiler's driver: spec -> trackers -> layout -> C."""

from dataclasses import dataclass
from functools import cached_property

from rostergen.codegen.dominance import describe
from rostergen.codegen.layout import Layout, lay_out
from rostergen.codegen.render import render
from rostergen.codegen.trackers import trackers_of
from rostergen.data.ward import Ward
from rostergen.lang.spec import Spec


@dataclass(frozen=True)
class Translation:
    spec: Spec
    layout: Layout

    @cached_property
    def sources(self) -> dict[str, str]:
        """The rendered headers, by file name. Loading data needs none of them."""
        return render(self.layout)

    def describe(self, ward: Ward | None = None, person: str | None = None) -> str:
        """What each rule keeps, which values dominate, and why.

        With a ward, as its data settle it: for the person of that name, or else for everyone.
        """
        return describe(self.layout, ward, person)


def translate(spec: Spec) -> Translation:
    return Translation(spec, lay_out(trackers_of(spec), spec))
