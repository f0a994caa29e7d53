import pytest

from rostergen.data.terms import Rulebook
from rostergen.data.terms.tasks import qualified, task_weights
from tests.data.wards import ward


@pytest.mark.parametrize(
    ("cost", "change", "weights"),
    [
        ("", ",", [None, 3]),
        ("", "soft,8", [8, 3]),
        ("costs 9 each", ",", [9, 3]),
        ("costs 9 each", ",4", [4, 3]),
        ("costs 9 each", "hard,", [None, None]),
        ("costs 9 each", "off,", [0, 0]),
    ],
)
def test_weights(cost, change, weights):
    read = ward(
        f"rule jobs: cover tasks {cost}",
        tasks="task,day,start,end,weight\nA,0,8,9,\nB,0,9,10,3",
        rules=f"rule,mode,weight\njobs,{change}",
    )
    assert task_weights(Rulebook(read), read.spec.rules[0]) == weights


def test_skill_and_list_must_both_fit():
    read = ward(
        "rule jobs: cover tasks",
        staff="employee,skills\nA,ICU level 2\nB,ICU\nC,ICU level 3",
        tasks="task,day,start,end,skill,level,employees\nT,0,8,9,ICU,2,A;B",
    )
    assert [qualified(person, read.tasks[0]) for person in read.staff] == [True, False, False]
