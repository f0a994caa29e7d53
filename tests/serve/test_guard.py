"""Requests go to the application in this process, and never over a network."""

from pathlib import Path

import pytest

from rostergen.serve.routes import MOST_UPLOAD


@pytest.mark.parametrize("path", ["/", "/?token=wrong", "/api/state", "/static/main.js", "/report"])
def test_nothing_is_given_without_the_token(tab, path):
    assert tab.client.get(path).status_code == 200
    tab.client.cookies.clear()
    assert tab.client.get(path).status_code == 403


@pytest.mark.parametrize(
    "headers",
    [{"Host": "other.test", "Origin": "http://other.test"}, {"Origin": "http://127.0.0.1:9"}],
)
def test_another_name_or_origin_is_refused(tab, headers):
    assert tab.client.get("/api/state", headers=headers).status_code == 403


def test_a_change_needs_an_origin(tab):
    del tab.client.headers["Origin"]
    assert tab.client.post("/api/undo", json={}).status_code == 403


@pytest.mark.parametrize("name", ["../a.csv", "..\\a.csv", ".a.csv", "a.py", "a.xlsx", ""])
def test_an_upload_needs_a_plain_name_and_a_known_kind(tab, tiny, name):
    before = set(tiny.rglob("*"))
    tab.upload(name, b"a,b\n", 400)
    assert set(tiny.rglob("*")) == before


def test_an_upload_is_limited(tab):
    sent = tab.client.post("/api/upload?name=a.csv", content=bytes(MOST_UPLOAD + 1))
    assert sent.status_code == 413


def test_it_stays_inside_the_folder(tab, tmp_path_factory):
    outside = tmp_path_factory.mktemp("outside")
    Path("published").symlink_to(outside)
    assert "outside the ward" in tab.act("publish", 400)["error"] and not any(outside.iterdir())
    Path("private.txt").write_text("not a table")
    assert tab.client.get("/download?name=staff.csv").status_code == 200
    for query in "name=private.txt", "name=../staff.csv", "name=roster.csv&published=..":
        assert tab.client.get(f"/download?{query}").status_code == 404
    assert tab.client.get("/api/state?period=..").status_code == 400
