"""Collects the assignments of a solution file into a roster."""

from rostergen.data.ward import Duty, Roster, Ward
from rostergen.formats.place import FilePlace


class Assignments:
    """Takes what breaks a rule too, such as two shifts on a day: that is for the scorer to say."""

    def __init__(self, ward: Ward) -> None:
        self._spec = ward.spec
        self._shifts = {shift.name: number for number, shift in enumerate(ward.spec.shifts)}
        self._lines: dict[str, list[list[Duty]]] = {
            person.name: [[] for _ in range(ward.days)] for person in ward.staff
        }

    def add(
        self, place: FilePlace, person: str, day: int, shift: str, role: str | None = None
    ) -> None:
        place.known(person, "employee", self._lines)
        roles = self._spec.roles
        number = self._shifts[place.known(shift, "shift", self._shifts)]
        done = None if role is None else roles.index(place.known(role, "skill", roles))
        self.place(place, person, day, Duty(number, done))

    def place(self, place: FilePlace, person: str, day: int, duty: Duty) -> None:
        self._lines[place.known(person, "employee", self._lines)][day].append(duty)

    def roster(self) -> Roster:
        def order(duty: Duty) -> tuple[int, int]:
            return duty.clock(self._spec)[0] or 0, duty.shift

        lines = self._lines.values()
        return tuple(tuple(tuple(sorted(duties, key=order)) for duties in line) for line in lines)


def instance_name(ward: Ward) -> str:
    """What a solution file calls the instance."""
    return str(ward.period.get("instance") or ward.spec.name)
