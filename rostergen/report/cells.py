"""What stands in the cells of a grid. The ward's own codes come first, and all reads back."""

from rostergen.data.codes import printed_codes
from rostergen.data.ward import Day, Duty, Person, Ward
from rostergen.data.written import details
from rostergen.report.labels import duty_text
from rostergen.report.wording import printable


class CellTexts:
    def __init__(self, ward: Ward) -> None:
        self._ward, self._codes = ward, printed_codes(ward.spec, ward.codes)
        self.shifts = [printable(code) for code in self._codes.shifts]  # short, for narrow grids
        self.roles = [printable(code) for code in self._codes.roles]
        self.off = printable(self._codes.off or "")
        # The ward may have one code for a shift in a role, or for two shifts on one day.
        self._own = {code.duties: code.text for code in reversed(ward.codes) if code.duties}

    def own(self, day: Day) -> str | None:
        """The ward's own code for the day's shifts and roles together, if it has one."""
        return self._own.get(tuple(Duty(duty.shift, duty.role) for duty in day))

    def is_own(self, shift: int) -> bool:
        """Whether the ward has a code of its own for the shift."""
        return shift in self._codes.own

    def short(self, day: Day) -> str:
        """Such as "E", "E/H" or "E+N", without breaks and tasks."""
        made = (
            self.shifts[duty.shift] + ("" if duty.role is None else f"/{self.roles[duty.role]}")
            for duty in day
        )
        return printable(self.own(day) or "+".join(made))

    def written(self, day: Day) -> str:
        """For a file: with breaks and tasks, and with names where the ward has no codes."""
        if not any(duty.breaks or duty.tasks for duty in day) and (code := self.own(day)):
            return code
        return " + ".join(self._duty(duty) + details(self._ward, duty) for duty in day)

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
            if len(day) > 1 or day[0].role is not None
        }

    def _duty(self, duty: Duty) -> str:
        spec, own = self._ward.spec, self.is_own(duty.shift)
        name = self._codes.shifts[duty.shift] if own else spec.shifts[duty.shift].name
        return name if duty.role is None else f"{name} {spec.posts.phrase(duty.role)}"
