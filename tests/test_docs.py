"""Runs what the README and the docs show, each page in a folder with a copy of examples/.

- A block marked `file=NAME` is written to that file.
- An `sh` block runs under `bash -e`. A command that should fail ends with `# exits 1`.
- The `python` blocks of a page run as one script, after the others.
- A block marked `skip`, or in any other language, is not run.

The README's commands start as a user's would. Those of the other pages start warm, to save time.
"""

import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

from tests.support.warm_start import warm_environment

ROOT = Path(__file__).parent.parent
ALL_PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]


def blocks(page):
    found = re.findall(r"^( *)```(.*)\n((?s:.*?))^\1```$", page.read_text("utf-8"), re.MULTILINE)
    return [(marks.split() or [""], textwrap.dedent(text)) for _, marks, text in found]


def is_run(marks):
    return marks[0] in ("sh", "python") and len(marks) == 1


@pytest.fixture(scope="session")
def warm():
    with warm_environment() as environment:
        yield environment


def run(command, folder, env=None):
    done = subprocess.run(
        command, cwd=folder, env=env, stdin=subprocess.DEVNULL, capture_output=True, text=True
    )
    assert done.returncode == 0, f"{command[-1]}\n{done.stdout[-2000:]}\n{done.stderr[-4000:]}"


@pytest.mark.parametrize(
    "page",
    [page for page in ALL_PAGES if any(is_run(marks) for marks, _ in blocks(page))],
    ids=lambda page: page.name,
)
def test_what_a_page_shows_works(page, tmp_path, warm):
    environment = None if page.name == "README.md" else warm
    ignore = shutil.ignore_patterns("generated")
    shutil.copytree(ROOT / "examples", tmp_path / "examples", ignore=ignore)
    python = []
    for marks, text in blocks(page):
        if marks[-1].startswith("file="):
            file = tmp_path / marks[-1].removeprefix("file=")
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text, "utf-8")
        elif marks == ["sh"]:
            script = re.sub(r"# exits (\d+)$", r"&& exit 1 || test $? = \1", text, flags=re.M)
            run(["bash", "-e", "-o", "pipefail", "-c", script], tmp_path, environment)
        elif marks == ["python"]:
            python.append(text)
    if python:
        run([sys.executable, "-c", "\n".join(python)], tmp_path)


@pytest.mark.parametrize("page", ALL_PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    for file, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
            assert anchor in anchors, f"{file}#{anchor}"
