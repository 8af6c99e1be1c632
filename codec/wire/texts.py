"""Frame → Text: decodes the bytes, and parts each telegram from the text around it."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..core import dateline, rules
from ..core.findings import Finding, Remark
from ..core.kana import narrow
from .charsets import DAMAGE, decode_line, guess
from .frames import Frame
from .headings import OTHER, Headings
from .stream import XML

# Control characters, those that turn the direction of a text, and the two that are no characters.
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffe\uffff]")
_PRINTABLE_ASCII = b"\n" + bytes(range(0x20, 0x7F))
# A NIL bulletin is a heading and that word, so a longer text is not searched for it.
_NIL_BULLETIN = re.compile(r"[^\n]*\sNIL\s*=?\s*", re.IGNORECASE)
_LONGEST_NIL = 200
# "NIL" or "NIL=", which says that there is nothing to report.
_NIL_LINE = re.compile(" *NIL[ =]*")
# Five-digit groups, or the katakana text's full stop. No title has these.
_SIGN_OF_A_TELEGRAM = re.compile(r"[0-9]{5} +[0-9]{5}|｣")
# A kana heading with * or ? in place of a character: ｷﾛ*ｱﾒ1 ﾌｸｲ.
_GARBLED_HEADING = re.compile(r"(?=.*[*?])[ｦ-ﾟ0-9*?]{4,12} [ｦ-ﾟ*? ]+")
_MOST_TITLE_LINES = 20
# <?xml, <Report or <jmx:Report.
_XML_START = re.compile(r"\s*<(?:\?xml|(?:\w+:)?Report)\b")
_MOST_LINES_ABOVE_XML = 3


class Text(NamedTuple):
    """One telegram, or JSON or XML document; or, with no kind, what is passed over or refused."""

    kind: str | None
    first_line: int
    lines: list[str]
    findings: list[Finding]
    # XML that came as a telegram does: under a heading, or in an envelope.
    in_feed: bool = False
    # How many characters stand before a JSON object on its first line.
    indent: int = 0

    @property
    def whole(self) -> str:
        return "\n".join(self.lines)

    @staticmethod
    def refused(finding: Finding) -> "Text":
        return Text(None, finding.line, [], [finding])


class _Start(NamedTuple):
    """The row of a frame at which a text starts."""

    kind: str | None
    row: int


class _Section(NamedTuple):
    """The rows of a frame that make one text."""

    kind: str | None
    start: int
    stop: int


def texts(frames: Iterable[Frame], headings: Headings) -> Iterator[Text]:
    """Harmless text under no heading is the title of the next telegram, if one comes."""
    title: Text | None = None
    has_given_any = False
    for frame in frames:
        for text in _texts_in(frame, headings):
            if text.kind is None and not text.findings:
                title = title or text
                continue
            if title:
                note = rules.TITLE(found=title.lines[0].strip()).at(title.first_line)
                text.findings.insert(0, note)
                title = None
            has_given_any = True
            yield text
    if title:
        rule = rules.STRAY if has_given_any else rules.NO_TELEGRAM
        title.findings.append(_on_row(rule(found=title.lines[0].strip()), title, 0))
        yield title


def _texts_in(frame: Frame, headings: Headings) -> Iterator[Text]:
    if frame.damage:
        yield Text(None, frame.first_line, [], [frame.damage])
        return
    data = b"".join(frame.lines)
    encoding = frame.encoding or guess(data)
    if encoding == "utf-8" and b"\r" not in data:
        lines = data.decode(errors="replace").split("\n")
    else:
        lines = [decode_line(line.rstrip(b"\r\n"), encoding) for line in frame.lines]

    xml_row = None if frame.is_ours else _xml_row(lines)
    if xml_row is not None:
        report = [lines[xml_row].lstrip(), *lines[xml_row + 1 :]]
        text = Text(XML, frame.first_line + xml_row, report, [], in_feed=True)
        yield _checked(text, encoding, headings)
        return

    notes = frame.notes[:1]
    if b"\r" in data and not frame.in_envelope:
        notes.append(rules.LINE_END().at(frame.first_line))
    for section in _sections(frame.kind, lines, headings):
        text = _without_empty_ends(section, lines, frame.first_line)
        if text.kind:
            text.findings.extend(notes)
        is_lone_end_mark = not text.kind and text.whole.strip() in ("=", "＝")
        if text.lines and not is_lone_end_mark:
            yield _checked(text, encoding, headings)


def _xml_row(lines: list[str]) -> int | None:
    """Where XML starts, if it does. JMA's feeds send it under a heading, like any telegram."""
    for row, line in enumerate(lines[: _MOST_LINES_ABOVE_XML + 1]):
        if _XML_START.match(line):
            return row
    return None


def _without_empty_ends(section: _Section, lines: list[str], first_line: int) -> Text:
    start, stop = section.start, section.stop
    while start < stop and not lines[start].strip():
        start += 1
    while start < stop and not lines[stop - 1].strip():
        stop -= 1
    return Text(section.kind, first_line + start, lines[start:stop], [])


def _sections(kind: str | None, lines: list[str], headings: Headings) -> Iterator[_Section]:
    """The frame's telegram, those that follow it without a heading, and stray text."""
    if kind == OTHER:
        yield _Section(kind, 0, len(lines))
        return
    starts = _starts(kind, "\n".join(lines), headings)
    stops = [start.row for start in starts[1:]] + [len(lines)]
    for start, stop in zip(starts, stops, strict=True):
        end = stop
        if start.kind:
            # A telegram without its = may be followed by the title of the next.
            last_line = headings.outline(start.kind).last_line
            while end > start.row + 1 and not _can_end(lines[end - 1], last_line):
                end -= 1
        yield _Section(start.kind, start.row, end)
        if end < stop:
            yield _Section(None, end, stop)


def _can_end(line: str, last_line: re.Pattern[str]) -> bool:
    half_width = narrow(line)
    return bool(last_line.search(half_width) or _NIL_LINE.fullmatch(half_width))


def _starts(frame_kind: str | None, whole: str, headings: Headings) -> list[_Start]:
    """The start of the frame, and of each further telegram in it that lacks its heading."""
    kinds = [frame_kind] if frame_kind else []
    for kind, heading in headings.kinds.items():
        if kind != frame_kind and heading.if_absent and heading.if_absent in whole:
            kinds.append(kind)

    starts = [_Start(frame_kind, 0)]
    for kind in kinds:
        restart = headings.outline(kind).restart
        rows = _matching_rows(restart, whole) if restart else []
        if kind == frame_kind:
            rows = rows[1:]  # The first is the frame's own telegram.
        elif frame_kind:
            rows = [row for row in rows if row > 0]
        # Some kinds are read without their heading. The others are stray text without it.
        kind_found = kind if headings.kinds[kind].if_absent else None
        starts += [_Start(kind_found, row) for row in rows]
    return sorted(starts, key=lambda start: start.row)


def _matching_rows(pattern: re.Pattern[str], text: str) -> list[int]:
    rows = []
    row = offset = 0
    for match in pattern.finditer(text):
        row += text.count("\n", offset, match.start())
        offset = match.start()
        rows.append(row)
    return rows


def _checked(text: Text, encoding: str, headings: Headings) -> Text:
    """The text as it is, or with no kind and the reason why it is not to be read."""
    whole = text.whole
    finding = _not_a_telegram(text, whole, headings)
    if not finding and _may_have_bad_character(whole):
        finding = _bad_character(text, encoding)
    return Text(None, text.first_line, text.lines, [finding]) if finding else text


def _not_a_telegram(text: Text, whole: str, headings: Headings) -> Finding | None:
    """Why the text is passed over or refused. A telegram and a harmless title give None."""
    top = text.lines[0].strip()
    if text.kind and len(whole) < _LONGEST_NIL and _NIL_BULLETIN.fullmatch(whole):
        return rules.NIL(found=top).at(text.first_line)
    if text.kind not in (None, OTHER):
        return None
    if kind := headings.kind_like(narrow(whole)):
        return _on_row(rules.NO_TELEGRAM("like", kind=kind, found=top), text, 0)
    if text.kind == OTHER or any(map(dateline.is_dateline, text.lines[:_MOST_TITLE_LINES])):
        return rules.OTHER_KIND(found=top).at(text.first_line)
    last = text.lines[-1]
    if _GARBLED_HEADING.fullmatch(last):
        return _on_row(rules.NO_TELEGRAM(found=last.strip()), text, len(text.lines) - 1)
    is_too_long = len(text.lines) > _MOST_TITLE_LINES
    if is_too_long or _SIGN_OF_A_TELEGRAM.search(whole) or _CONTROL.search(whole):
        return _on_row(rules.NO_TELEGRAM(found=top), text, 0)
    return None


def _on_row(remark: Remark, text: Text, row: int) -> Finding:
    line = text.lines[row]
    return remark.at(text.first_line + row, 1, len(line), line)


def _may_have_bad_character(whole: str) -> bool:
    if whole.isascii():  # Most telegrams are, and bytes are searched several times as fast.
        return bool(whole.encode().translate(None, _PRINTABLE_ASCII))
    # Python does not count the full-width blank as printable, and kanji text is full of it.
    return DAMAGE in whole or not whole.replace("\n", "").replace("\u3000", "").isprintable()


def _bad_character(text: Text, encoding: str) -> Finding | None:
    for row, line in enumerate(text.lines):
        number = text.first_line + row
        if DAMAGE in line:
            column = line.index(DAMAGE) + 1
            is_cut_short = row == len(text.lines) - 1 and 1 < column == len(line)
            remark = rules.ENCODING("cut" if is_cut_short else "message", encoding=encoding)
            return remark.at(number, column, 1, line)
        if control := _CONTROL.search(line):
            return rules.CONTROL(code=ord(control[0])).at(number, control.start() + 1, 1, line)
    return None
