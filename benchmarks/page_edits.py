"""Times edits on the planner's page in Chromium, from the key to the frame that shows its effect.

    python -m benchmarks.page_edits --people 50 --days 31

The ward is invented. It has the starter's rules, a workbook with leave and six wishes for each
person, one warning, and a published roster. A third of the cells are pinned before pins are timed.
"""

import argparse
import datetime
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from random import Random

import rostergen
from rostergen.data import write_tables
from tests.report.page.browser import Browser

_ON_DUTY = {"Early": 0.28, "Late": 0.2, "Night": 0.1}  # shares of the staff
_START = datetime.date(2027, 3, 1)
# The frame is drawn between the request for it and the task that follows.
_STOPWATCH = """
window.taken = [];
addEventListener("keydown", (event) => (window.pressed = event.timeStamp), true);
import("/static/store.js").then(({ listeners }) => listeners.push((state, whole) => whole &&
  requestAnimationFrame(() => setTimeout(() => taken.push(performance.now() - pressed)))));
"""


def write_ward(folder: Path, people: int, days: int) -> None:
    random, names = Random(0), [f"Nurse {number + 1}" for number in range(people)]

    def date(day: int) -> datetime.date:
        return _START + datetime.timedelta(day)

    spec, workbook, _ = rostergen.init(folder)
    workbook.unlink()
    tables = {
        "period": [{"start": _START, "days": days}],
        "staff": [{"employee": name, "weekly_hours": "34h", "phone": "1234"} for name in names],
        "demand": [
            {"shift": shift, "min": round(people * share), "under": 100}
            for shift, share in _ON_DUTY.items()
        ],
        "requests": [
            {"employee": name, "date": date(day), "shift": "off", "weight": 5}
            for name in names
            for day in random.sample(range(days), 6)
        ],
        "leave": [
            {"employee": name, "from": date(day), "to": date(day + 4), "paid": "7h"}
            for name in names[::5]
            for day in [random.randrange(days - 4)]
        ],
    }
    write_tables(tables, workbook)
    result = rostergen.compile(spec).solve(work_limit=1, threads=1)
    result.write(folder / "draft-roster.csv")
    result.write(folder / "published" / "1" / "roster.csv")


def measure(browser: Browser, address: str, people: int, times: int) -> dict[str, list[float]]:
    browser.open(address, 1366, 900)
    browser.wait_for("document.querySelector('td.current')")
    browser.value(_STOPWATCH)
    browser.point_at("td.current", click=True)

    def timed(*keys: str) -> float:
        browser.press(*keys)
        return browser.call(
            "Runtime.evaluate",
            expression="new Promise(function wait(done) {"
            " taken.length ? done(taken.pop()) : setTimeout(wait, 50, done) })",
            awaitPromise=True,
        )["result"]["value"]

    taken = {"a cell": [timed("ArrowDown", "n", "Enter") for _ in range(times)]}
    taken["undo"] = [timed("Control+z") for _ in range(times // 2)]
    browser.press(*["PageUp"] * (people // 10), *["Shift+ArrowDown"] * (people // 3), "Shift+ ")
    timed(" ")
    taken["a pin"] = [timed("ArrowDown", " ") for _ in range(times)]
    return taken


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--people", type=int, default=50)
    parser.add_argument("--days", type=int, default=31)
    parser.add_argument("--times", type=int, default=20, help="edits of each kind")
    parser.add_argument("--chromium", default="chromium", help="the browser's program")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        ward = Path(scratch, "ward")
        write_ward(ward, options.people, options.days)
        command = [sys.executable, "-m", "rostergen", "serve", ward, "--port=0", "--no-browser"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            browser = Browser(options.chromium, Path(scratch, "profile"))
            try:
                address = [server.stdout.readline() for _ in range(2)][1].strip()
                taken = measure(browser, address, options.people, options.times)
            finally:
                browser.close()
                server.terminate()
    print("| edit | median, ms | slowest, ms |\n|---|---:|---:|")
    for kind, times in taken.items():
        print(f"| {kind} | {statistics.median(times):.0f} | {max(times):.0f} |")


if __name__ == "__main__":
    main()
