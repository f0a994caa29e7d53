"""A cell that names shifts: a choice among them, or the duties of one day."""

import contextlib
import re
from collections import defaultdict
from collections.abc import Sequence

from rostergen.data.cells.shift_times import ClockRange, at_times, shift_with, take_range
from rostergen.data.codes import printed_codes
from rostergen.data.faults import CellError, UnknownName, quote, reads
from rostergen.data.leave_kinds import USUAL_KINDS, leave_kind
from rostergen.data.names import NOT_APPLICABLE, Names, fold, split_list
from rostergen.data.schema import key
from rostergen.data.ward import Code, Day, Duty
from rostergen.lang.spec import Spec

_OFF = {"off", "day off", "free", "leave", "-", ".", "·", "rest day", "off duty", *NOT_APPLICABLE}
_IN_ROLE = re.compile(r"/|\sa[st]\s", re.IGNORECASE)
_ONLY_A_ROLE = re.compile(r"/|a[st]\s|$", re.IGNORECASE)
_UNWANTED = re.compile(r"(?:not? |!) ?(.+)", re.IGNORECASE)
_AND = re.compile(r"[+,;&\n]")
LONGEST_DUTIES = 1000  # characters
_MOST_DUTIES = 8  # more than any spec allows, which is for the rule `shifts` to report
_LONGEST_CODE = 3  # an unknown word of this length is more likely a code than a slip


class ShiftReader:
    """A name in the spec comes first, then the ward's own `codes`, then the printed codes."""

    def __init__(self, spec: Spec, codes: Sequence[Code] = ()) -> None:
        self._spec, self._takes_times = spec, any(shift.flexible for shift in spec.shifts)
        self.all = frozenset(range(len(spec.shifts)))
        self.work = frozenset(n for n, shift in enumerate(spec.shifts) if not shift.standby)
        self.shifts = Names("shift", ((shift.name, n) for n, shift in enumerate(spec.shifts)))
        posts = spec.posts
        named = [(posts.name(n), n) for n in posts.numbers]
        slashed = [("/".join(filter(None, posts.parts(n))), n) for n in posts.numbers]
        self.roles = Names("role or site" if posts.sites else "role", [*slashed, *named])
        self._sites = Names("site", (each for each in named if each[0] in posts.sites))
        singles = ((name, frozenset({n})) for name, n in self.shifts.exact.items())
        self._sets = Names("shift", [*spec.groups, *singles])
        self._duties: dict[str, tuple[Duty, ...] | None] = {}
        self.codes = tuple(codes)
        self._own = Names("code", ((code.text, code) for code in codes))
        self._kinds = {code.leave: code for code in reversed(codes) if code.leave is not None}
        printed = printed_codes(spec, codes)
        self._printed_shifts = {code: n for n, code in enumerate(printed.shifts)}
        self._printed_roles = {code: n for n, code in enumerate(printed.roles)}
        self._spoken = _spoken(spec)
        self._leave: dict[str, Code | None] = {}

    def with_times(self, text: str) -> Duty | None:
        """The duty that a text names, if that is one flexible shift with its start and end."""
        duties = self.try_duties(text) if self._takes_times else None
        return duties[0] if duties and len(duties) == 1 and duties[0].times else None

    def is_name(self, text: str) -> bool:
        """Whether the spec gives this name to a shift or a group."""
        return text in self._sets

    def is_made_up(self, text: str) -> bool:
        """Whether this is only a printed code, and so could also be initials or a weekday."""
        declared = text in self._sets or text in self._own
        return not declared and _printed(self._printed_shifts, text) is not None

    def own(self, text: str) -> Code | None:
        return self._own.get(text)

    def role(self, text: str) -> int:
        if not self.roles.exact:
            raise CellError(f"found the role {quote(text)}, but the spec declares no roles")
        role = self._role(text)
        return self.roles.find(text) if role is None else role

    def site(self, text: str) -> int:
        """The posts at a site, by their number."""
        return self._sites.find(text)

    def is_off(self, text: str) -> bool:
        """Leave is a day off too."""
        if text in self._sets:
            return False
        if code := self._own.get(text):
            return not code.duties
        return fold(text) in _OFF or self.leave(text) is not None

    def wish(self, text: str) -> tuple[str, bool]:
        """What a request such as `no nights` names, and whether that is wanted."""
        unwanted = _UNWANTED.fullmatch(text)
        if not unwanted or self.is_off(text) or reads(self.any_of, text):
            return text, True
        return unwanted[1], False

    def leave(self, text: str) -> Code | None:
        """The leave that a cell names, by one of the ward's codes or in words such as `sick`."""
        if text not in self._leave:
            code, kind = self._own.get(text), leave_kind(text)
            in_words = len(text) > _LONGEST_CODE and (kind in USUAL_KINDS or kind in self._kinds)
            if not code and ((kind and in_words) or fold(text) in ("leave", "on leave")):
                code = self.kind(text)
            known = code and code.leave is not None and text not in self._sets
            known = known and (text in self._own or key(text) not in self._spoken)
            self._leave[text] = code if known else None
        return self._leave[text]

    def kind(self, text: str) -> Code:
        """Any text as a kind of leave, with the pay that the ward's codes give that kind."""
        if (code := self._own.get(text)) and not code.duties:
            return code
        kind = leave_kind(text)
        return Code(text, leave=kind, paid=self._kinds[kind].paid if kind in self._kinds else None)

    def any_of(self, text: str) -> frozenset[int]:
        if (whole := self._sets.get(text)) is not None:
            return whole
        if fold(text) in ("work", "any", "all"):
            return self.work if fold(text) == "work" else self.all
        listed = re.sub(r"\sor\s", ",", text, flags=re.IGNORECASE)
        names = split_list(listed, self._sets.__contains__) or [text]
        return frozenset().union(*map(self._set, names))

    def duties(self, text: str) -> tuple[Duty, ...]:
        """No duties is a day off."""
        duties = self.try_duties(text)
        if duties is not None:
            return duties
        for part in _AND.split(text):
            if self._takes_times and not self._one(part.strip()):
                name, typed = take_range(part)
                if typed:
                    self.between(name, typed)  # this raises the error
                if re.search(r"\d[:.]\d\d", part):
                    raise CellError(
                        f"expected a start and an end such as `07:15-13:45`, not {quote(part)}"
                    )
            elif self._takes_times:
                continue
            shift, *roles = (name.strip() for name in _IN_ROLE.split(part, maxsplit=1))
            if shift in self._sets and shift not in self.shifts:
                raise CellError(f"{quote(shift)} is a group, but one shift is needed here")
            if not self._named(shift):
                raise self._unknown(text if len(text) <= _LONGEST_CODE else shift or text)
            for role in roles:
                self.role(role)
        raise CellError(f"{quote(text)} has too many shifts for one day")

    def try_duties(self, text: str) -> tuple[Duty, ...] | None:
        if text not in self._duties:
            # `N/A` is a shift in a role if the ward has named them so.
            worked = self._several(text) if fold(text) in NOT_APPLICABLE else None
            self._duties[text] = worked or (() if self.is_off(text) else self._several(text))
        return self._duties[text]

    def between(self, text: str, typed: ClockRange) -> Duty:
        """The one shift that `text` names, at these times. The name may be left out."""
        if _ONLY_A_ROLE.match(text):
            text = f"{self._spec.shifts[shift_with(self._spec, typed)].name} {text}".strip()
        duties = self._untimed(text) or (() if take_range(text)[1] else self.duties(text))
        if len(duties) != 1 or duties[0].times:
            raise CellError(f"expected one shift with these times, but found {quote(text)}")
        return at_times(self._spec, duties[0], typed)

    def _several(self, text: str) -> tuple[Duty, ...] | None:
        """Names may hold the very signs that join them, so every cut is tried."""
        cuts = [cut.start() for cut in _AND.finditer(text)]
        if len(cuts) > 2 * _MOST_DUTIES or len(text) > LONGEST_DUTIES:
            return None
        read: dict[int, tuple[Duty, ...]] = {-1: ()}
        for end in [*cuts, len(text)]:
            for start, earlier in list(read.items()):
                if duties := self._one(text[start + 1 : end].strip()):
                    read[end] = (*earlier, *duties)
                    break
        return read.get(len(text))

    def _one(self, text: str) -> Day:
        duties = self._untimed(text)
        if self._takes_times and not duties:
            with contextlib.suppress(CellError):
                name, typed = take_range(text)
                if typed and (_ONLY_A_ROLE.match(name) or self._untimed(name)):
                    return (self.between(name, typed),)
        return duties

    def _untimed(self, text: str) -> Day:
        if duties := self._named(text):
            return duties
        for cut in _IN_ROLE.finditer(text):
            duties, role = self._named(text[: cut.start()].strip()), text[cut.end() :].strip()
            if duties and self._role(role) is not None:
                return tuple(duty._replace(role=self._role(role)) for duty in duties)
        return ()

    def _named(self, text: str) -> Day:
        """The duties that one name or code stands for."""
        shift = self.shifts.get(text)
        if shift is None and (code := self._own.get(text)):
            return code.duties
        shift = _printed(self._printed_shifts, text) if shift is None else shift
        shift = self._spoken.get(key(text)) if shift is None else shift
        return () if shift is None else (Duty(shift),)

    def _role(self, text: str) -> int | None:
        role = self.roles.get(text)
        return _printed(self._printed_roles, text) if role is None else role

    def _set(self, text: str) -> frozenset[int]:
        if (shifts := self._sets.get(text)) is not None:
            return shifts
        duties = self._named(text)
        if not duties:
            raise self._unknown(text, self._sets)
        if len(duties) > 1 or duties[0].role is not None or duties[0].times:
            raise CellError(f"{quote(text)} stands for more than a shift; name the shift here")
        return frozenset({duties[0].shift})

    def _unknown(self, text: str, names: Names[frozenset[int]] | None = None) -> CellError:
        known = names or self.shifts
        if len(text) > _LONGEST_CODE and known.has_near(text):
            return known.unknown(text)
        return UnknownName(
            f"unknown shift {quote(text)}; if it is one of the ward's codes, say what it means in"
            " the table `codes`"
        )


def _spoken(spec: Spec) -> dict[str, int]:
    """The shifts by the keys of other ways to say them: `Long day`, `Nights`, `Early shift`."""
    ways: dict[str, set[int]] = defaultdict(set)
    for n, shift in enumerate(spec.shifts):
        name = key(shift.name)
        plural = name[:-1] + "ies" if re.search(r"[^aeiou]y$", name) else name + "s"
        for way in (name, plural, name + "shift") if name.isalpha() and len(name) > 2 else ():
            ways[way].add(n)
    return {way: min(shifts) for way, shifts in ways.items() if len(shifts) == 1}


def _printed(codes: dict[str, int], text: str) -> int | None:
    """Letter case counts in a code of several letters, since `La` is not `LA`."""
    return codes.get(text, codes.get(text.upper()) if len(text) == 1 else None)
