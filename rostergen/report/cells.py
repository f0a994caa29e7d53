"""What stands in the cells of a grid. The ward's own codes come first, and all reads back."""

from rostergen.data.codes import printed_codes
from rostergen.data.pinning import bare
from rostergen.data.ward import Day, Duty, Person, Ward
from rostergen.data.written import details, duty_text, times_text
from rostergen.report.wording import printable


class CellTexts:
    def __init__(self, ward: Ward) -> None:
        self._ward, self._codes = ward, printed_codes(ward.spec, ward.codes)
        self.shifts = [printable(code) for code in self._codes.shifts]  # short, for narrow grids
        self.roles = [printable(code) for code in self._codes.roles]
        self.off = printable(self._codes.off or "")
        self._flexible = sum(shift.flexible is not None for shift in ward.spec.shifts)
        # The ward may have one code for a shift in a role or at some times, or for two shifts.
        self._own = {code.duties: code.text for code in reversed(ward.codes) if code.duties}

    def own(self, day: Day) -> str | None:
        """The ward's own code for the day's shifts, roles and times together, if it has one."""
        return self._own.get(bare(day))

    def is_own(self, shift: int) -> bool:
        """Whether the ward has a code of its own for the shift."""
        return shift in self._codes.own

    def short(self, day: Day) -> str:
        """Such as "E", "E/H", "E+N" or "07:15-13:45", without breaks, activities and tasks."""
        return printable(self.own(day) or "+".join(map(self._short, day)))

    def needs_name(self, duty: Duty) -> bool:
        """Times alone say which shift it is, if only one is flexible."""
        return duty.times is None or self._flexible > 1

    def written(self, day: Day) -> str:
        """For a file: with all details, and with names where the ward has no codes."""
        if day == bare(day) and (code := self.own(day)):
            return code
        return " + ".join(self._duty(duty) + details(self._ward, duty) for duty in day)

    def was_and_now(self, before: Day, after: Day) -> tuple[str, str]:
        """For a list of changes. The earlier activities are left out, as they are long and gone."""
        before = bare(before) if self._ward.spec.activities else before
        was, now = (self.written(day) or self.off or "off" for day in (before, after))
        return was, now

    def leave(self, person: Person, day: int) -> str | None:
        """The ward's own code for a day of leave. It is "" without one, and None if no leave."""
        if day not in person.leave:
            return None
        return printable(self._codes.leave(person.leave[day]) or "")

    def leave_key(self) -> dict[str, str]:
        """The ward's codes for leave, each with its meaning."""
        codes = (code for code in self._ward.codes if code.leave is not None)
        return {printable(code.text): f"{code.leave} leave".lstrip() for code in codes}

    def used_leave_key(self) -> dict[str, str]:
        """The part of `leave_key` that this period shows. The code "" is any other leave."""
        ward, meanings = self._ward, {**self.leave_key(), "": "leave"}
        used = {self.leave(p, day) for p in ward.staff for day in p.leave if 0 <= day < ward.days}
        return {code: meaning for code, meaning in meanings.items() if code in used}

    def role_key(self) -> dict[str, str]:
        """The code of each role or site, with its meaning: "as Head" or "at North"."""
        return {code: self._ward.spec.posts.phrase(n) for n, code in enumerate(self.roles)}

    def combined_key(self) -> dict[Day, str]:
        """The meaning of each of the ward's codes that stands for more than a bare shift."""
        spec = self._ward.spec
        return {
            day: " + ".join(duty_text(spec, duty) for duty in day)
            for day in self._own
            if day != (Duty(day[0].shift),)
        }

    def _short(self, duty: Duty) -> str:
        role = "" if duty.role is None else f"/{self.roles[duty.role]}"
        if duty.times is None:
            return self.shifts[duty.shift] + role
        name = f"{self.shifts[duty.shift]} " if self.needs_name(duty) else ""
        return name + times_text(*duty.times) + role

    def _duty(self, duty: Duty) -> str:
        code = self._codes.shifts[duty.shift] if self.is_own(duty.shift) else None
        return duty_text(self._ward.spec, duty, code)
