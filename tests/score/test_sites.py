import pytest

from rostergen.data import read_ward
from rostergen.data.roster import read_roster
from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.report import Report
from rostergen.report.json_object import as_json
from rostergen.score import score

SPEC = "shift Day 08:00 to 16:00\nrole Head, Nurse\nsite North, South\n"
STAFF = [
    {"employee": "Ana", "skills": "Head level 2, Nurse, key"},
    {"employee": "Ben", "skills": "Nurse, South, North cost 4"},
    {"employee": "Cy", "skills": "Nurse, South"},
]


def read(rules, lines, **tables):
    """A line has a word for each day, such as `Head/North`, or `-`."""
    days = len(lines[0].split())
    tables = {"period": [{"days": days}], "staff": STAFF, "demand": [{"min": 0}], **tables}
    ward = read_ward(parse_spec(SPEC + rules), tables)
    assignments = [
        {"employee": person["employee"], "day": day, "shift": f"Day/{post}"}
        for person, line in zip(STAFF, lines, strict=False)
        for day, post in enumerate(line.split())
        if post != "-"
    ]
    return ward, read_roster(ward, {"assignments": assignments})


def cost(rules, *lines, **tables):
    found = score(*read(rules, lines, **tables))
    return found.cost if found.legal else None


def test_people_work_at_their_own_sites_or_at_all_if_they_list_none():
    assert cost("", "Head/North Head/South", "Nurse/North Nurse/South") == 4
    assert cost("", "-", "-", "Nurse/North") is None
    assert cost("", "-", "Head/South") is None


@pytest.mark.parametrize(
    ("cells", "there"),
    [
        ({"site": "South"}, 2),
        ({"role": "Nurse"}, 2),
        ({"role": "Nurse", "site": "south"}, 1),
        ({"role": "Head", "level": 2}, 1),
        ({"role": "Head at North"}, 0),
    ],
)
def test_demand_names_a_role_a_site_or_both(cells, there):
    demand = [{"min": 5, "under": 10, **cells}]
    assert cost("", "Head/South", "Nurse/North", "Nurse/South", demand=demand) == 4 + 10 * (
        5 - there
    )


@pytest.mark.parametrize("when", ["on each shift", "on each day", "at any time"])
def test_a_rule_is_judged_at_each_site_only_if_it_says_so(when):
    rule = "rule r for not staff has key: {}, {}only with people(staff has key)"
    assert cost(rule.format(when, ""), "Head/North", "Nurse/South") == 0
    assert cost(rule.format(when, "at each site, "), "Head/North", "Nurse/South") is None
    assert cost(rule.format(when, "at each site, "), "Head/South", "Nurse/South") == 0


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("count work at North <= 0", 2),
        ("count Day as Head at South <= 0", 1),
        ("count Day at South as (Head or Nurse) <= 0", 2),
        ("count different sites <= 0", 2),
        ("count different sites per 2 days <= 1", 1),
        ("count different sites per 3 days = 1", 2),
        ("shift.role = Nurse", 3),
    ],
)
def test_rules_on_one_line(body, expected):
    rule = f'rule r for staff.name = "Ana": {body} costs 1 each'
    assert cost(rule, "Head/North Head/South - Head/North Nurse/South") == expected


def test_a_pair_shares_a_shift_only_at_one_site():
    rule = "rule r: each pair shares Day <= 0 costs 1 each"
    assert cost(rule, "Head/North Head/South", "Nurse/South Nurse/South") == 1


def test_a_request_for_a_site_holds_in_any_role():
    requests = [{"employee": "Ana", "day": "all", "site": "North", "weight": 3}]
    assert cost("", "Head/North Nurse/North Head/South", requests=requests) == 3


def test_json_gives_role_and_site_apart_and_reads_back():
    ward, roster = read("", ["Head/North", "Nurse/South"])
    written = as_json(Report(ward, roster, score(ward, roster), "feasible"))
    assert [(a["role"], a["site"]) for a in written["assignments"]] == [
        ("Head", "North"),
        ("Nurse", "South"),
    ]
    assert read_roster(ward, written) == roster


def test_a_roster_must_say_where_someone_works():
    ward, _ = read("", ["-"])
    assignments = [{"employee": "Ana", "day": 0, "shift": "Day", "role": "Head"}]
    with pytest.raises(InputError, match="site"):
        read_roster(ward, {"assignments": assignments})
