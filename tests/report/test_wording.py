from fractions import Fraction

from rostergen.report.wording import amount, difference, lower_bound


def test_endless_decimals_are_cut_but_a_bound_is_never_raised():
    assert (amount(Fraction(35, 3)), lower_bound(Fraction(35, 3))) == ("11.67", "11.66")
    assert amount(Fraction("11.125")) == lower_bound(Fraction("11.125")) == "11.125"


def test_a_difference_has_its_sign():
    changes = Fraction(35, 3), 0, Fraction(-35, 3)
    assert [difference(change) for change in changes] == ["+11.67", "0", "-11.67"]
