import pytest

from tests.data.wards import refusal, ward


@pytest.mark.parametrize(
    ("title", "meant"),
    [("wieght", "weight"), ("Weight (1-10)", "weight"), ("blocks", "block"), ("wantd", "wanted")],
)
def test_a_misspelt_column_is_not_ignored(title, meant):
    message = refusal(requests=f"employee,day,shift,{title}\nAna,0,off,1")
    assert f"column `{title}`: unknown column; did you mean `{meant}`?" in message


def test_a_misspelt_needed_or_declared_column_is_one_fault():
    assert refusal(staff="employe\nAna").count("`employee`") == 1
    message = refusal("staff max_nights: int", staff="employee,max night\nAna,2")
    assert message.count("`max_nights`") == 1


def test_unrelated_columns_and_other_spellings_are_fine():
    staff = "Name,Max Nights,contact,phone,#skils,skill notes\nAna,2,a,b,c,d"
    (ana,) = ward("staff max_nights: int = 4", staff=staff).staff
    assert (ana.name, ana.skills) == ("Ana", {})
    assert ana.contracts[0][1] == {"max_nights": 2, "contract": ""}


def test_the_specs_column_comes_before_another_name_for_ours():
    (ana,) = ward("staff skill: int", staff="employee,skill\nAna,3").staff
    assert (ana.skills, ana.contracts[0][1]["skill"]) == ({}, 3)
