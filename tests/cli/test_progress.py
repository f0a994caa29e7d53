import io

from rostergen import Progress
from rostergen.cli.progress import ProgressLine


def shown(stream, *moments):
    line = ProgressLine(stream)
    for seconds, cost, bound in moments:
        line(Progress(seconds=seconds, cost=cost, bound=bound))
    line.clear()
    return stream.getvalue()


def test_a_log_has_the_first_roster_then_changes_at_a_readable_pace():
    moments = (0.1, None, 5), (0.2, 20, 5), (0.3, 10, 5), (1.3, 10, 5), (9, 10, 5), (40, 10, 5)
    assert [" ".join(line.split()) for line in shown(io.StringIO(), *moments).splitlines()] == [
        "0.2 s best 20 bound 5 gap 75%",
        "1.3 s best 10 bound 5 gap 50%",
        "40.0 s best 10 bound 5 gap 50%",
    ]


def test_costs_pro_rata_are_shown_as_in_the_summary():
    moments = (1, 13823 / 12, 3002 / 3), (2, 3002 / 3, 3002 / 3)
    assert [line.split()[2:6] for line in shown(io.StringIO(), *moments).splitlines()] == [
        ["best", "1151.92", "bound", "1000.66"],
        ["best", "1000.67", "bound", "1000.67"],
    ]


def test_a_terminal_has_one_line_that_is_wiped_at_the_end(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    text = shown(terminal, (0.1, None, None), (0.2, 0, 0))
    assert "\n" not in text
    assert text.endswith("gap 0%\x1b[K\r\x1b[K")
