import re

import pytest

from rostergen.errors import InputError
from rostergen.lang import parse_spec

# A statement with its caret marked by », and words that the message must have.
SYNTAX = {
    "»rul a: count Night <= 3": "did you mean `rule`",
    "rule a »count Night <= 3": "add `:`",
    "rule a: cont »Night <= 3": "did you mean `count`",
    "rule a: count Night »< 3": "write `<=`",
    "rule a: count Night»": "expected a limit",
    "rule a: count Night <= 3 costs 5 »eech": "did you mean `each`",
    "rule a: count Night in 2 »to 5": "`in 2..5`",
    "rule a: count weekend »worked <= 2": "did you mean `weekends`",
    "rule a: count days »<= 2": 'write `"days"`',
    "rule a: count 8 »<= 2": '`"8"`',
    "rule a: never 8 then »Night": '`"8"`',
    "rule a: never Late »Early": "add `then`",
    "rule a: rest between shifts >= 11 »hours": "write `11h`",
    "rule a: rest between shifts >= »11hrs": "durations look like",
    "rule a: count Night »\u2264 3": "write `<=`",
    "rule a: 1 <= onstretch.days »<= 3": "`X in A..B`",
    'rule a for staff.contract = »"night: count Night <= 3': "never closed",
    "shift Long »day": "double quotes",
    "onstretch { a: sum 1»": "close the bracket",
    "rule a: count Night >= 50%»": "45%..55% of work",
    "rule a: count Night >= 50% of staff».n": "`0.5 * staff.hours`",
    "rule a: count work on 14»/03/2027 <= 1": "year first",
    "rule a: paid time per »168h <= 72h": "`in any 168h`",
    "rule a: run of off <= 4 »skipping leave": "add `,`",
    "rule a: run of off <= 4, »except leave": "`, skipping leave`",
    "rule a: run of off <= 4 costs 5», skipping leave": "before `costs`",
    "rule a: same shift per »block": "`per run of work`",
    "rule a for each »S in Early: count S <= 1": "`that shift`",
    "shifts X = Night »on Sat": "`define`",
    "»costs 5": "indent this line",
}

MEANING = {
    "shift »Night": "already a shift or group called `Night`, on line 3",
    "shift »off": "built-in selector",
    'shift »""': "cannot be empty",
    "shift X 07:00 to »25:00": "not a time of day",
    "shift X 07:00 to »35:00": "`07:00 for 28h`",
    "shift X 07:00 for »200h": "to 168h",
    "shift X 22:00 to 07:00, standby, »break 30min at 23:00": "no breaks",
    "define »leave = off": "built-in selector",
    "staff x for each shift: »int": "`optional`",
    "period x »for each shift: int = 0": "only a staff column",
    'rule a: count work on »"2027-03-14" <= 1': "without quotes",
    "rule a: count work on »2027-02-30 <= 1": "not a date",
    "rule a: count work on »leave <= 1": "selector by itself",
    "rule a: never »Night leave": "add `then`",
    "rule a: count Night in any 4 »weekends <= 1": "calendar weeks",
    "rule a: count Night »in any 168h <= 1": "only paid time",
    "rule a: paid time in any 168h »>= 8h": "maximum only",
    "rule a: count Night per month »from 2027-01-31 <= 1": "not every month",
    "rule a: count Night »per 5 months <= 1": "say where one starts",
    "rule a: count Night in any 7 days <= 1, »skipping leave": "takes `excusing leave`",
    "rule a: count Night <= 1, skipping »off": "takes leave",
    "rule a: after Night, run of off >= 2, »excusing leave": "cannot have `excusing`",
    "rule a: run of off <= 2, skipping leave, »excusing leave": "already has",
    "rule a: repeat work then off, »skipping leave": "takes `excusing leave`",
    "rule a: never work during »off": "takes leave",
    "rule a: repay each rest < 11h with »rest >= 9h within 2 days": "itself too short",
    "rule a: count Night »per week <= 50% of work": "whole period",
    "rule a: count Night then off »in fair share by 1": "state the amount",
    "rule a: count »that shift <= 1": "for each shift",
    "rule a »for each shift: count Night <= 1": "same for each shift",
    "rule a: cover workload costs 5 per »whole hour": "`costs 10 an hour`",
    "shift X, paid »7.33h": "write `440min`",
    "shifts G = Early or »off": "shifts only",
    "role »head": "already a role",
    "days »Sunday": "built-in",
    "weekend »Sat to Sat": "two to four days",
    "week starts »Son": "expected a weekday",
    "allow »4 shifts a day": "from 1 to 3",
    'timezone »"Europe/Copenhagn"': "`Europe/Copenhagen`",
    'timezone »"../../etc/passwd"': "no such time zone",
    "staff »Hours: int": "already a staff column",
    "staff »skills: text": "built-in column",
    "period »history_days: int": "built-in column",
    "staff x: »integer": "the types are",
    "staff x: int = »2.5": "whole number",
    "staff x: int = »staff.n": "must be a constant",
    "staff x: »optional int = 2": "never blank",
    "rule »Cover: count Night <= 3": "built-in rule",
    "rule a for »staff.n: count Night <= 3": "expected a condition",
    "rule a for »shift is Night: count Night <= 3": "cannot read `shift`",
    "rule a for staff.contract = »night: count Night <= 3": '`"night"`',
    "rule a: count »Nihgt <= 3": "did you mean `Night`",
    "rule a: count »Sun <= 3": "`work on Sun`",
    "rule a: count »off as Head <= 3": "`as` follows shifts",
    "rule a: count Night <= »8h": "expected a number as the limit, found a duration",
    "rule a: count Night <= »onstretch.days": "cannot read `onstretch`",
    "rule a: count Night »in 5..2": "range is empty",
    "rule a: count Night <= 1 div »0": "divides by zero",
    "rule a: count Night <= »2147483648": "too large",
    "rule a: count Night per »0 days <= 1": "from 1 to",
    "rule a: count Night »per week in fair share by 1": "whole period",
    "rule a: count off »in fair share by 1": "state the amount",
    "rule a: count Night in fair share of »staff.n by 1": "same for everyone",
    "rule a: paid time <= »40": "`40h`",
    "rule a: paid time <= »hours": "`staff.hours`",
    "rule a: paid time <= staff.hours + »staff.n": "expected a duration",
    "rule a: rest between shifts »in 11h..20h": "minimum only",
    "rule a: after »not Night, rest >= 11h": "can match a day off",
    "rule a: after »Late then Night, run of off >= 2": "one series",
    "rule a: after Night, run of »weekends off >= 1": "run of days",
    "rule a: never »2 or more Night": "fixed length",
    "rule a: count Night <= 3 costs »-5 each": "cannot be negative",
    "rule a: count Night <= 3 costs table 5, »4": "cannot cost less",
    "rule a: count Night <= 3 costs table »staff.spare": "may be blank",
    "rule a: count Night <= 3 costs 5 »per 15min": "amount of time",
    "rule a: count Night <= 3 costs 5 each »under": "no minimum",
    "rule a: count Night <= 3 costs 5 over, 6 »over": "already has a cost",
    "rule a: on each day, people <= »staff.n": "cannot read staff columns",
    "rule a: on each day, people <= 2 costs »staff.n each": "cannot read staff columns",
    "rule a: on each day, people <= 2 costs »5": "`costs 10 each`",
    "rule a: on each day, people <= 2 costs table 5, »6": "cannot shrink",
    "rule a: on each day, returning >= »0.5 * people": "whole constant",
    "rule a: on each day, »people <= people": "counts nobody",
    "rule a: on each day »off, people <= 2": "not days off",
    "rule a: on each day »Early on Sat or Late on Sun, people <= 2": "unclear",
    "rule a: on each day, apart by »staff.tutor": "into groups",
    "rule a: on each day, only with »staff.flag": "`people(CONDITION)`",
    "rule a: shift is Early or »Late": "`shift is (A or B)`",
    "rule a: onstretch.»dys <= 3": "did you mean `days`",
    "rule a: onstretch.paid <= »3": "expected a duration",
    "rule a: onstretch.days <= »shift.day": "both `onstretch` and `shift`",
    "rule a: »onstretch.days": "no limit",
    "rule a: »staff.n <= 3": "reads nothing of the roster",
    "rule a: »onstretch.days / 2 <= 3": "`div`",
    "rule a: onstretch.days * »staff.part <= 3": "round",
    "rule a: onstretch.paid + »staff.hours / 7 <= 3h": "round",
    "rule a: onstretch.days + »staff.spare <= 3": "may be blank",
    "rule a: »shift.type < last.type": "cannot compare",
    "rule a: onstretch.days <= 3 costs onstretch.shifts each »up to 9": "`min`",
    "onstretch { »days: sum 1 }": "built in",
    "onstretch { a: b + 1; b: »a }": "`a` -> `b` -> `a`",
    "onstretch { a: sum shift.type != »last.type }": "before the first component",
    "onstretch { a: starts »days, then 1 }": "before the first component",
    "onstretch { a: starts 0, then a + »at_end }": "once it is complete",
    "onstretch { a: starts 1, then »a + shift.paid }": "expected a duration",
    "onstretch { a: starts shift.type, then »3 }": "expected a shift",
    "onstretch { a: sum »staff.part }": "round",
    "offstretch { a: sum »shift.paid }": "cannot read `shift`",
    "shift { »a: sum 1 }": "move it to `onstretch`",
    "line { a: »day.paid }": "cannot read `day`",
}


@pytest.mark.parametrize(("marked", "words"), (SYNTAX | MEANING).items())
def test_one_message_at_the_right_place(refusal, marked, words):
    message = refusal(marked.replace("»", ""))
    assert re.findall(r"^<spec>:(\d+):(\d+):", message, re.M) == [
        ("13", str(marked.index("»") + 1))
    ]
    assert words in message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "has no shifts"),
        ("shift D\nrule r: rest between shifts >= 11h", "needs clock times"),
        ("shift D\nrule r: onstretch.end <= 11h", "needs clock times"),
        ("shift D\nrule r: paid time <= 11h", "no shift has any paid time"),
        ("shift D\nweek starts Sun\nweek starts Mon", "already set on line 2"),
        ("shift D\nrule r: never D\nrule R: never off", "already a rule called `r`"),
        ("shift D\n  shift N", "a new one is not indented"),
    ],
)
def test_mistakes_between_statements(text, words):
    with pytest.raises(InputError, match=words):
        parse_spec(text)


def test_mistakes_come_together_and_in_order_without_their_echoes():
    text = """\
rule a: count Dya <= 3
shift Day 07:00 to 15:00
shift Night 22:00 - 07:00
staff hours: time
line { x: sum nothing }
rule b: count Night <= staff.hours
rule c: line.x <= 3
rule d: count Day <=
"""
    with pytest.raises(InputError) as caught:
        parse_spec(text, "w.rdl")
    assert re.findall(r"^w.rdl:(\d+):", str(caught.value), re.M) == ["1", "3", "4", "5", "8"]


def test_the_list_stops_at_twenty(refusal):
    message = refusal("nonsense\n" * 500)
    assert message.count("found `nonsense`") == 20
    assert message.endswith("stopped after 20 mistakes")


def test_caret_allows_for_wide_letters_and_tabs(refusal):
    shown = refusal("rule 夜:\tcount 夜勤 <= 3").splitlines()
    assert shown[1:3] == [" 13 | rule 夜: count 夜勤 <= 3", "    |                ^^^^"]


def test_long_lines_are_cut_and_control_characters_hidden(refusal):
    message = refusal(f"rule r: count Night <= {'1 + ' * 60}\x1b[2J{' + 1' * 60}")
    assert "U+001B" in message and "\x1b" not in message
    assert max(map(len, message.splitlines())) < 160
