"""Reads, checks and saves the spec for the page's editor."""

import contextlib
import re

from rostergen import InputError, check_spec
from rostergen.serve.order import Order
from rostergen.serve.workspace import Workspace
from rostergen.text import read_text


def spec_text(workspace: Workspace) -> str:
    spec = workspace.contents().spec
    with contextlib.suppress(InputError):
        return re.sub("\r\n?", "\n", read_text(workspace.path(spec.name))) if spec else ""
    return ""


def spec_mistakes(workspace: Workspace, order: Order) -> dict[str, object]:
    """Lists the mistakes in a text that is not saved yet, each with its line and column."""
    try:
        check_spec(order.get("text", ""), "spec")
    except InputError as error:
        found = (
            re.match(r"(?s)spec(?::(\d+):(\d+))?: (.*)|.*", m) for m in str(error).split("\n\n")
        )
        return {
            "mistakes": [
                {"line": int(m[1] or 1), "column": int(m[2] or 1), "text": m[3] or m[0]}
                for m in filter(None, found)
            ]
        }
    return {"mistakes": []}


def save_spec(workspace: Workspace, order: Order) -> None:
    spec, text = workspace.contents().spec, order.get("text", "")
    if order.get("before", "") != spec_text(workspace):
        raise InputError(
            "the spec was changed elsewhere while you edited it; copy your text, and press Revert"
        )
    name = spec.name if spec else "ward.rdl"
    check_spec(text, name)
    workspace.commit("the change to the spec", {name: text.encode()})
