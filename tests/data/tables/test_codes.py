import pytest

from rostergen.data.cells.shifts import ShiftReader
from rostergen.data.codes import printed_codes
from rostergen.data.ward import Code, Duty, Leave
from rostergen.errors import InputError
from rostergen.lang import parse_spec
from tests.data.manager import CODES, MONTH, warned


def test_her_codes_and_the_printed_ones_are_read(manager):
    ward = manager.ward(codes=CODES, leave="name|date|kind\nAna|2027-04-04|AL")
    lines, (warning,) = manager.roster(f"name|{MONTH}\nAna|m|L|N|AL|DO|x|SL|sick", ward)
    assert lines[0] == {1: "Early", 2: "Late", 3: "Night"}
    assert "column H `7`: this leave is not in the ward's tables" in warning
    assert warning.endswith("(2 cells in all)")


def test_outputs_get_her_codes(manager):
    ward = manager.ward(codes=CODES)
    printed = printed_codes(ward.spec, ward.codes)
    assert (printed.shifts, printed.off) == (("M", "L", "N"), "DO")
    assert [printed.leave(Leave(kinds)) for kinds in [("sick",), ()]] == ["SL", None]


@pytest.mark.parametrize(
    "names",
    ["Early Evening E", "Late LongDay La LA", "Alpha Able Sleep Second", "Day1 Day2 d", "Off On"],
)
@pytest.mark.parametrize("own", [(), (Code("L", (Duty(0),)), Code("O"), Code("Ev", leave="x"))])
def test_printed_codes_always_read_back(names, own):
    shifts = "".join(f'shift "{name}"\n' for name in names.split())
    spec = parse_spec(f"{shifts}role Head, Helper, N")
    printed, reader = printed_codes(spec, own), ShiftReader(spec, own)
    for shift, code in enumerate(printed.shifts):
        assert reader.duties(code) == (Duty(shift),)
        for role, suffix in enumerate(printed.roles):
            assert reader.duties(f"{code}/{suffix}") == (Duty(shift, role),)


def test_an_unknown_code_is_reported_once(manager):
    with pytest.raises(InputError) as caught:
        manager.roster(f"name|{MONTH}\nAna|AL|AL|E\nBen|AL")
    assert str(caught.value).endswith("in the table `codes` (3 cells in all)")
    assert "\n" not in str(caught.value)


def test_a_code_in_the_leave_is_known_to_the_roster(manager):
    ward = manager.ward(leave="name|date|type\nAna|2027-04-01|AL")
    assert manager.roster(f"name|{MONTH}\nAna|AL|E", ward) == ([{2: "Early"}, {}], [])


def test_locked_leave_is_paid(manager):
    ana = manager.ward(codes=CODES, locked="name|date|shift\nAna|2027-04-02|AL").staff[0]
    assert (ana.leave, ana.paid_leave) == ({1: Leave(("annual",))}, {1: 450})


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("E|Erly", "did you mean `Early`"),
        ("Late|Early", "the spec's name for something else"),
        ("m|Late", "row 2 gives `m` another meaning"),
        ("J|jury leave|450", "a number is hours"),
    ],
)
def test_a_faulty_code_is_named(manager, row, cause):
    (warning,) = warned(manager.ward(codes=f"{CODES}\n{row}"))
    assert cause in warning


def test_a_faulty_code_explains_the_error_that_follows(manager):
    message = manager.refusal(codes="code|means\nQ|Erly", locked="name|day|shift\nAna|0|Q")
    assert "unknown shift `Q`" in message
    assert "did you mean `Early`" in message


@pytest.mark.parametrize(
    "sheets",
    [
        {"Key": "Our codes\nM|Early|07:00-15:00\nQ|Study leave", "leave": "name|day|type\nAna|0|Q"},
        {"leave": "name|day|type\nAna|0|Q\n\nKey\nM = Early\nQ|Study leave"},
    ],
)
def test_a_key_needs_no_header(manager, sheets):
    ward = manager.ward(sheets)
    assert (ward.staff[0].leave, warned(ward)) == ({0: Leave(("study",))}, [])
    assert printed_codes(ward.spec, ward.codes).shifts[0] == "M"
