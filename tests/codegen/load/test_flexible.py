import pytest

from rostergen.codegen.facts.grid import Grid
from rostergen.codegen.load.across import Across
from rostergen.data import read_ward
from rostergen.data.calendar import Calendar
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Duty, Spell
from rostergen.errors import InputError
from rostergen.lang import parse_spec

FLEX = "shift Flex starting 08:00..09:00, lasting 6h, every 1h, unpaid break 30min after 2h..4h"
WORK = [{"start": "08:00", "end": "09:00", "people": 1}]


def ward_of(spec, **tables):
    tables = {"period": [{"days": 2}], "staff": [{"employee": "A"}], "demand": [], **tables}
    return read_ward(parse_spec(spec), tables)


def test_each_timing_is_one_choice_with_its_breaks_at_their_first_start():
    across = Across(Rulebook(ward_of(f"{FLEX}\nrule w: cover workload", workload=WORK)))
    grid, timed = across.grid, [(Duty(0, None, (0,), times=t),) for t in ((480, 840), (540, 900))]
    assert [choice.duties for choice in grid.choices] == [(), *timed]
    assert (grid.start.ravel().tolist(), grid.paid.max()) == ([0, 480, 540], 330)
    worked = Duty(0, None, (2,), times=(540, 900), spells=(Spell(0, 540, 600),))
    assert grid.as_chosen((worked,)) == timed[1]
    assert not across.workload_in_rows


def test_tasks_need_a_choice_for_each_placing_of_a_floating_break():
    ward = ward_of(f"{FLEX}\nrule t: cover tasks", tasks=[{"task": "T", "day": 0, **WORK[0]}])
    assert Across(Rulebook(ward)).grid.legal == 1 + 2 * 3


def test_too_many_choices_are_refused_with_what_to_coarsen():
    spec = "shift Flex between 00:00 and 24:00, lasting 4h..12h, every 5min\nrole A, B"
    with pytest.raises(InputError, match=r"`Flex` alone .* longer step .* fewer roles"):
        Grid(Calendar(ward_of(spec)))
