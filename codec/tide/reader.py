"""From the text of a tide report to its object."""

import re

from ..days import minutes_until, time_exists
from ..findings import Rule, quote
from ..kana import LETTER
from ..model import Data
from ..rules import WRAPPING
from ..source import Source
from . import rules
from .groups import FORMS, Group, read_group
from .model import ALERT_WORDS, HIGH_TIDE_MINUTES, STATION_LENGTH, TideReport

_ALERTS = {word: alert for alert, word in ALERT_WORDS.items()}
_FIRST_WORD = re.compile(r" *(\S*)").match
_STATION = re.compile(f"[ｦｱ-ﾝ](?:{LETTER}|[A-Z0-9()･])*").fullmatch
_ENDS_IN_A_GROUP = re.compile(r"(?: [0-9/]+|^ *(?:ﾀｶｼｵ|ｲｼﾞﾖｳ))$").search


def read(source: Source) -> TideReport | None:
    source.take_end_mark(expected=False)
    data: Data = {"month": source.month}
    if heading := source.kana_heading(rules.HEADING, timed=True):
        day, hour, minute = (int(heading[3][start : start + 2]) for start in (0, 2, 4))
        if not time_exists(day, hour, minute, source.month):
            month = f" in {source.month}" if source.month else ""
            source.report(rules.TIME, f"the time {heading[3]} does not exist{month}", 0)
        data |= {"day": day, "hour": hour, "minute": minute}
        data |= {"office": heading[2], "correction": bool(heading[4])}
    lines = row_lines(source)
    if not lines:
        source.report(rules.EMPTY, "no row follows the heading", 0)
    data["rows"] = [_row(source, index, row, line) for index, (row, line) in enumerate(lines)]
    return None if source.errors else source.build(TideReport, data, rules.GROUP)


def row_lines(source: Source) -> list[tuple[int, str]]:
    """The line of each row, joined to the rest of it if it was wrapped."""
    parts: list[tuple[int, list[str]]] = []
    for row in source.filled_rows(1):
        line = source.coded(row)
        if parts and _ENDS_IN_A_GROUP(parts[-1][1][-1]) and line.split()[0] not in _ALERTS:
            source.report(WRAPPING, "joined this line to the row above", row)
            parts[-1][1].append(line)
        else:
            parts.append((row, [line]))
    return [(row, " ".join(lines)) for row, lines in parts]


def _row(source: Source, index: int, row: int, line: str) -> Data:
    first = _FIRST_WORD(line)
    assert first is not None
    if first[1] not in _ALERTS:
        message = f"found {quote(first[1])}; expected ﾀｶｼｵ or ｲｼﾞﾖｳ"
        source.report(rules.ALERT, message, row, first.start(1), len(first[1]))
        return {}
    groups: dict[str, Group] = {}
    column = first.end()
    for form in FORMS:
        if group := read_group(form, line, column):
            groups[form.name], column = group, group.column + len(group.text)
            source.spans["rows", index, form.name] = row, group.column, len(group.text)
            continue
        rest = line[column:].lstrip()
        # The notice's prose leaves group 6 out. But a 6 alone must not pass for a level.
        may_end = form.name == "duration_hours" and not rest[:1].isdigit()
        if not may_end or re.fullmatch("5[01] (?:  +)?6", groups["high_level"].text):
            message = f"found {quote(rest[:5]) if rest else 'nothing'}; expected {form.wanted}"
            source.report(rules.GROUP, message, row, len(line) - len(rest), 5)
            return {}
    source.spans["rows", index] = row, 0, 0
    _check_widths(source, row, line, list(groups.values()))
    station = line[column:].removesuffix("*").strip()
    if not _STATION(station) or len(station) > STATION_LENGTH:
        message = f"found {quote(station)}; expected up to {STATION_LENGTH} characters of katakana"
        source.report(rules.STATION, message, row, column + 1)
    return _values(source, row, groups, _ALERTS[first[1]]) | {"station": station}


def _check_widths(source: Source, row: int, line: str, groups: list[Group]) -> None:
    narrow = next((group for group in groups if group.numbers and len(group.text) < 5), None)
    if narrow and "\t" not in source.lines[row]:
        found = f"{quote(narrow.text)} is not five columns wide"
        if "  " in line.strip():  # so the blanks have not been squeezed
            source.report(rules.GROUP, found, row, narrow.column, len(narrow.text))
        else:
            message = f"{found}; read as if only blanks were lost"
            source.report(rules.NARROW, message, row, narrow.column, len(narrow.text))


def _values(source: Source, row: int, groups: dict[str, Group], alert: str) -> Data:
    def report(rule: Rule, message: str, name: str) -> None:
        group = groups.get(name, groups["high_level"])
        source.report(rule, message, row, group.column, len(group.text))

    day, hour, tens = groups["time"].numbers
    data: Data = {"alert": alert, "day": day, "hour": hour, "minute": tens * 10}
    is_real = time_exists(day, hour, tens * 10)
    if not is_real:
        report(rules.TIME, f"the time {groups['time'].text} does not exist", "time")
    data |= {name: _signed(groups[name]) for name in ("level_dl_cm", "level_tp_cm", "anomaly_cm")}
    tide, level = groups["high_tide"].numbers, groups["high_level"].numbers
    if bool(tide) != bool(level):
        missing = "high_level" if tide else "high_tide"
        report(rules.HALF_MISSING, "groups 4 and 5 must be given or missing together", missing)
    elif tide and (tide[0] > 23 or tide[1] > 59):
        report(rules.TIME, f"the time {tide[0]:02}:{tide[1]:02} does not exist", "high_tide")
    elif tide:
        ahead = minutes_until((hour, tens * 10), (tide[0], tide[1]))
        if ahead >= HIGH_TIDE_MINUTES and is_real:
            message = (
                f"the high tide is {ahead // 60} h {ahead % 60} min ahead; expected 4//// 5////"
            )
            report(rules.FAR_HIGH_TIDE, message, "high_tide")
        height = _signed(groups["high_level"])
        data["high_tide"] = {"hour": tide[0], "minute": tide[1], "level_tp_cm": height}
    duration = groups["duration_hours"].numbers if "duration_hours" in groups else []
    if bool(duration) != (alert == "abnormal-tide"):
        message = "a ﾀｶｼｵ row has no duration" if duration else "an ｲｼﾞﾖｳ row needs its duration"
        report(rules.DURATION, message, "duration_hours")
    elif duration and duration[1] > 23:
        report(
            rules.TIME,
            f"found {duration[1]} hours beside the days; the most is 23",
            "duration_hours",
        )
    elif duration:
        data["duration_hours"] = duration[0] * 24 + duration[1]
    return data


def _signed(group: Group) -> int:
    is_minus, centimetres = group.numbers
    return -centimetres if is_minus else centimetres
