import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.lang import parse_spec

# One module serves every case: a rule is off while its column is blank.
SPEC = """
shift Early, paid 8h
shift Late, paid 8h
shift Night, paid 10h
days first
days second
staff days: optional int
staff least: optional int
staff most: optional int
staff weekly: optional int
staff daily: optional int
staff rests: optional int
staff first_least: optional int
staff first_most: optional int
staff second_most: optional int
staff nights: optional int
staff hours: optional duration
staff longest: optional int
staff flat: optional int
staff household: optional int
staff team: optional int
staff wage: int = 0
staff agency: bool = false
rule days:    count work = staff.days
rule range:   count work in staff.least .. staff.most costs 2 each squared
rule weekly:  count work per week <= staff.weekly costs 1.5 each
rule daily:   count Late per day <= staff.daily costs 4
rule rests:   count off >= staff.rests costs 3 each
rule first:   count work on first in staff.first_least .. staff.first_most
rule second:  count work on second <= staff.second_most
rule nights:  count Night <= staff.nights
rule hours:   paid time <= staff.hours
rule wage:    paid time <= 0h costs staff.wage each
rule longest: run of work <= staff.longest
rule flat:    count work <= staff.flat costs 5
rule apart:   on each shift, apart by staff.household costs 6 each
rule team:    on each day, together by staff.team
rule hire for staff.agency: use only if needed costs 9
"""


@pytest.fixture(scope="session")
def loaded_ward():
    """Gives the ward of some tables, and the same loaded. Day 0 is a Monday."""
    spec = parse_spec(SPEC)
    translation = translate(spec)
    module = build_module(translation.sources)

    def make(length, staff, **tables):
        named = [{"employee": f"P{number}", **row} for number, row in enumerate(staff)]
        given = {"period": [{"days": length}], "staff": named, "demand": [], "days": []}
        ward = read_ward(spec, given | tables)
        return ward, load(ward, translation, module)

    return make
