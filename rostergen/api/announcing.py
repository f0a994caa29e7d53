"""The point at which an operation has read its input, and has not yet begun its work."""

from collections.abc import Iterable
from typing import Protocol

from rostergen.api.paths import FilePath
from rostergen.api.strictness import with_warnings
from rostergen.data.notices import Notice
from rostergen.data.ward import Ward


class Announce(Protocol):
    """The commands print what was read here. The Python API only gathers the warnings."""

    def __call__(
        self, ward: Ward, strict: bool, *more: Notice, own_files: Iterable[FilePath | None] = ()
    ) -> Ward:
        """Returns the ward with `more` among its warnings, or refuses them if `strict`."""


def silently(
    ward: Ward, strict: bool, *more: Notice, own_files: Iterable[FilePath | None] = ()
) -> Ward:
    return with_warnings(ward, more, strict, own_files)
