"""The language server, which turns the protocol's messages into questions about a Document."""

import asyncio
import functools

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from rostergen.editors.document import Document
from rostergen.editors.hover import hover_text
from rostergen.editors.names import Name, declared_names, fitting, name_at, word_at
from rostergen.editors.positions import Positions
from rostergen.lang.names import quote
from rostergen.version import VERSION

_PAUSE = 0.15  # seconds without typing, after which a spec is checked

_read = functools.lru_cache(maxsize=8)(Document)


class SpecServer(LanguageServer):
    def __init__(self) -> None:
        # The editor sends whole texts, so that it and pygls cannot disagree on where lines end.
        super().__init__(
            "rostergen", VERSION, text_document_sync_kind=types.TextDocumentSyncKind.Full
        )
        self.checks: dict[str, asyncio.TimerHandle] = {}  # those that wait for a pause, by URI
        self.feature(types.TEXT_DOCUMENT_DID_OPEN)(_opened)
        self.feature(types.TEXT_DOCUMENT_DID_CHANGE)(_changed)
        self.feature(types.TEXT_DOCUMENT_DID_CLOSE)(_closed)
        self.feature(types.TEXT_DOCUMENT_HOVER)(_hover)
        self.feature(types.TEXT_DOCUMENT_DEFINITION)(_definition)
        self.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)(_outline)
        after_a_dot = types.CompletionOptions(trigger_characters=["."])
        self.feature(types.TEXT_DOCUMENT_COMPLETION, after_a_dot)(_completion)

    def read(self, uri: str) -> tuple[Document, Positions]:
        source = self.workspace.get_text_document(uri).source
        return _read(source), Positions(source, self.workspace.position_codec.client_num_units)

    def publish_mistakes(self, uri: str, version: int) -> None:
        document, positions = self.read(uri)
        diagnostics = [
            types.Diagnostic(
                positions.range(mistake.at.start, mistake.at.end),
                mistake.message + (f"\nhelp: {mistake.advice}" if mistake.advice else ""),
                severity=types.DiagnosticSeverity.Error,
                source="rostergen",
            )
            for mistake in document.mistakes
        ]
        self.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(uri=uri, diagnostics=diagnostics, version=version)
        )


def _opened(ls: SpecServer, params: types.DidOpenTextDocumentParams) -> None:
    ls.publish_mistakes(params.text_document.uri, params.text_document.version)


def _changed(ls: SpecServer, params: types.DidChangeTextDocumentParams) -> None:
    uri = params.text_document.uri
    if waiting := ls.checks.get(uri):
        waiting.cancel()
    ls.checks[uri] = asyncio.get_running_loop().call_later(
        _PAUSE, ls.publish_mistakes, uri, params.text_document.version
    )


def _closed(ls: SpecServer, params: types.DidCloseTextDocumentParams) -> None:
    uri = params.text_document.uri
    if waiting := ls.checks.pop(uri, None):
        waiting.cancel()
    ls.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri=uri, diagnostics=[]))


def _hover(ls: SpecServer, params: types.HoverParams) -> types.Hover | None:
    document, positions = ls.read(params.text_document.uri)
    text = hover_text(document, positions.offset(params.position))
    return types.Hover(types.MarkupContent(types.MarkupKind.Markdown, text)) if text else None


def _definition(ls: SpecServer, params: types.DefinitionParams) -> types.Location | None:
    document, positions = ls.read(params.text_document.uri)
    name = name_at(document, positions.offset(params.position))
    if name is None or name.place is None:
        return None
    place = positions.range(name.place.start, name.place.end)
    return types.Location(params.text_document.uri, place)


def _outline(ls: SpecServer, params: types.DocumentSymbolParams) -> list[types.DocumentSymbol]:
    document, positions = ls.read(params.text_document.uri)
    return [
        types.DocumentSymbol(
            name=name.kind + name.text if name.kind.endswith(".") else quote(name.text),
            kind=types.SymbolKind[_icon(name)],
            range=positions.range(name.statement.start, name.statement.end),
            selection_range=positions.range(name.place.start, name.place.end),
        )
        for name in declared_names(document)
        if name.place and name.statement
    ]


def _completion(ls: SpecServer, params: types.CompletionParams) -> list[types.CompletionItem]:
    document, positions = ls.read(params.text_document.uri)
    offset = positions.offset(params.position)
    start = word_at(document.text, offset).start
    names, keywords = fitting(document, start)

    def item(text: str, icon: str, detail: str | None, rank: int) -> types.CompletionItem:
        return types.CompletionItem(
            label=text,
            kind=types.CompletionItemKind[icon],
            detail=detail,
            sort_text=f"{rank}{text}",
            text_edit=types.TextEdit(positions.range(start, offset), text),
        )

    items = {word: item(word, "Keyword", None, 2) for word in sorted(keywords)}
    for name in names:
        text = quote(name.text) if name.statement else name.text
        detail = document.written(name.statement) if name.statement else None
        items[text] = item(text, _icon(name), detail, 0 if name.statement else 1)
    return list(items.values())


def _icon(name: Name) -> str:
    """Returns a member that SymbolKind and CompletionItemKind both have."""
    if name.kind.endswith("."):
        return "Field"
    return {"rule": "Function", "function": "Function", "owner": "Module"}.get(
        name.kind, "Constant"
    )
