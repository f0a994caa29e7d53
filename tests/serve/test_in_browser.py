"""A month's work in Chromium. With ROSTERGEN_PICTURES=FOLDER, it keeps pictures of the steps."""

import base64
import json
import os
import shutil
from pathlib import Path

import pytest

import rostergen
from rostergen.data import write_tables
from tests.report.page.browser import running

SHOP = Path(__file__).parents[2] / "examples" / "shop"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    yield from running(tmp_path_factory)


class Page:
    def __init__(self, browser, keyboard):
        self.browser, self.keyboard, self.press = browser, keyboard, browser.press

    def shows(self, selector, text=""):
        found = f"[...document.querySelectorAll({json.dumps(selector)})]"
        test = f"e => e.checkVisibility() && e.textContent.includes({json.dumps(text)})"
        self.browser.wait_for(f"{found}.some({test})")

    def go_to(self, selector, key="Tab"):
        self.shows(selector)
        for _ in range(150):
            if self.browser.value(f"document.activeElement.matches({json.dumps(selector)})"):
                return
            self.press(key)
        pytest.fail(f"{key} does not lead to {selector}")

    def click(self, selector):
        self.shows(f"{selector}:enabled")
        if not self.keyboard:
            return self.browser.point_at(selector, click=True)
        later = f"document.querySelector({json.dumps(selector)})"
        before = self.browser.value(f"document.activeElement.compareDocumentPosition({later}) & 2")
        self.go_to(selector, "Shift+Tab" if before else "Tab")
        self.press("Enter")

    def cell(self, person, day):
        return f".roster tbody tr:nth-child({person + 1}) td:nth-of-type({day + 1})"

    def choose(self, person, day):
        if not self.keyboard:
            return self.browser.point_at(self.cell(person, day), click=True)
        self.go_to("td.current")
        self.press("Home", "PageUp", *["ArrowDown"] * person, *["ArrowRight"] * day)

    def column(self, day):
        return self.browser.texts(f".roster tbody td:nth-of-type({day + 1})")

    def picture(self, name):
        if folder := os.environ.get("ROSTERGEN_PICTURES"):
            data = self.browser.call("Page.captureScreenshot")["data"]
            Path(folder, f"{name}.png").write_bytes(base64.b64decode(data))

    def assert_fits_and_is_quiet(self):
        assert self.browser.value("document.documentElement.scrollWidth <= innerWidth")
        assert not self.browser.seen("Runtime.exceptionThrown")
        assert not [e for e in self.browser.seen("Log.entryAdded") if "Policy" in str(e)]


def test_a_month_with_the_keyboard_alone(browser, serve, tmp_path, tmp_path_factory):
    page = Page(browser, keyboard=True)
    browser.open(serve(tmp_path)[1], 1366, 900)
    page.click("#example")
    page.shows("#verdict", "No roster yet")
    workbook = (tmp_path / "ward.xlsx").read_bytes()
    page.picture("1-blank")

    page.choose(0, 1)
    page.press("n", "Enter", "ArrowLeft", " ")
    page.shows(page.cell(0, 1) + ".pinned", "N")
    page.choose(2, 7)
    page.press("Shift+ArrowRight")
    page.click("#leave")
    page.go_to("#until")
    page.press("ArrowDown")
    page.click("dialog .primary")
    page.shows(page.cell(2, 9), "AL")
    page.choose(3, 12)
    page.click("#wish")
    page.click("dialog .primary")
    page.shows(page.cell(3, 12) + ".wished")

    page.press("Control+Enter")
    page.shows("#verdict.good")
    browser.value("running.hidden || document.getElementById('stop').click()")  # to save time
    page.shows("#solve:enabled")
    assert page.column(1)[0] == "N" and page.column(8)[2] == "AL"
    page.picture("3-solved")
    solved = shutil.copy(tmp_path / "draft-roster.csv", tmp_path_factory.mktemp("desktop"))

    page.choose(0, 2)
    page.press("e", "Enter")
    page.shows("#penalties", "rest")
    page.shows("#verdict.bad")
    page.press("ArrowLeft")
    page.picture("4-breach")
    page.press("Control+z")
    page.shows("#verdict.good")
    page.choose(0, 1)
    page.press("Shift+ArrowRight", "Control+c", "End", "Control+v")
    page.shows("#message", "no room for 1 cell")
    assert page.column(27)[0] == "N"
    picker = browser.call("Runtime.evaluate", expression="file")["result"]["objectId"]
    browser.call("DOM.setFileInputFiles", files=[solved], objectId=picker)
    page.shows("#message", "The draft is now")
    page.shows("#verdict.good")

    page.click("[data-tab=publish]")
    page.click("#publish")
    page.shows("#versions", "Version 1")
    page.click("[data-tab=roster]")
    sick = page.column(23).index("L")
    page.choose(sick, 23)
    page.click("#sick")
    page.shows("dialog", "already works")
    page.picture("5-sick")
    page.click("dialog .primary")
    page.shows("td.changed")
    page.picture("6-repair")
    page.click("#accept")
    page.shows("#solve:enabled")
    assert page.column(23)[sick] == "SL"

    page.click("[data-tab=publish]")
    page.shows("#unpublished", "differs from version 1")
    page.click("#publish")
    page.shows("#versions", "Version 2")
    page.picture("7-publish")
    page.click("#next")
    page.shows("#verdict", "No roster yet")
    page.shows("dialog", "history")
    page.assert_fits_and_is_quiet()
    assert rostergen.check(tmp_path / "ward.rdl", tmp_path / "published/2/roster.xlsx").legal
    assert (tmp_path / "ward.xlsx").read_bytes() == workbook


def test_a_ward_of_her_own_with_the_mouse_at_tablet_width(browser, serve, tiny):
    page, marked_up = Page(browser, keyboard=False), "<img src=x>"
    tables = {
        "period": [{"start": "2027-03-01", "days": 7}],
        "staff": [{"employee": name} for name in ("Ana", "Ben", marked_up)],
        "demand": [{"shift": shift, "min": 1, "max": 1} for shift in ("Day", "Night")],
        "Sickness": [
            {"employee": "Ana", "date": "2027-03-02"},
            {"employee": "Ben", "date": "soon"},
        ],
    }
    write_tables(tables, tiny / "ours.xlsx")
    address = serve(tiny / "ward", "--host=127.0.0.2")[1]
    assert address.startswith("http://127.0.0.2:")
    browser.open(address, 820, 1100)
    page.shows("#example")
    browser.drop(tiny / "ours.xlsx", tiny / "tiny.rdl")
    page.shows("#warnings .here", "soon")
    page.shows("#read", "3 people")
    page.picture("8-data")

    page.click("[data-tab=roster]")
    page.choose(1, 1)
    page.click("#leave")
    page.click("dialog .primary")
    page.shows(page.cell(1, 1) + ".leave")
    page.click("#solve")
    page.shows("#outcome", "No legal roster exists")
    page.picture("9-conflict")
    page.click(".causes [value=cover]")
    page.click("dialog .primary")
    page.shows("#verdict", "Optimal roster")
    page.shows("#figures", "1 short")
    page.shows("#day-cover .short", "0 of 1")

    page.choose(page.column(4).index("D"), 4)
    page.click("#why")
    page.click("dialog .primary")
    page.shows("#outcome", "Why not?")
    page.shows("td.changed")
    page.picture("10-why")
    page.click("#discard")
    page.shows("#solve:enabled")
    browser.point_at(".roster tbody th", click=True)
    page.click("#pin")
    page.shows(page.cell(0, 6) + ".pinned")
    assert marked_up in browser.texts(".roster tbody th") and not browser.value(
        "document.images[0]"
    )
    page.assert_fits_and_is_quiet()

    page.click("[data-tab=rules]")
    page.go_to("#mode-1")
    page.press("End")
    page.shows("#rules .set", "nights")
    page.click("#spec")
    page.press("Control+End", *"rule few: count Dya <= 1")
    page.shows("#spec-lines .wrong", "Dya")
    page.picture("11-rules")
    page.press(*["ArrowLeft"] * 7, "Delete", "Delete", *"ay")
    page.click("#save-spec")
    page.shows("#rules", "few")
    page.shows("#verdict.bad")
    page.assert_fits_and_is_quiet()


def test_a_shop_is_followed_stopped_and_given_other_times(browser, serve, tmp_path):
    page, folder = Page(browser, keyboard=False), shutil.copytree(SHOP, tmp_path / "shop")
    browser.open(serve(folder)[1], 1366, 900)
    page.go_to("#seconds")
    page.press("End")  # ten minutes, so that only Stop ends it
    page.click("#solve")
    page.shows("#progress", "cost")
    page.shows(".roster .times")
    assert not (folder / "draft-roster.csv").exists()
    page.picture("12-searching")
    page.press("Delete")
    page.shows("#message", "A search is running")
    page.click("#stop")
    page.shows("#pin:enabled")
    assert rostergen.check(folder / "shop.rdl", folder / "draft-roster.csv").legal

    page.choose(0, 2)
    page.click("#shift-buttons button")
    page.press(*"9-16", "Enter", "ArrowLeft", " ")
    page.shows("#about-cell", "pinned")
    page.shows("#about-cell", "Flex 09:00-16:00 @")
    page.press("F2")
    assert browser.value("document.activeElement.value") == "Flex 09:00-16:00"
    assert not browser.texts("#warning-count")
    page.assert_fits_and_is_quiet()
