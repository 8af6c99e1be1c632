"""Parses an XML document, and finds the line and column of a value in it.

Python's fast parser does not say where an element stood, and few elements ever need that. So the
place is sought only for a finding: the nth element of the tree is the nth start tag of the text.
"""

import re
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import defusedxml.ElementTree

from ..core import rules
from ..core.findings import DecodeError, Finding, Remark
from ..wire import Text
from .origins import Origin

# A start tag, or else a comment, a CDATA section or a processing instruction, in which a < is text.
_MARKUP = re.compile(r"<(?:(?P<start>[^/!?])|!--.*?-->|!\[CDATA\[.*?]]>|\?.*?\?>)", re.DOTALL)
# A whole start tag, such as <Area code="1">. A > within quotes does not end it.
_START_TAG = re.compile(r"""(?P<name><[^\s/>]+)(?:[^>"']|"[^"]*"|'[^']*')*+>""", re.ASCII)
# code="1", in either kind of quotes.
_ATTRIBUTE = re.compile(r"""(?P<name>[^\s=]+)\s*=\s*(["'])(?P<value>.*?)\2""", re.ASCII | re.DOTALL)
# The text after any white space, up to the next tag or the end of its line.
_LINE_OF_TEXT = re.compile(r"\s*+(?P<value>[^<\r\n]*)", re.ASCII)


class _Position(NamedTuple):
    """A character of the document, and the row that it is on. Both count from 0."""

    offset: int
    row: int


class _LocalNames(dict[str, str]):
    """Each tag without its namespace. A report has thousands of elements, but few tags."""

    def __missing__(self, tag: str) -> str:
        self[tag] = tag.rpartition("}")[2]
        return self[tag]


class Tree:
    """The elements of a document, without their namespaces. Raises DecodeError if it is broken."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self._document = text.whole
        self.root = self._parse()
        # In the order of the document.
        self.elements = list(self.root.iter())
        names = _LocalNames()
        for element in self.elements:
            element.tag = names[element.tag]
        # The start tags that have been found so far, and the search for the rest.
        self._start_tags: dict[Element, int] = {}
        matches = (match for match in _MARKUP.finditer(self._document) if match.lastgroup)
        self._search = zip(self.elements, matches, strict=False)
        self._last_position = _Position(0, 0)

    def _parse(self) -> Element:
        first_line = self._text.first_line
        # Only a DTD can define entities, and so make a parser do harm. The guarded parser, which
        # is much slower, gets any text that may have one. A NUL makes expat read UTF-16.
        may_have_dtd = "<!DOCTYPE" in self._document or "\0" in self._document
        try:
            if may_have_dtd:
                return defusedxml.ElementTree.fromstring(self._document, forbid_dtd=True)
            return ElementTree.fromstring(self._document)
        except (ElementTree.ParseError, defusedxml.ElementTree.ParseError) as error:
            line, column = error.position
            remark = rules.XML_SYNTAX(why=str(error).partition(": line")[0])
            raise DecodeError([remark.at(first_line + line - 1, column + 1)]) from None
        except defusedxml.DefusedXmlException:
            raise DecodeError([rules.XML_SYNTAX("dtd").at(first_line)]) from None

    def finding(self, remark: Remark, origin: Origin | None) -> Finding:
        """The remark at its origin, or else at the start of the document."""
        if origin is None:
            return remark.at(self._text.first_line)
        start, end = self._span(origin)
        row = self._row_of(start)
        column = start - self._document.rfind("\n", 0, start)
        length = max(len(self._document[start:end].rstrip()), 1)
        line = self._text.lines[row].rstrip("\r")
        return remark.at(self._text.first_line + row, column, length, line)

    def _span(self, origin: Origin) -> tuple[int, int]:
        """The start and the end of the value or, where there is none, of the element's name."""
        tag = _START_TAG.match(self._document, self._offset_of(origin.element))
        if tag is None:  # The text is UTF-16 that was taken for another encoding.
            return 0, 0
        for attribute in _ATTRIBUTE.finditer(self._document, tag.end("name"), tag.end()):
            if attribute["name"] == origin.attribute:
                return attribute.span("value")
        if tag[0].endswith("/>"):
            return tag.span("name")
        text = _LINE_OF_TEXT.match(self._document, tag.end())
        if text and origin.row:
            text = self._line_below(text.start("value"), origin.row) or text
        return text.span("value") if text and text["value"] else tag.span("name")

    def _line_below(self, offset: int, rows: int) -> re.Match[str] | None:
        """The text so many rows below an offset, if the document is that long."""
        for _ in range(rows):
            offset = self._document.find("\n", offset) + 1
            if offset == 0:
                return None
        return _LINE_OF_TEXT.match(self._document, offset)

    def _offset_of(self, wanted: Element) -> int:
        if wanted not in self._start_tags:
            for element, match in self._search:
                self._start_tags[element] = match.start()
                if element is wanted:
                    break
        return self._start_tags.get(wanted, 0)

    def _row_of(self, offset: int) -> int:
        """Counts on from the last finding, so that many findings cost little more than one."""
        last = self._last_position
        if offset >= last.offset:
            row = last.row + self._document.count("\n", last.offset, offset)
        else:
            row = last.row - self._document.count("\n", offset, last.offset)
        self._last_position = _Position(offset, row)
        return row


def children(parents: list[Element], *tags: str) -> list[Element]:
    """The elements that these tags lead to, a level for each tag, in the order of the document.

    It is `findall("A/B")`, but several times as fast: ElementTree follows a path in Python, and
    finds a single tag in C.
    """
    for tag in tags:
        if not parents:
            break
        found: list[Element] = []
        for parent in parents:
            found += parent.findall(tag)
        parents = found
    return parents
