"""Where each value of a JSON document stands, so that findings can point at it."""

import json
import re
from collections.abc import Callable, Iterable
from functools import cached_property

from ..core.findings import Finding, Path, Remark
from ..wire import Text

_TOKEN = re.compile(
    r'(?P<string>"(?:[^"\\]|\\.)*+")(?P<colon>\s*:)?'  # a string, or a key with its colon
    r"|[\[\]{},]"
    r'|[^\s\[\]{},"]+'  # a number, true, false or null
)


class JsonLocator:
    """Call it with remarks to get findings, each at its value in a well-formed document.

    `other_path` gives the path of a field's second spelling, for a document that lacks the first.
    """

    def __init__(self, text: Text, other_path: Callable[[Path], Path] | None = None) -> None:
        self._text = text
        self._other_path = other_path

    def __call__(self, remarks: Iterable[Remark]) -> list[Finding]:
        return [self._finding(remark) for remark in remarks]

    @cached_property
    def _tokens(self) -> dict[Path, re.Match[str]]:
        """The first token of each value. Most documents have no finding, and never need these."""
        tokens: dict[Path, re.Match[str]] = {}
        path: list[str | int] = []
        for token in _TOKEN.finditer(self._text.whole):
            mark = token[0]
            if token["colon"]:
                path[-1] = json.loads(token["string"])
            elif mark in ("]", "}"):
                path.pop()
            elif mark == ",":
                # An array goes on to its next index, and an object waits for its next key.
                path[-1] = path[-1] + 1 if isinstance(path[-1], int) else ""
            else:
                tokens[tuple(path)] = token
                if mark == "[":
                    path.append(0)
                elif mark == "{":
                    path.append("")
        return tokens

    def _finding(self, remark: Remark) -> Finding:
        """If the value is absent, the finding is at the nearest one that would hold it."""
        path = remark.path
        if self._other_path and path[:1] not in self._tokens:
            path = self._other_path(path)
        depth = len(path)
        while path[:depth] not in self._tokens:
            depth -= 1
        token = self._tokens[path[:depth]]
        # A string or an array has rows or items, but no fields, so the message names no more.
        if token[0].startswith(('"', "[")):
            has_index = depth < len(path) and isinstance(path[depth], int)
            path = path[: depth + 1] if has_index else path[:depth]
        return finding_at(remark.on(*path).named(), self._text, token.start(), len(token[0]))


def finding_at(remark: Remark, text: Text, offset: int, length: int = 1) -> Finding:
    """The remark at so many characters into the document."""
    row = 0
    while offset > len(text.lines[row]):
        offset -= len(text.lines[row]) + 1
        row += 1
    indent = text.indent if row == 0 else 0
    line = " " * indent + text.lines[row].rstrip("\r")
    return remark.at(text.first_line + row, indent + offset + 1, length, line)
