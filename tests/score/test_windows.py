"""The law's windows. Day 0 is a Monday. E lasts 8 hours, L 8 and N 9."""

import pytest

from rostergen.errors import InputError
from rostergen.score import Scorer
from rostergen.score.repay import owed
from tests.score.wards import carry, cost, scored, ward_and_roster


def costs(body, line, start="2027-03-29", **tables):
    found = scored(f"rule r: {body}", line, period={"start": start}, **tables)
    return [penalty.cost for penalty in found.penalties]


def test_months():
    # The period holds 29 to 31 March and 1 to 4 April, and history two more days of March.
    assert costs("count E per month <= 1 costs 1 each", "E.|EE.EEEE") == [2, 3]
    assert costs("count E per month from 2027-01-03 <= 1 costs 1 each", "E.|EE.EEEE") == [4, 1]
    assert costs("count E per 3 months <= 1 costs 1 each", "EE.EEEE") == [1, 3]
    assert costs("count E per year <= 1 costs 1 each", "EE.EEEE") == [5]
    assert costs("count E in any 2 months <= 1 costs 1 each", "EE.EEEE") == [1, 5]


def test_terms_lie_on_their_dates():
    body = "count off per 4 days from 2027-03-11 = 2 costs 1 each"
    # The terms are 27 to 30 March, 31 March to 3 April, and one that reaches past the period.
    assert costs(body, ".E|EEEEEEE") == [1, 2]
    assert costs(body, "EEEEEEE") == [2]  # the first term holds days that are not known
    assert costs(body, "..E.E.E", carry=carry(start=1)) == [1]


def test_a_spec_with_dates_needs_a_start():
    with pytest.raises(InputError, match="line 5 of the spec counts by dates"):
        cost("rule r: count E per month <= 1", "E")


def test_windows_that_move_by_weekends_or_weeks():
    three = "." * 7 + ".....EE" * 3 + "." * 28
    assert costs("count weekends worked in any 4 weekends <= 2 costs 10 each", three) == [10, 10]
    assert sum(costs("count weekends worked in any 4 weeks <= 2 costs 10 each", three)) == 140
    ten = "." * 9 + "E" * 10 + "." * 9
    assert costs("paid time in any 2 calendar weeks <= 70h costs 1 each", ten) == [10]
    assert costs("paid time in any 2 calendar weeks >= 48h costs 1 each", ten) == [8, 8]


def test_hours_by_the_clock():
    # The 24 hours up to the end of L hold 8 hours of the night, and all of L.
    assert costs("paid time in any 24h <= 12h costs 1 each", "NL") == [4]
    assert costs("paid time of N in any 30h <= 12h costs 1 each", "N|NL") == [3]
    assert costs("paid time in any 1 days <= 12h costs 1 each", "NL") == []


def test_hours_by_the_clock_follow_a_clock_change():
    # The night is an hour shorter, so the window opens as it starts.
    spec = 'timezone "Europe/Copenhagen"\nrule r: paid time in any 24h <= 15h costs 1 each'
    assert cost(spec, "NL", period={"start": "2027-03-27"}) == 1


def test_longest_rest_in_other_windows():
    weeks = "EEEEE.." * 2
    assert costs("longest rest per week >= 57h costs 1 each", weeks) == []
    assert costs("longest rest in any 7 days >= 34h costs 1 each", weeks) == [1]
    assert costs("longest rest per 2 weeks >= 66h costs 1 each", weeks) == [2]


REPAY = "repay each rest < 11h with rest >= 24h within 2 days"


@pytest.mark.parametrize(
    ("line", "misses"),
    [
        ("LEL.", 0),  # E to L is 24 hours
        ("LEE.", 0),  # the rest after day 2 has lasted 24 hours on day 3
        ("LEEE.", 1),
        ("LE|EE.", 1),
        ("LEE|E.", 1),
        ("LEEE|E.", 0),  # it fell due in history
        ("..LE", 0),  # it is not due yet
        ("LEEEEE", 1),
    ],
)
def test_a_short_rest_is_repaid(line, misses):
    assert costs(f"{REPAY} costs 1", line) == [1] * misses


def test_each_debt_needs_a_repayment_of_its_own():
    body = "repay each work on weekend with rest day within 5 days costs 1"
    assert costs(body, "EE|.EEEEEE") == [1]
    assert costs(body, "EE|.EEE.EE") == []
    assert costs("repay each N with rest >= 24h within 9 days, closed at end costs 1", "NN...") == [
        1
    ]


def test_an_open_debt_is_a_warning_or_a_miss():
    ward, roster = ward_and_roster(f"rule r: {REPAY}", "..LE")
    (notice,) = owed(Scorer(ward), roster)
    assert (
        notice.message == "A is still owed a rest of 24h by day 5, for the rest of 8h before day 3"
    )
    assert cost(f"rule r: {REPAY}, closed at end", "..LE") is None
