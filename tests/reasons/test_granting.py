import pytest

from rostergen import InputError

BEST = {"Ana": "NN.DDD.", "Ben": "DDN..NN", "Chloé": "..DNN.D"}  # Ben works a third Night


def grid(folder, lines):
    names = {"D": "Day", "N": "Night", ".": ""}
    rows = [",".join([name, *map(names.get, line)]) for name, line in lines.items()]
    (folder / "roster.csv").write_text("\n".join(["employee,0,1,2,3,4,5,6", *rows]), "utf-8")
    return folder / "roster.csv"


@pytest.fixture
def ask(model, week, tmp_path):
    def explain(*wish, lines=BEST, **options):
        return model.explain(grid(tmp_path, lines), *wish, data=week, threads=1, **options)

    return explain


def test_a_strict_question_stops_at_a_warning(ask, week):
    week["staff"] = [row | {"wte": 1} for row in week["staff"]]
    with pytest.raises(InputError, match="strict"):
        ask("Ben", 0, strict=True)


def test_a_day_off_that_costs_someone_else_their_request(ask, week):
    week["requests"] = [{"employee": "Chloé", "day": 0, "shift": "off", "weight": 7}]
    answer = ask("ben", "1 March")
    assert (answer.answer, answer.extra_cost, answer.proven) == ("possible", 7, True)
    assert str(answer).splitlines() == [
        "To have Ben off on Mon 1 Mar costs 7 more: 2.5 becomes 9.5.",
        "This is proven: no roster that grants it costs less.",
        "",
        "By rule",
        "  requests: +7 (0 becomes 7)",
        "",
        "2 days change for 2 people, the fewest at this cost",
        "  Ben",
        "    Mon 1 Mar: Day becomes off",
        "  Chloé",
        "    Mon 1 Mar: off becomes Day",
        "    +7 requests, Mon 1 Mar: asked to be off, but has Day",
    ]
    assert answer.as_json()["explanation"]["people"] == [
        {"employee": "Ben", "extra_cost": 0},
        {"employee": "Chloé", "extra_cost": 7},
    ]


def test_a_wish_that_cannot_be_granted_gives_the_conflict(ask, week):
    week["leave"] = [{"employee": "Chloé", "day": 0}]
    answer = ask("Ben", 0)
    assert (answer.answer, answer.extra_cost, answer.proven) == ("impossible", None, True)
    assert [cause.rule for cause in answer.result.conflict.causes][2:] == ["wish", "leave"]


def test_a_roster_that_is_not_the_best_does_not_hide_the_price(ask, week):
    week["requests"] = [
        {"employee": "Chloé", "day": 0, "shift": "off", "weight": 7},
        {"employee": "Ana", "day": 3, "shift": "off", "weight": 20},
    ]
    answer = ask("Ben", 0)
    assert answer.extra_cost == -13 and answer.as_json()["explanation"]["best_without"] == 2.5
    assert "against that the wish costs 7" in str(answer)


def test_a_shift_can_be_asked_for_or_against(ask):
    assert str(ask("Ana", "0..1", "Night")) == "Ana is already on Night on 1 Mar and 2 Mar."
    assignments = ask("Ana", "Mon", "Night", wanted=False).result.assignments
    assert [a.employee for a in assignments if (a.day, a.shift) == (0, "Night")] != ["Ana"]


@pytest.mark.parametrize(
    ("wish", "message"),
    [
        (("Anna", 0), "unknown employee .*did you mean"),
        (("Ana", "2027-04-01"), "outside the period"),
        (("Ana", "someday"), "unknown day"),
        (("Ana", 0, "Nihgt"), "unknown shift"),
    ],
)
def test_a_mistaken_question_is_refused(ask, wish, message):
    with pytest.raises(InputError, match=message):
        ask(*wish)


def test_an_illegal_roster_is_refused(ask):
    with pytest.raises(InputError, match=r"breaks hard rules \(cover\)"):
        ask("Ben", 0, lines={**BEST, "Ana": "......."})


def test_days_before_the_first_stay_as_they_are(ask, week):
    week["requests"] = [{"employee": "Ben", "day": 0, "shift": "off", "weight": 7}]
    assert ask("Ben", 5, "Day").extra_cost == -7
    answer = ask("Ben", 5, "Day", first_day="2027-03-06")
    assert (answer.extra_cost, answer.proven, answer.result.bound) == (0, True, 9.5)
    assert {change["day"] for change in answer.as_json()["explanation"]["changes"]} == {5}
    with pytest.raises(InputError, match="Mon 1 Mar is over"):
        ask("Ben", 0, first_day=5)


def test_a_wish_that_only_another_past_would_grant_is_impossible(ask):
    # Chloé has just worked a night and Ana three days, so only Ben can take this Day.
    lines = {"Ana": "DDD.NNN", "Ben": "NN.DDD.", "Chloé": "..NN..D"}
    assert ask("Ben", 3, lines=lines).answer == "possible"
    answer = ask("Ben", 3, lines=lines, first_day=3)
    assert answer.answer == "impossible"
    assert "the frozen past" in {cause.place for cause in answer.result.conflict.causes}


def test_what_the_past_broke_does_not_stop_the_question(ask):
    lines = BEST | {"Ana": "ND.DDD.", "Ben": "DNN..NN"}
    answer = ask("Ben", 5, "Day", lines=lines, first_day=5)
    assert (answer.answer, answer.extra_cost, answer.proven) == ("possible", -2.5, True)
    assert [penalty.rule for penalty in answer.result.penalties if penalty.hard] == ["turn"]
