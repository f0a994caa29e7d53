"""Reads XML safely, and keeps each element's line for messages."""

import datetime
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path
from xml.sax import ContentHandler, SAXParseException
from xml.sax.xmlreader import AttributesImpl, Locator

from rostergen.errors import InputError
from rostergen.formats.place import FilePath, FilePlace, shown


@dataclass(slots=True)
class Element(FilePlace):
    tag: str
    attributes: dict[str, str]
    children: list["Element"] = field(repr=False)
    pieces: list[str] = field(repr=False)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def all(self, *tags: str) -> list["Element"]:
        """The elements at the end of a path of tags."""
        found = [self]
        for tag in tags:
            found = [child for parent in found for child in parent.children if child.tag == tag]
        return found

    def optional(self, tag: str) -> "Element | None":
        found = [child for child in self.children if child.tag == tag]
        if len(found) > 1:
            raise found[1].error(f"<{self.tag}> has more than one <{tag}>")
        return found[0] if found else None

    def one(self, tag: str) -> "Element":
        found = self.optional(tag)
        if found is None:
            raise self.error(f"<{self.tag}> has no <{tag}>")
        return found

    def attribute(self, name: str) -> str:
        if name not in self.attributes:
            raise self.error(f"<{self.tag}> has no `{name}`")
        return self.attributes[name].strip()

    def among(self, what: str, names: Collection[str]) -> str:
        return self.known(self.text, what, names)

    def date(self) -> datetime.date:
        try:
            return datetime.date.fromisoformat(self.text)
        except ValueError:
            raise self.error(
                f"expected a date such as 2010-01-31, not {shown(self.text)}"
            ) from None

    def day(self, start: datetime.date, days: int) -> int:
        day = (self.date() - start).days
        if not 0 <= day < days:
            raise self.error(f"{self.text} is outside the period of {days} days from {start}")
        return day


def read_xml(path: FilePath, *roots: str) -> Element:
    """The root element, which must have one of these tags."""
    from defusedxml import DefusedXmlException, sax

    builder = _Builder(str(path))
    try:
        sax.parseString(Path(path).read_bytes(), builder, forbid_dtd=True)
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror or error}") from None
    except SAXParseException as error:
        place = FilePlace(str(path), error.getLineNumber() or 1)
        raise place.error(f"this is not well-formed XML: {error.getMessage()}") from None
    except DefusedXmlException:
        raise InputError(f"{path}: XML with a DOCTYPE is not read; remove that part") from None
    except (LookupError, ValueError) as error:
        raise InputError(f"{path}:1: its encoding cannot be read: {error}") from None
    [root] = builder.open[0].children
    if root.tag not in roots:
        expected = " or ".join(f"<{tag}>" for tag in roots)
        raise root.error(f"expected {expected}, but the file holds <{root.tag}>")
    return root


class _Builder(ContentHandler):
    def __init__(self, path: str) -> None:
        super().__init__()
        self.open = [Element(path, 1, "", {}, [], [])]

    def setDocumentLocator(self, locator: Locator) -> None:
        self._where = locator

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        parent = self.open[-1]
        line, attributes = self._where.getLineNumber() or 1, dict(attrs.items())
        element = Element(parent.path, line, name, attributes, [], [])
        parent.children.append(element)
        self.open.append(element)

    def endElement(self, name: str) -> None:
        self.open.pop()

    def characters(self, content: str) -> None:
        self.open[-1].pieces.append(content)
