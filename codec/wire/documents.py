"""Stream → Text for JSON and XML: single documents, so that a broken one costs only itself."""

import codecs
import re
from collections.abc import Iterable, Iterator

from ..core import rules
from ..core.findings import Remark
from .charsets import DAMAGE, decode_line, guess
from .compression import PackingError
from .limits import DOCUMENT_BYTES, JSON_DEPTH
from .stream import JSON, XML, Stream
from .texts import Text

# A JSON string, even one that is cut short, or a bracket outside any string.
_STRING_OR_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]')
_BETWEEN_OBJECTS = " \t\r\n,[]\x1a\ufeff"
# The start of a telegram's JSON: {"kind": "tide".
_OBJECT_WITH_KIND = re.compile(r'\{.*"kind"\s*:')
# A line that is not indented and closes an object.
_LAST_LINE = re.compile(rb"(?=\S).*\}[\s,\]]*$")
# The encoding of JSON is told from no more lines than this.
_DECIDING_LINES = 200
# The end of a report, or the start of the next document.
_XML_BOUNDARY = re.compile(rb"<(?:/(?:\w++:)?Report\s*>|(?P<opens>\?xml\s))")
# White space, the end-of-file mark of DOS, and a byte order mark.
_BEFORE_XML = b" \t\r\n\x1a" + codecs.BOM_UTF8
# A boundary may lie across two chunks, so the search goes back this far.
_LONGEST_BOUNDARY = 32
# The encoding in <?xml version="1.0" encoding="UTF-8"?>.
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["']([\w-]{1,20})["']""")


def documents(stream: Stream) -> Iterator[Text]:
    if stream.form == JSON:
        return _json_documents(stream.chunks, stream.encoding)
    return _xml_documents(stream.chunks, stream.encoding)


def _too_long() -> PackingError:
    return PackingError(rules.LONG_TELEGRAM("document", most=DOCUMENT_BYTES))


def _cut(chunks: Iterable[bytes], boundary: re.Pattern[bytes]) -> Iterator[bytes]:
    """The stream in parts that end after each `boundary`, or before it if its group matches."""
    held = bytearray()
    for chunk in chunks:
        searched = max(0, len(held) - _LONGEST_BOUNDARY)
        held += chunk
        start = 0
        matches = boundary.finditer(held, searched)
        for end in [match.start() if match.lastgroup else match.end() for match in matches]:
            if end > start:
                yield bytes(held[start:end])
            start = end
        del held[:start]
        if len(held) > DOCUMENT_BYTES:
            raise _too_long()
    yield bytes(held)


def _checked(form: str, first_line: int, text: str, encoding: str, indent: int = 0) -> Text:
    """The document, or its refusal if some of its bytes were not in the encoding."""
    if DAMAGE in text:
        line = first_line + text.count("\n", 0, text.index(DAMAGE))
        return Text.refused(rules.ENCODING("document", encoding=encoding).at(line))
    return Text(form, first_line, text.split("\n"), [], indent=indent)


def _xml_documents(chunks: Iterable[bytes], encoding: str | None) -> Iterator[Text]:
    line = 1
    try:
        for part in _cut(chunks, _XML_BOUNDARY):
            data = part.lstrip(_BEFORE_XML)
            if data:
                first_line = line + part.count(b"\n", 0, len(part) - len(data))
                yield _xml_document(data, first_line, encoding)
            line += part.count(b"\n")
    except PackingError as error:
        yield Text.refused(error.remark.at(line))


def _xml_document(data: bytes, first_line: int, given_encoding: str | None) -> Text:
    """Editors convert a file and leave its declaration, so valid UTF-8 is taken as UTF-8."""
    encoding = given_encoding or "utf-8"
    text = decode_line(data, encoding)
    if DAMAGE in text and not given_encoding:
        encoding = _declared_encoding(data)
        text = decode_line(data, encoding)
    return _checked(XML, first_line, text.rstrip("\x1a"), encoding)


def _declared_encoding(data: bytes) -> str:
    declaration = _DECLARED.match(data)
    declared = declaration[1].lower() if declaration else b""
    if declared in (b"shift_jis", b"shift-jis", b"windows-31j", b"cp932"):
        return "cp932"
    return "euc_jp" if declared == b"euc-jp" else "utf-8"


def _json_documents(chunks: Iterable[bytes], encoding: str | None) -> Iterator[Text]:
    """Top-level objects: one, one a line, or the items of an array."""
    scanner = _JsonScanner(encoding or "utf-8")
    try:
        lines = _cut(chunks, re.compile(b"\n"))
        for line in lines:
            batch = [line]
            if not encoding and not line.isascii():
                batch = _to_the_end_of_the_object(line, lines)
                encoding = scanner.encoding = _json_encoding(b"".join(batch))
            for data in batch:
                yield from scanner.scan(decode_line(data, scanner.encoding))
    except PackingError as error:
        yield Text.refused(error.remark.at(scanner.start_of_next))
        return
    yield from scanner.finish()


def _to_the_end_of_the_object(line: bytes, lines: Iterator[bytes]) -> list[bytes]:
    """A short line of kana can be valid in several encodings, so more must decide."""
    batch = [line]
    while len(batch) < _DECIDING_LINES and not _LAST_LINE.match(batch[-1]):
        following = next(lines, None)
        if following is None:
            break
        batch.append(following)
    return batch


def _json_encoding(data: bytes) -> str:
    """UTF-8, unless another encoding reads every byte."""
    name = guess(data)
    return "utf-8" if DAMAGE in decode_line(data, name) else name


class _JsonScanner:
    """Finds where each object ends by counting brackets, and leaves the parsing to others."""

    def __init__(self, encoding: str) -> None:
        self.encoding = encoding
        self._line = 0
        # The open object: where it began, its text so far, and how many brackets are open.
        self._first_line = 0
        self._indent = 0
        self._parts: list[str] = []
        self._size = 0
        self._depth = 0
        # After a fault, lines are skipped until one starts a new object.
        self._is_skipping = False

    @property
    def start_of_next(self) -> int:
        """The line on which the object that is not yet given starts."""
        return self._first_line if self._parts else self._line + 1

    def scan(self, line: str) -> Iterator[Text]:
        """The objects that end on this line."""
        self._line += 1
        self._size += len(line)
        if self._size > DOCUMENT_BYTES:
            raise _too_long()
        if self._starts_new_object(line):
            yield from self.finish()
            self._is_skipping = False
        if not self._is_skipping:
            yield from self._count_brackets(line)

    def finish(self) -> Iterator[Text]:
        """The open object, whole or not."""
        if self._parts:
            text = "".join(self._parts).rstrip()
            yield _checked(JSON, self._first_line, text, self.encoding, self._indent)
        self._forget_object()

    def _starts_new_object(self, line: str) -> bool:
        """Whether the line starts an object even if the one before it was left open."""
        if self._is_skipping:
            return line.startswith("{")
        if line.rstrip() == "{":
            awaits_value = self._parts and self._parts[-1].rstrip().endswith(("[", ",", ":"))
            return not awaits_value
        return bool(_OBJECT_WITH_KIND.match(line))

    def _count_brackets(self, line: str) -> Iterator[Text]:
        start = 0  # The column of what has not been given yet.
        outer_arrays = 0
        for token in _STRING_OR_BRACKET.finditer(line):
            mark = token[0]
            was_in_object = self._depth > 0
            if was_in_object:
                if mark in ("{", "["):
                    self._depth += 1
                elif mark in ("}", "]"):
                    self._depth -= 1
            elif mark == "{" and not line[start : token.start()].strip(_BETWEEN_OBJECTS):
                start = self._indent = token.start()
                self._first_line = self._line
                self._depth = 1
            elif mark == "[":
                outer_arrays += 1
            elif mark != "]":
                break
            if max(self._depth, outer_arrays) > JSON_DEPTH:
                yield self._fault(rules.NESTING(most=JSON_DEPTH), token.start())
                return
            if was_in_object and not self._depth:
                self._parts.append(line[start : token.end()])
                yield from self.finish()
                start = token.end()
        if self._depth:
            self._parts.append(line[start:])
        elif line[start:].strip(_BETWEEN_OBJECTS):
            yield self._fault(rules.JSON_SYNTAX("no-object"), start)

    def _fault(self, remark: Remark, column: int) -> Text:
        self._forget_object()
        self._is_skipping = True
        return Text.refused(remark.at(self._line, column + 1))

    def _forget_object(self) -> None:
        self._parts = []
        self._size = 0
        self._depth = 0
