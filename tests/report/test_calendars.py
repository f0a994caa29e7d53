import datetime
import unicodedata
from zoneinfo import ZoneInfo

import pytest
from icalendar import Calendar

from rostergen.report import write_report
from rostergen.report.calendars import file_names
from tests.report.wards import (
    AWKWARD,
    SPEC,
    UNTIMED_SPEC,
    awkward,
    make_report,
    split_week,
    week,
    workshop,
)

ZONE = ZoneInfo("Europe/Copenhagen")


def events(report, folder):
    """Each person's events."""
    paths = write_report(report, folder / "march.ics")
    return [Calendar.from_ical(path.read_bytes()).walk("VEVENT") for path in paths]


def test_one_file_for_each_person(tmp_path):
    ana, ben = events(week(), tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["march-Ana.ics", "march-Ben.ics"]
    assert [event["SUMMARY"] for event in ana] == ["Early", "Early", "Night", "Night"]
    assert [event["SUMMARY"] for event in ben] == ["Late", "Early"]


@pytest.mark.parametrize(
    ("start", "hours"), [("2027-03-20", 9.5), ("2027-03-27", 8.5), ("2027-10-30", 10.5)]
)
def test_a_night_across_a_clock_change(tmp_path, start, hours):
    [[night, late]] = events(make_report({"Ana": "N . L"}, period={"start": start}), tmp_path)
    assert night.end - night.start == datetime.timedelta(hours=hours)
    assert f"{night.start.astimezone(ZONE):%F %R}" == f"{start} 22:00"
    assert f"{night.end.astimezone(ZONE):%R}" == "07:30"
    assert f"{late.start.astimezone(ZONE):%R}" == "14:30"


def test_times_float_without_a_time_zone(tmp_path):
    spec = SPEC.replace('timezone "Europe/Copenhagen"', "")
    [[night]] = events(make_report({"Ana": "N"}, spec), tmp_path)
    assert night.start == datetime.datetime(2027, 3, 22, 22)
    assert night.end == datetime.datetime(2027, 3, 23, 7, 30)


def test_shifts_without_times_last_all_day(tmp_path):
    [[day]] = events(make_report({"Ana": ". D"}, UNTIMED_SPEC), tmp_path)
    assert (day.start, day.end) == (datetime.date(2027, 3, 23), datetime.date(2027, 3, 24))


def test_a_day_keeps_its_uid_when_its_shift_the_staff_or_the_period_change(tmp_path):
    [[_, before]] = events(make_report({"Ana": "E E"}), tmp_path)
    later = make_report({"Ben": "E .", "Ana": "L ."}, period={"start": "2027-03-23"})
    [other], [after] = events(later, tmp_path)
    assert before["UID"] == after["UID"] != other["UID"]


def test_two_shifts_of_a_day_are_two_events(tmp_path):
    ana, ben = events(split_week(), tmp_path)
    assert [event["SUMMARY"] for event in ana[:2]] == ["Morning as Head", "Evening as Nurse"]
    assert len({event["UID"] for event in ana + ben}) == 6


def test_someone_without_shifts_gets_a_valid_calendar(tmp_path):
    [path] = write_report(make_report({"Ana": ". ."}), tmp_path / "r.ics")
    assert [part.name for part in Calendar.from_ical(path.read_bytes()).subcomponents] == [
        "VFREEBUSY"
    ]


def test_text_stays_text(tmp_path):
    for each in events(awkward(), tmp_path):
        assert [event["SUMMARY"] for event in each] == ["=1+1", '<u>a,b;"c']
        assert each[0]["DESCRIPTION"] == "<i>=ward</i> & co"
    assert len(list(tmp_path.glob("march-*.ics"))) == len(AWKWARD)
    assert any(rb"../Gus\\Nye" in path.read_bytes() for path in tmp_path.iterdir())


def test_long_lines_fold_between_characters(tmp_path):
    name = "夜勤" * 40
    [path] = write_report(make_report({"Ana": "夜"}, f"shift {name}"), tmp_path / "r.ics")
    lines = path.read_bytes().split(b"\r\n")
    assert max(map(len, lines)) <= 75
    assert "".join(line.decode() for line in lines).count("夜") == 40
    assert Calendar.from_ical(path.read_bytes()).walk("VEVENT")[0]["SUMMARY"] == name


def test_plain_names_make_plain_file_names():
    names = ["Ana", "Ben Okafor", "Chloé", "王小明", "प्रिया"]
    assert file_names(names) == ["Ana", "Ben-Okafor", "Chloé", "王小明", "प्रिया"]


def test_any_names_make_safe_and_distinct_file_names():
    names = [*AWKWARD, "ana", "Ana", "A B", "A-B", "A/B", "..", "?", "*", "é", "e\u0301", "a\nb"]
    names += ["x" * 300, "x" * 301, "王" * 200]
    found = file_names(names)
    assert len({unicodedata.normalize("NFC", each).casefold() for each in found}) == len(names)
    for each in found:
        assert 0 < len(each.encode()) < 100
        assert not set(each) & set('/\\:*?"<>|\n ') and ".." not in each


def test_an_event_lists_its_breaks_and_tasks(tmp_path):
    [day], [night], unused = events(workshop("Stock, A"), tmp_path)
    assert day["DESCRIPTION"].splitlines()[2:] == ["12:30-13:00 break", "13:00-14:00 Lift"]
    assert day["DESCRIPTION"].splitlines()[1] == "08:00-10:00 Stock, A"
    assert (night["DESCRIPTION"], unused) == ("workshop\n02:00-03:00 Oil", [])


def test_a_revision_at_the_same_moment_has_a_higher_sequence_number(tmp_path):
    numbers = [events(week(), tmp_path)[0][0]["SEQUENCE"] for _ in range(3)]
    assert numbers[0] < numbers[1] < numbers[2] < 2**31
