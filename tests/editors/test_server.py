"""An editor's session with `rostergen lsp`, over its standard input and output."""

import json
import subprocess
import sys
import threading

URI = "file:///ward.rdl"
# It has Windows line ends, a letter of two UTF-16 units, and an accent apart from its letter.
SPEC = (
    'shift "\U0001f319"\r\nshift Soire\u0301e\r\n'
    'rule r: never "\U0001f319" then Soire\u0301e then {}\r\n'
)


def span(line, start, end):
    return {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}


class Editor:
    def __init__(self, server):
        self.server = server

    def tell(self, method, params=None, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def hear(self):
        lines = iter(lambda: self.server.stdout.readline().strip(), b"")
        headers = dict(line.split(b": ") for line in lines)
        return json.loads(self.server.stdout.read(int(headers[b"Content-Length"])))

    def ask(self, method, params=None):
        self.tell(method, params, id=method)
        return self.hear()["result"]

    def ask_at(self, what, line, character):
        position = {"line": line, "character": character}
        return self.ask(
            f"textDocument/{what}", {"textDocument": {"uri": URI}, "position": position}
        )


def test_a_session():
    command = [sys.executable, "-m", "rostergen", "lsp", "--stdio"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        watchdog = threading.Timer(120, server.kill)
        watchdog.start()
        try:
            edit(Editor(server))
            assert server.wait() == 0
        finally:
            watchdog.cancel()
            server.kill()


def edit(editor):
    assert editor.ask("initialize", {"capabilities": {}})["capabilities"]["hoverProvider"]
    editor.tell("initialized", {})

    opened = {"uri": URI, "languageId": "rdl", "version": 1, "text": SPEC.format("of")}
    editor.tell("textDocument/didOpen", {"textDocument": opened})
    [mistake] = editor.hear()["params"]["diagnostics"]
    assert mistake["range"] == span(2, 37, 39)
    assert mistake["message"].endswith("help: did you mean `off`?")

    edits = {item["label"]: item["textEdit"] for item in editor.ask_at("completion", 2, 39)}
    assert edits["off"] == {"range": span(2, 37, 39), "newText": "off"}
    assert '"\U0001f319"' in edits
    assert editor.ask_at("definition", 2, 26) == {"uri": URI, "range": span(1, 6, 13)}

    change = {
        "textDocument": {"uri": URI, "version": 2},
        "contentChanges": [{"text": SPEC.format("off")}],
    }
    editor.tell("textDocument/didChange", change)
    assert editor.hear()["params"] == {"uri": URI, "version": 2, "diagnostics": []}
    assert "**hard**" in editor.ask_at("hover", 2, 10)["contents"]["value"]
    assert editor.ask_at("hover", 9, 99) is None
    outline = editor.ask("textDocument/documentSymbol", {"textDocument": {"uri": URI}})
    assert [symbol["name"] for symbol in outline] == ['"\U0001f319"', "Soirée", "r"]

    editor.tell("textDocument/didClose", {"textDocument": {"uri": URI}})
    assert editor.hear()["params"]["diagnostics"] == []
    editor.ask("shutdown")
    editor.tell("exit")
