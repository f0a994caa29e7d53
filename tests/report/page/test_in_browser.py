from dataclasses import replace

import pytest

from rostergen.api.checking import checked
from rostergen.report import write_report
from tests.report.page.browser import running
from tests.report.wards import (
    AWKWARD,
    SPEC,
    apron,
    awkward,
    crews,
    make_report,
    rotating,
    split_week,
    week,
    without_roster,
    workshop,
)
from tests.support.shop import shop, typed

TRACE = {"trace": [(0.1, None, 10), (0.5, 90, 40), (2, 57, 50)]}


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    yield from running(tmp_path_factory)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report's page, and afterwards checks that it logged no error and fetched nothing."""
    path = tmp_path / "roster.html"

    def show(report, **window):
        write_report(report, path)
        browser.open(path, **window)
        return browser

    yield show
    assert not browser.seen("Runtime.exceptionThrown") + browser.seen("Log.entryAdded")
    fetched = {each["request"]["url"] for each in browser.seen("Network.requestWillBeSent")}
    assert {url for url in fetched if not url.startswith("data:")} == {path.as_uri()}


def overflows(page):
    return page.value("document.documentElement.scrollWidth > innerWidth")


def test_shows_every_part(show):
    page = show(week(bound=50, stats=TRACE))
    assert page.texts(".figures b") == ["All kept", "1 short", "0 of 1", "57"]
    assert page.texts(".roster tbody tr:first-child td") == ["E", "E", "", "", "N", "N", ""]
    assert len(page.texts(".roster .leave")) == 1
    assert page.texts(".cover .short") == ["01+"]
    assert page.texts("#people tbody tr:first-child > *") == [
        "Ana",
        "4",
        "41.5",
        "at least 24",
        "2",
        "1",
        "20",
    ]
    assert page.texts("summary b") == ["cover", "30", "nights", "20", "hours", "4", "requests", "3"]
    assert page.texts("figcaption b") == ["Cost 57", "Bound 50"]
    assert page.value("document.querySelector('svg .cost path').getTotalLength()") > 100


def test_pointing_at_a_mark_explains_it(show):
    page = show(week())
    assert page.texts(".roster .soft") == ["N", "N", "Ben", "L"]
    page.point_at(".roster td.soft")
    assert page.texts("#tip b") == ["nights · 26 Mar to 27 Mar · cost 20"]
    assert page.texts(".lit") == ["N", "N"]
    page.point_at("h1")
    assert page.texts("#tip") == []


def test_a_listed_penalty_leads_to_its_cells(show):
    page = show(week())
    page.point_at("details:last-of-type tr", click=True)
    assert page.value("document.activeElement.textContent") == "L"


def test_broken_hard_rules_stand_out(show):
    page = show(make_report({"Ana": "L E E"}, status="infeasible"))
    assert page.texts(".verdict") == ["Not a legal roster"]
    assert page.texts(".roster .hard") == ["L", "E"]


def test_rules_across_people_mark_those_involved_or_the_day(show):
    spec = SPEC + "rule few: on each day, people = 1 costs 1 each"
    page = show(make_report({"Ana": "E E . E", "Ben": "L . . ."}, spec))
    assert page.texts(".roster td.soft") == ["E", "L"]
    assert page.texts(".cover tbody tr:last-child > *") == ["Rule few", "", "", "!", ""]


def test_roles_and_two_shifts(show):
    page = show(split_week())
    assert page.texts(".roster tbody tr:first-child .split div") == ["MH", "EN"]


def test_finding_a_person(show):
    page = show(make_report({"Ana": "E", "Chloé": "L"}))
    page.point_at("#find", click=True)
    page.call("Input.insertText", text="CHLOE")
    assert page.texts(":is(.roster, #people) tbody th") == ["Chloé", "Chloé"]


def test_text_stays_text(show):
    page = show(awkward(stats={"notes": ["<u>note</u>"]}))
    assert page.texts(".roster tbody th") == AWKWARD
    assert page.texts("h1") == ["<i>=ward</i> & co"]
    page.point_at(".roster td.soft")
    assert page.texts("#tip b")[0].startswith("</script><b> · ")
    assert page.value("document.querySelectorAll('u, h1 i, th b, script').length") == 1


@pytest.mark.parametrize("width", [375, 800, 1280])
def test_a_month_never_widens_the_window(show, width):
    assert not overflows(show(rotating(8, 35, stats=TRACE), width=width))


def test_the_dates_stay_in_view_above_150_people(show):
    page = show(rotating(150, 28))
    page.point_at(".roster tbody tr:nth-child(100) th")
    assert page.value("document.querySelector('.roster thead').getBoundingClientRect().top") == 0


def test_a_year_is_shown_in_blocks(show):
    page = show(rotating(3, 365))
    assert page.value("document.querySelectorAll('.roster tbody td').length") == 3 * 365
    assert len(page.texts("nav a[href^='#from']")) == len(page.texts(".block")) == 11
    assert not overflows(page)


def test_the_roster_alone_prints_on_one_page(show):
    page = show(rotating(20, 31, stats=TRACE))
    assert page.pdf().count(b"/Type /Page\n") > 1
    page.value("window.print = () => {}")
    page.point_at("#print-roster", click=True)
    assert page.pdf().count(b"/Type /Page\n") == 1


def test_without_a_roster(show):
    page = show(without_roster("unknown", bound=10, stats={"trace": [(1, None, 10)]}))
    assert page.texts(".verdict") == ["No roster found"]
    assert page.texts("figcaption b") == ["Bound 10"]
    assert page.texts("table") == []


def choose(page, selector, position):
    script = f"const list = document.querySelector({selector!r}); list.selectedIndex = {position}"
    page.value(f"{{ {script}; list.dispatchEvent(new Event('change')) }}")


def test_the_workload_plot_opens_on_the_worst_day_and_moves(show):
    page = show(apron())
    assert page.texts(".figures b") == ["All kept", "1.5 h", "5 h", "38.7%", "21.5"]
    assert page.texts(".reading") == [
        "1 h uncovered · 4 h of robustness uncovered · efficiency 46.7%"
    ]
    page.point_at(".strip g", click=True)
    assert page.texts(".reading")[0].startswith("0.5 h uncovered · 1 h of")
    choose(page, ".span", 1)
    assert page.texts(".reading")[0].startswith("1.5 h uncovered · 5 h of")


def test_the_plot_is_read_by_the_clock_when_the_clocks_change(show):
    page = show(apron("2027-03-27"))
    page.point_at(".plot")  # about 11 hours have passed there
    (reading,) = page.texts(".reading")
    assert reading.startswith("Sun 28 Mar 12:")
    assert reading.endswith(": workload 0, robust level 0, cover 2")


def test_the_timeline_shows_a_day_or_a_person(show):
    page = show(workshop("</div>'<b>"))
    assert page.texts("#unplaced tbody th") == ["Lift", "Audit"]
    assert page.texts(".lanes b") == ["", "Not placed", "Ana", "Ben"]
    assert page.texts(".person .task") == ["</div>'<b>", "Lift", "Oil"]
    assert page.value("document.querySelector('.lanes .pause').title") == "Break 12:30-13:00"
    night, oil = page.value(
        "[...document.querySelectorAll('.person:last-child i')].map(e => e.offsetLeft)"
    )
    assert oil > night
    choose(page, ".by", 1)
    page.point_at("#timeline [aria-label=Next]", click=True)
    assert page.texts(".lanes i") == ["", "Oil"]
    assert page.texts("#optional td") == ["1", "Ben", "1", "Di"]


def test_groups_and_lines_but_not_the_method(show):
    page = show(replace(crews(), stats={"method": "minimum-cost flow"}))
    assert page.texts(".groups td") == ["2", "Ana, Ben", "0", "", "1", "Cy"]
    assert page.texts("#people td:last-child") == ["1", "1", "3", ""]
    assert page.texts("#lines td") == ["2", "Ana, Ben"]
    assert page.texts(".note") == []


def test_shows_times_and_activities(show, tmp_path):
    ward = shop()
    cells = "07:00-14:00 @10:00 [Till 07:00-10:00; Stock 10:30-14:00],,"
    page = show(checked(ward, typed(ward, tmp_path, f"employee,0,1,2\nAna,{cells}")))
    assert page.texts(".roster .times span") == ["07:00", "14:00"]
    assert page.texts(".lanes .spell") == ["Till", "Stock"]
    fills = "[...document.querySelectorAll('.spell')].map(e => getComputedStyle(e).background)"
    assert len(set(page.value(fills))) == 2
    page.point_at("#workload tbody tr:last-child", click=True)
    assert page.value("document.querySelector('.curve').value") == "Stock"
    assert not overflows(page)
