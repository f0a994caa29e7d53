"""Shows a roster: in the terminal, as JSON, and as the files that `-o` names."""

from rostergen.report.json_object import as_json
from rostergen.report.outputs import check_output, write_report
from rostergen.report.report import Report
from rostergen.report.terminal import print_report

__all__ = ["Report", "as_json", "check_output", "print_report", "write_report"]
