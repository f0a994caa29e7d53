from pathlib import Path

import pytest

from rostergen.data import read_ward
from rostergen.lang import parse_spec
from tests.data.manager import warned
from tests.data.wards import ward

EXAMPLES = Path(__file__).parents[2] / "examples"
SKILLED = "employee,skills,contract\nAna,a,full\nBen,b,full"
BLOCK = "rule block: run of work <= 5"
HOURS = "rule hours: paid time <= 37h30 * period.weeks + 4h"
HISTORY = "employee,-4,-3,-2,-1\nAna,,Early,Early,Early\nBen,Late,Late,Late,Late"


@pytest.mark.parametrize(
    ("lines", "tables", "cause"),
    [
        ("", {"demand": "skill,min\naa,1"}, "nobody has the skill `aa`; did you mean `a`?"),
        ("", {"demand": "skill,level,min\na,3,1"}, "nobody has `a` at level 3"),
        ("rule r for not staff has aa: count work <= 3", {}, "in rule `r`, nobody has the skill"),
        ("role Head", {}, "nobody can work in that role"),
        ('rule r for staff.contract = "ful": count work <= 3', {}, "did you mean `full`?"),
        ("", {"contracts": "contract\nfull\npart"}, "nobody has the contract `part`"),
        ("staff old: bool = false\nrule r for staff.old: never Night", {}, "nobody meets its"),
        ("staff most: optional int\nrule r: count work <= staff.most", {}, "blank for everyone"),
        ("shift Short 07:00 to 07:30, paid 8h", {}, "lasts 0h30, but is paid 8h"),
        (BLOCK, {"history": HISTORY, "carry": "name,rule,start\nAna,block,1"}, "a run of 3"),
        (BLOCK, {"history": HISTORY, "carry": "name,rule,start\nAna,block,4"}, "a run of 3"),
        (HOURS, {"leave": "name,day,paid\nAna,3-9 March,7.5"}, "52h30 for 7 days of leave"),
        ("", {"leave": "name,day,paid\nAna,3-9 March,7.5"}, "52h30 for 7 days of leave"),
        ("", {"locked": "name,date,shift\nAna,2027-02-28,Night"}, "just before the period"),
        ("", {"staff": "name\nRegistered nurses\nAna"}, "is taken for a person"),
    ],
)
def test_a_slip_gets_one_warning(lines, tables, cause):
    (warning,) = warned(ward(lines, **{"staff": SKILLED} | tables))
    assert cause in warning


@pytest.mark.parametrize(
    ("lines", "tables"),
    [
        (BLOCK, {"history": HISTORY, "carry": "name,rule,start\nAna,block,3\nBen,block,6"}),
        (HOURS, {"leave": "name,day,paid\nAna,Mon-Fri,7.5\nBen,all,5h20"}),
        ("", {"history": HISTORY, "locked": "name,date,shift\nAna,2027-02-28,Early"}),
        ("rule r for staff has z: never Night", {"rules": "rule,mode\nr,off"}),
    ],
)
def test_sound_data_get_none(lines, tables):
    assert warned(ward(lines, **tables)) == []


@pytest.mark.parametrize(
    ("lines", "leave", "warns"),
    [
        ("", "name,day\nAna,3 March", True),
        ("", "name,day\nAna,15 March", True),
        ("", "name,day\nAna,1-3 March", False),
        ("", "name,day,start,end,weight\nAna,3 March,00:00,24:00,5", False),
        ("rule clear: never work during leave", "name,day\nAna,3 March", False),
    ],
)
def test_a_night_that_can_run_into_leave(lines, leave, warns):
    kinds = [notice.kind for notice in ward(lines, leave=leave).warnings]
    assert kinds == ["night_into_leave"] * warns


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*/*.rdl")), ids=lambda path: path.stem)
def test_the_examples_give_no_warning(path):
    assert read_ward(parse_spec(path.read_text(encoding="utf-8")), path.parent).warnings == ()
