"""A damaged file is read, or refused with its place. IMPORTER_EXAMPLES makes the search longer."""

import os
import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from rostergen.errors import InputError
from rostergen.score import score
from tests.formats.cases import INSTANCES, SAMPLES, SOLUTIONS, edited, format_of, read_sample
from tests.support.thorough import THOROUGH

NAMES = sorted({name for files in (*INSTANCES.values(), *SOLUTIONS.values()) for name in files})
WORDS = ["", "0", "-1", "9" * 30, "1.5", "²", "off", "None", "Any", "E", "e", "Ana", "Sun", "é"]
WORDS += [",", "|", "=", "(", '"', "#", "<", "&", "\n", "\0", "-", "0001-01-01", "9999-12-31"]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("week.txt", "\n7\n", "\n0\n", ":3: the horizon must be a whole number from 1 to"),
        ("week.txt", "L,450,E", "L,450,X", ":7: unknown shift `X`; expected one of: E, L"),
        ("week.txt", "L,450,E", "E,450,E", ":7: the shift `E` is listed twice"),
        ("week.txt", "L,450,E", "off,450,E", ":7: a shift cannot be called `off`"),
        ("week.txt", "A,2,L,2", "A,2,L", ":17: expected 4 fields (employee, day, shift, weight)"),
        ("week.txt", "6,L,1", "7,L,1", ":25: the day must be a whole number from 0 to 6, not `7`"),
        ("week.txt", "SECTION_STAFF", "", ": SECTION_STAFF is missing or empty"),
        ("week.roster", 'ID="B"', 'ID="C"', ":8: unknown employee `C`"),
        ("short.xml", "</Patterns>", "", ":62: this is not well-formed XML: mismatched tag"),
        ("short.xml", "<Sched", '<!DOCTYPE a [<!ENTITY b "c">]><Sched', ": XML with a DOCTYPE"),
        ("short.xml", "UTF-8", "UTF-99", ":1: its encoding cannot be read"),
        ("short.xml", "<ContractID>part</ContractID>", "", ":48: <Employee> has no <ContractID>"),
        ("short.xml", "2027-01-03", "2027-01-05", ":53: 2027-01-05 is outside the period"),
        ("short.xml", "22:00:00", "late", ":12: expected a time such as 06:30:00, not `late`"),
        ("short-solution.xml", "2027-01-03", "3 Jan", ":6: expected a date"),
        ("scenario.txt", "SKILLS = 2", "SKILLS = 3", ":5: SKILLS announces 3 lines, but 2 follow"),
        ("scenario.txt", "Full 1 Nurse", "Full 2 Nurse", ":22: the count is 2, but 1 names follow"),
        ("history.txt", "1 pair", "1 trio", ":2: this file is for the scenario `trio`"),
        ("history.txt", "1 3 0", "1 3 2", ":5: the counters of runs contradict"),
        ("history.txt", "Ben 0 0 None 0 0 7", "", ": there is no line for the nurse `Ben`"),
        ("demand.txt", "(1,2) ", "", ":5: expected 16 fields"),
        ("sol-week1.txt", "= 2", "= 1", ":6: there are more assignments than"),
        ("sol-week1.txt", "1 pair", "2 pair", ":2: week 2 is also in"),
        ("quarters.txt", "Ben,360,600", "Ben,360,300", ":10: the most minutes must be a whole"),
        ("quarters.txt", "08:15-08:30", "08:15-08:20", ":14: expected quarters of an hour"),
        ("quarters.txt", "08:15-08:30", "08:00-08:15", ":14: this task's cover at this time is"),
        ("quarters.txt", "1,11:00-11:15", "1,05:00-05:15", ":16: this time is outside the horizon"),
        ("quarters.xml", "<ID>2</ID>", "<ID>3</ID>", ":6: the task must be a whole number from 1"),
        ("jobs.dat", "Type = 1", "Type = 2", ":2: only `Type = 1` is known"),
        ("jobs.dat", "Type = 1", "", ":3: expected `Type = ...`, but found `Jobs = 4`"),
        ("jobs.dat", "Jobs = 4", "Jobs = 5", ":3: Jobs announces 5 lines, but 4 follow"),
        ("jobs.dat", "Jobs = 4", "Jobs = 3", ":7: expected `Qualifications = ...`"),
        ("jobs.dat", "250  600", "250  250", ":6: the end must be a whole number from 251 to 1440"),
        ("jobs.dat", "ons = 3", "ons = 2", ":11: there are more lines than"),
        ("jobs.dat", "2:   2   1", "3:   2   1", ":10: the count is 3, but 2 tasks follow"),
        ("jobs.dat", "2:   2   1", "2:   2   4", ":10: a task must be a whole number from 0 to 3"),
        ("jobs.dat", "2:   2   1", "2   1", ":10: expected `count: task task ...`"),
        ("jobs.dat", "3:   0", "2:", ":4: nobody is qualified for task 0"),
    ],
)
def test_a_fault_is_named_with_its_line(name, old, new, message, tmp_path):
    with pytest.raises(InputError, match=re.escape(name + message)):
        read_sample(format_of(name), edited(tmp_path, name, old, new))


@st.composite
def damaged(draw, text):
    for _ in range(draw(st.integers(1, 2))):
        words, lines = re.split(r"(\w+)", text), text.splitlines(keepends=True) or [""]
        word, line = (draw(st.integers(0, len(parts) - 1)) for parts in (words, lines))
        new = draw(st.sampled_from(WORDS))
        match draw(st.sampled_from(["word", "word", "rename", "drop", "repeat", "cut"])):
            case "word":
                text = "".join([*words[:word], new, *words[word + 1 :]])
            case "rename":
                text = "".join(new if old == words[word] else old for old in words)
            case "drop":
                text = "".join(lines[:line] + lines[line + 1 :])
            case "repeat":
                text = "".join(lines[: line + 1] + lines[line:])
            case "cut":
                text = "".join(words[:word])
    return text.encode(draw(st.sampled_from(["utf-8", "utf-8", "utf-8-sig", "utf-16", "cp1252"])))


@pytest.mark.parametrize("name", NAMES)
@settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("IMPORTER_EXAMPLES", 30 if THOROUGH else 15)),
    suppress_health_check=list(HealthCheck),
)
@given(data=st.data())
def test_damage_never_causes_a_crash(name, tmp_path, data):
    (tmp_path / name).write_bytes(data.draw(damaged((SAMPLES / name).read_text())))
    try:
        ward, roster = read_sample(format_of(name), tmp_path / name)
    except InputError as error:
        assert re.search(r"\.(txt|xml|roster|rdl|dat|csv)\b|\brow \d|\btable\b", str(error))
    else:
        assert score(ward, roster).cost >= 0
