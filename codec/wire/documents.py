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

_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]')
_BETWEEN = " \t\r\n,[]\x1a\ufeff"
_FRESH_OBJECT = re.compile(r'\{.*"kind"\s*:')
_LAST_LINE = re.compile(rb"(?=\S).*\}[\s,\]]*$").match
_DECIDING_LINES = 200
_XML_BOUNDARY = re.compile(rb"</(?:\w+:)?Report\s*>|(?=<\?xml\s)")
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["']([\w-]{1,20})["']""")


def documents(stream: Stream) -> Iterator[Text]:
    return (_json_documents if stream.form == JSON else _xml_documents)(
        stream.chunks, stream.encoding
    )


def _too_long() -> PackingError:
    return PackingError(rules.LONG_TELEGRAM("document", most=DOCUMENT_BYTES))


def _cut(chunks: Iterable[bytes], boundary: re.Pattern[bytes]) -> Iterator[bytes]:
    """The stream in parts that end where `boundary` does."""
    held = bytearray()
    for chunk in chunks:
        searched = max(0, len(held) - 32)
        held += chunk
        start = 0
        for end in [match.end() for match in boundary.finditer(held, searched)]:
            if end > start:
                yield bytes(held[start:end])
            start = end
        del held[:start]
        if len(held) > DOCUMENT_BYTES:
            raise _too_long()
    yield bytes(held)


def _checked(form: str, first_line: int, text: str, encoding: str, indent: int = 0) -> Text:
    if DAMAGE in text:
        line = first_line + text.count("\n", 0, text.index(DAMAGE))
        return Text.refused(rules.ENCODING("document", encoding=encoding).at(line))
    return Text(form, first_line, text.split("\n"), [], indent=indent)


def _xml_documents(chunks: Iterable[bytes], encoding: str | None) -> Iterator[Text]:
    line = 1
    try:
        for part in _cut(chunks, _XML_BOUNDARY):
            data = part.lstrip(b" \t\r\n\x1a" + codecs.BOM_UTF8)
            if data:
                first = line + part.count(b"\n", 0, len(part) - len(data))
                name = encoding or _xml_encoding(data)
                yield _checked(XML, first, decode_line(data, name).rstrip("\x1a"), name)
            line += part.count(b"\n")
    except PackingError as error:
        yield Text.refused(error.remark.at(line))


def _xml_encoding(data: bytes) -> str:
    """Editors convert a file and leave its declaration, so valid UTF-8 is taken as UTF-8."""
    declared = match[1].lower() if (match := _DECLARED.match(data)) else b""
    if DAMAGE not in data.decode(errors="replace"):
        return "utf-8"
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
        yield Text.refused(error.remark.at(scanner.first if scanner.parts else scanner.line + 1))
        return
    yield from scanner.finish()


def _to_the_end_of_the_object(line: bytes, lines: Iterator[bytes]) -> list[bytes]:
    """A short line of kana can be valid in several encodings, so more must decide."""
    batch = [line]
    while len(batch) < _DECIDING_LINES and not _LAST_LINE(batch[-1]):
        if (following := next(lines, None)) is None:
            break
        batch.append(following)
    return batch


def _json_encoding(data: bytes) -> str:
    """UTF-8, unless another encoding reads every byte."""
    name = guess(data)
    return "utf-8" if DAMAGE in decode_line(data, name) else name


class _JsonScanner:
    def __init__(self, encoding: str) -> None:
        self.encoding = encoding
        self.line = self.first = self.indent = 0
        self.parts: list[str] = []
        self.size = self.depth = 0
        self.lost = False  # after a fault, until a line starts a new object

    def finish(self) -> Iterator[Text]:
        if self.parts:
            yield _checked(
                JSON, self.first, "".join(self.parts).rstrip(), self.encoding, self.indent
            )
        self.parts, self.size, self.depth = [], 0, 0

    def _fault(self, remark: Remark, column: int) -> Text:
        self.parts, self.size, self.depth, self.lost = [], 0, 0, True
        return Text.refused(remark.at(self.line, column + 1))

    def _starts_afresh(self, line: str) -> bool:
        if line.rstrip() == "{":
            return not (self.parts and self.parts[-1].rstrip().endswith(("[", ",", ":")))
        return bool(_FRESH_OBJECT.match(line))

    def scan(self, line: str) -> Iterator[Text]:
        self.line += 1
        self.size += len(line)
        if self.size > DOCUMENT_BYTES:
            raise _too_long()
        if self._starts_afresh(line) or (self.lost and line.startswith("{")):
            yield from self.finish()
            self.lost = False
        if self.lost:
            return
        start = outer = 0
        for token in _TOKEN.finditer(line):
            mark = token[0]
            if self.depth:
                self.depth += (mark in "{[") - (mark in "}]")
            elif mark == "{" and not line[start : token.start()].strip(_BETWEEN):
                start, self.depth, self.first = token.start(), 1, self.line
                self.indent = start
            elif mark not in "[]":
                break
            else:
                outer += mark == "["
                if outer <= JSON_DEPTH:
                    continue
            if max(self.depth, outer) > JSON_DEPTH:
                yield self._fault(rules.NESTING(most=JSON_DEPTH), token.start())
                return
            if not self.depth:
                self.parts.append(line[start : token.end()])
                yield from self.finish()
                start = token.end()
        if self.depth:
            self.parts.append(line[start:])
        elif line[start:].strip(_BETWEEN):
            yield self._fault(rules.JSON_SYNTAX("no-object"), start)
