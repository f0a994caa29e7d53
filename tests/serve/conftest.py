import subprocess
import sys
import time

import pytest
from starlette.testclient import TestClient

from rostergen.serve.actions import Planner
from rostergen.serve.routes import application

ADDRESS = "http://127.0.0.1:8750"
ROSTER = """\
employee,0,1,2,3,4,5,6
Ana,Day,Day,Night,Night,,,
Ben,Night,Night,,,Day,Day,Day
Chloé,,,Day,Day,Night,Night,Night
"""


class Tab:
    """Asks what the page would, of an application in this process."""

    def __init__(self, app):
        self.client = TestClient(app, ADDRESS, headers={"Origin": ADDRESS})
        self.client.get("/?token=secret")
        self.period = {}
        self.refresh()

    def refresh(self):
        self.state = self.client.get("/api/state", params=self.period).json()
        return self.state

    def act(self, action, status=200, **order):
        return self._post(action, status, {}, json=order)

    def upload(self, name, content, status=200):
        return self._post("upload", status, {"name": name}, content=content)

    def search(self, action, **order):
        self.act(action, **order)
        return self.wait()

    def wait(self):
        deadline = time.monotonic() + 120
        while self.refresh()["job"]:
            assert time.monotonic() < deadline
            time.sleep(0.05)
        return self.state["outcome"]

    def _post(self, action, status, query, **body):
        query |= {"version": self.state["version"], **self.period}
        response = self.client.post(f"/api/{action}", params=query, **body)
        assert response.status_code == status, response.text[:300]
        answer = response.json()
        self.state = answer.get("state", self.state)
        return answer


@pytest.fixture
def open_tab():
    """Tabs on one folder share a server."""
    planners = {}

    def open_tab(folder):
        return Tab(application(planners.setdefault(folder, Planner(folder)), "secret"))

    yield open_tab
    for planner in planners.values():
        planner.close()


@pytest.fixture
def tab(tiny, open_tab):
    """A tab on the tiny ward, with a legal draft."""
    (tiny / "draft-roster.csv").write_text(ROSTER, "utf-8")
    return open_tab(tiny)


@pytest.fixture
def serve():
    """Starts the command on a free port of loopback, and gives its process and its address."""
    processes = []

    def serve(folder, *options):
        command = [sys.executable, "-m", "rostergen", "serve", folder, "--port=0", "--no-browser"]
        processes.append(subprocess.Popen([*command, *options], stdout=subprocess.PIPE, text=True))
        processes[-1].stdout.readline()
        return processes[-1], processes[-1].stdout.readline().strip()

    yield serve
    for process in processes:
        process.terminate()
        process.communicate(timeout=30)
