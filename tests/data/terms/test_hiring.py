from rostergen.data.terms import Rulebook
from rostergen.data.terms.hiring import hire
from tests.data.wards import ward


def test_fees_and_who_may_be_left_out():
    read = ward(
        'rule all: use only if needed costs 5\nrule dear for staff.name = "A": use only if needed',
        staff="employee\nA\nB\nC\nD",
        locked="employee,day,shift\nB,0,Early\nC,0,off",
        requests="employee,day,shift\nC,1,Early",
        rules="rule,employee,mode,weight\nall,C,,7\nall,D,off,",
    )
    found = [hire(Rulebook(read), person) for person in read.staff]
    assert [[fee for _, fee in each.fees] for each in found] == [[5, None], [5], [7], []]
    assert [each.optional for each in found] == [True, False, True, False]
