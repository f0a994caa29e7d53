"""Breaks and activities for a day of work that someone might be given."""

from collections.abc import Callable

from rostergen.data.ward import Day, Roster, Ward


def arranger(ward: Ward, roster: Roster) -> Callable[[int, int, Day], Day]:
    """Returns a function of a person, a day and duties, which completes them for that person.

    Activities for which the person lacks the skill are chosen afresh, to suit the rest of `roster`.
    """
    if not ward.spec.is_flexible:
        return lambda person, day, duties: duties
    # These need numpy, which is slow to load.
    from rostergen.data.arranging.arrangement import Arrangement
    from rostergen.data.arranging.coverage import Coverage

    standing = Arrangement(Coverage(ward), roster)

    def arranged(person: int, day: int, duties: Day) -> Day:
        able = set(standing.activities_of(person))
        given = [
            duty if able.issuperset(s.activity for s in duty.spells) else duty._replace(spells=())
            for duty in duties
        ]
        standing.put_day(person, day, tuple(given))
        for at, duty in enumerate(given):
            standing.arrange((person, day, at), given=duty, like=duties[at])
        return standing.put_day(person, day, roster[person][day])

    return arranged
