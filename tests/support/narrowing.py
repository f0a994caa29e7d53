"""Hard requests, leave and locked days that leave few enough lines for brute force."""

import math

from rostergen.lang.rules import OnlyIfNeeded


def narrow(draft, position, line, most, details):
    """Rule out choices, but none that `line` makes, until at most `most` lines are left."""
    name, left = draft.names[position], [draft.choices] * draft.days
    # A copy may be listed for other tasks than the person whom it copies.
    alike = range(position, len(draft.names)) if name == draft.originals[-1] else [position]

    # A locked shift would rule out leaving them unused.
    may_lock = not draft.spec.rules_of(OnlyIfNeeded) or draft.chance(0.2)

    def ways(person, day):
        return sum(len(details.of_day(person, day, duties)) for duties in left[day])

    while any(math.prod(ways(p, day) for day in range(draft.days)) > most for p in alike):
        day = draft.pick(*(day for day in range(draft.days) if len(left[day]) > 1))
        unused = {d.shift for c in left[day] for d in c} - {d.shift for d in line[day]}
        if unused and draft.chance(0.6):
            shift = draft.pick(*sorted(unused))
            left[day] = [c for c in left[day] if all(d.shift != shift for d in c)]
            against = draft.spec.shifts[shift].name
            draft.add("requests", employee=name, day=day, shift=against, wanted="no")
        elif line[day] and () in left[day] and draft.chance(0.4):
            left[day] = [c for c in left[day] if c]
            draft.add("requests", employee=name, day=day, shift="work", wanted="yes")
        elif not line[day] and draft.chance(0.4):
            left[day] = [()]
            draft.add("leave", employee=name, day=day, paid=draft.pick(None, "8h"))
        else:
            left[day] = [line[day]]
            if may_lock:
                draft.write_duties("locked", name, day, line[day])
            else:
                _request_exactly(draft, name, day, line[day])


def _request_exactly(draft, name, day, duties):
    draft.write_duties("requests", name, day, duties)
    for position, shift in enumerate(draft.spec.shifts):
        if all(duty.shift != position for duty in duties):
            draft.add("requests", employee=name, day=day, shift=shift.name, wanted="no")
