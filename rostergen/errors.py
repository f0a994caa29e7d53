"""The errors that users see. Each prints as a whole message and needs no traceback."""


class RostergenError(Exception):
    """The base of every error that rostergen raises on purpose."""


class InputError(RostergenError):
    """A spec, table, roster or option is wrong. The message names the place and the cause."""


class BuildError(RostergenError):
    """The module could not be built or loaded."""


class InternalError(RostergenError):
    """rostergen contradicted itself, for example the solver and the scorer disagree."""


class OutOfMemoryError(RostergenError, MemoryError):
    """The search ran out of memory. `result` holds the best that it had found, if anything."""

    def __init__(self, report: object = None) -> None:
        super().__init__("out of memory: use fewer threads, or a shorter period")
        self.report = report  # for the commands, which still write the roster
        self.result: object = None
