"""Says on standard error what a command has read, and what it has passed over."""

from collections.abc import Iterable

from rostergen.api.paths import FilePath
from rostergen.api.strictness import warning_line, with_warnings
from rostergen.cli.process import say
from rostergen.data.notices import Notice
from rostergen.data.ward import Ward
from rostergen.report.wording import printable


def announce(
    ward: Ward,
    strict: bool,
    *more: Notice,
    quiet: bool = False,
    own_files: Iterable[FilePath | None] = (),
    prefix: str = "",
) -> Ward:
    """Print the ward's summary and warnings, and return the ward with `more` among the warnings.

    If `strict`, a warning raises InputError. `quiet` leaves out the summary, but never a warning.
    `own_files` are the rosters that the command reads or writes, and `prefix` opens each line.
    """
    for line in () if quiet else ward.summary:
        say(prefix + printable(line))
    ward = with_warnings(ward, more, strict, own_files)
    for warning in ward.warnings:
        say(prefix + warning_line(warning))
    return ward
