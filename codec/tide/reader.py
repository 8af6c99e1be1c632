"""From the text of a tide report to its object.

A station's row is its alert, the groups that groups.py cuts, and the name of the station:

    ﾀｶｼｵ  04100 10541 20356 30355 41345 50 47 6     ﾄｳｷﾖｳ

Findings go to the `Source`, which calls the index of a line its row. Here that is a `source_row`.
"""

import re
from typing import NamedTuple

from ..core.days import minutes_until, time_exists
from ..core.findings import Remark
from ..core.kana import LETTER
from ..core.rules import WRAPPING
from ..core.source import Source, Span
from . import rules
from .groups import FORMS, WIDTH, Group, read_group
from .model import ALERT_WORDS, HIGH_TIDE_MINUTES, STATION_LENGTH, Alert, HighTide, Row, TideReport

_ALERTS = {word: alert for alert, word in ALERT_WORDS.items()}
# A name starts with a katakana letter, which tells it from a further group.
_STATION = re.compile(f"[ｦｱ-ﾝ](?:{LETTER}|[A-Z0-9()･])*")
# A line that ends in a group or in the alert lacks its station, so its row may go on below.
_ENDS_BEFORE_STATION = re.compile(r"(?: [0-9/]+|^ *(?:ﾀｶｼｵ|ｲｼﾞﾖｳ))$")
# Group 5 without its digits, and then the 6 of an empty group 6, as in "41345 50    6     ﾄｳｷﾖｳ".
# Group 5 takes that 6 for its last digit, which would give a high tide of 6 cm.
_BLANK_LEVEL_AND_SIX = re.compile("5[01] (?:  +)?6")


class RowLine(NamedTuple):
    """The half-width text of one station's row, and the index of the line on which it starts."""

    row: int
    text: str


def read(source: Source) -> TideReport | None:
    """The report, or None after an error."""
    source.take_end_mark(expected=False)
    heading = _read_heading(source)
    lines = row_lines(source)
    if not lines:
        source.report(rules.EMPTY(), 0)
    rows = [_RowReader(source, index, line).read() for index, line in enumerate(lines)]
    if source.errors or heading is None:
        return None
    return source.build(TideReport, {**heading, "rows": rows}, rules.GROUP)


def _read_heading(source: Source) -> dict[str, object] | None:
    """The fields of the report that its heading gives."""
    heading = source.kana_heading(rules.HEADING, timed=True)
    if heading is None:
        return None
    day, hour, minute = int(heading.time[:2]), int(heading.time[2:4]), int(heading.time[4:])
    if not time_exists(day, hour, minute, source.month):
        key = "in-month" if source.month else "message"
        source.report(rules.TIME(key, found=heading.time, month=source.month), 0)
    return {
        "month": source.month,
        "day": day,
        "hour": hour,
        "minute": minute,
        "office": heading.office,
        "correction": heading.correction,
    }


def row_lines(source: Source) -> list[RowLine]:
    """The line of each row, joined to the rest of it if it was wrapped."""
    # The pieces of each station's row, under the index of the line on which it starts.
    pieces: dict[int, list[str]] = {}
    current: list[str] = []
    for source_row in source.filled_rows(1):
        line = source.coded(source_row)
        is_unfinished = current and _ENDS_BEFORE_STATION.search(current[-1])
        if is_unfinished and line.split()[0] not in _ALERTS:
            source.report(WRAPPING("row"), source_row)
            current.append(line)
        else:
            current = pieces[source_row] = [line]
    return [RowLine(source_row, " ".join(own)) for source_row, own in pieces.items()]


class _RowReader:
    """Reads one station's row, which is the one at `index` among the report's."""

    def __init__(self, source: Source, index: int, line: RowLine) -> None:
        self.source = source
        self.index = index
        self.source_row = line.row
        self.line = line.text
        self.groups: dict[str, Group] = {}

    def read(self) -> Row | None:
        """The row, or None if the report has had an error, here or above."""
        word = self.line.split()[0]
        start = self.line.index(word)
        if word not in _ALERTS:
            self.source.report(rules.ALERT(found=word), self.source_row, start, len(word))
            return None
        end = self._cut(start + len(word))
        if end is None:
            return None
        self._check_widths()
        station = self._station(end)

        groups = self.groups
        day, hour, tens = groups["time"].numbers
        minute = tens * 10
        is_real_time = time_exists(day, hour, minute)
        if not is_real_time:
            self._report(rules.TIME(found=groups["time"].text), "time")
        high_tide = self._high_tide((hour, minute) if is_real_time else None)
        duration = self._duration(_ALERTS[word])
        if self.source.errors:
            return None
        return Row(
            alert=_ALERTS[word],
            station=station,
            day=day,
            hour=hour,
            minute=minute,
            level_dl_cm=_signed(groups["level_dl_cm"]),
            level_tp_cm=_signed(groups["level_tp_cm"]),
            anomaly_cm=_signed(groups["anomaly_cm"]),
            high_tide=high_tide,
            duration_hours=duration,
        )

    def _report(self, remark: Remark, name: str) -> None:
        """Report at a group. If group 6 is absent, the one before it is marked."""
        group = self.groups.get(name) or self.groups["high_level"]
        self.source.report(remark, self.source_row, group.column, len(group.text))

    def _cut(self, column: int) -> int | None:
        """Find the groups from `column` on. Returns where they end, or None after an error."""
        spans = self.source.spans
        for name, pattern in FORMS.items():
            group = read_group(pattern, self.line, column)
            if group:
                self.groups[name] = group
                spans["rows", self.index, name] = Span(
                    self.source_row, group.column, len(group.text)
                )
                column = group.column + len(group.text)
                continue
            rest = self.line[column:].lstrip()
            if not self._may_lack(name, rest):
                key = "other" if rest else "nothing"
                # The rule has a message under each group's name, such as "group 3, the anomaly".
                remark = rules.GROUP(key, found=rest[:WIDTH], wanted=rules.GROUP(name).message)
                self.source.report(remark, self.source_row, len(self.line) - len(rest), WIDTH)
                return None
        spans["rows", self.index] = Span(self.source_row)
        return column

    def _may_lack(self, name: str, rest: str) -> bool:
        """Whether a group may be absent. The prose of notice 18 leaves group 6 out for a surge."""
        if name != "duration_hours" or rest[:1].isdigit():
            return False
        # If group 5 has taken the 6 of group 6, the level is lost, and the row must be refused.
        return not _BLANK_LEVEL_AND_SIX.fullmatch(self.groups["high_level"].text)

    def _check_widths(self) -> None:
        """Report the first group with fewer than five columns, which may have lost a digit."""
        # A tab may stand for any number of blanks, so the widths on such a line prove nothing.
        if "\t" in self.source.lines[self.source_row]:
            return
        for name, group in self.groups.items():
            if group.numbers and len(group.text) < WIDTH:
                # If the row has a run of blanks left, pasting cannot have squeezed this group.
                rule = rules.GROUP if "  " in self.line.strip() else rules.NARROW
                self._report(rule("narrow", found=group.text), name)
                return

    def _station(self, column: int) -> str:
        # The example of notice 18 has a * after some names, which is the mark of a footnote.
        name = self.line[column:].removesuffix("*").strip()
        if not _STATION.fullmatch(name) or len(name) > STATION_LENGTH:
            self.source.report(
                rules.STATION(found=name, most=STATION_LENGTH), self.source_row, column + 1
            )
        return name

    def _high_tide(self, now: tuple[int, int] | None) -> HighTide | None:
        """Groups 4 and 5. `now` is the hour and minute of the row, if that time exists."""
        time, level = self.groups["high_tide"], self.groups["high_level"]
        if bool(time.numbers) != bool(level.numbers):
            self._report(rules.HALF_MISSING(), "high_level" if time.numbers else "high_tide")
            return None
        if not time.numbers:
            return None
        hour, minute = time.numbers
        if hour > 23 or minute > 59:
            self._report(rules.TIME(found=f"{hour:02}:{minute:02}"), "high_tide")
            return None
        ahead = minutes_until(now, (hour, minute)) if now else 0
        if ahead >= HIGH_TIDE_MINUTES:
            self._report(rules.FAR_HIGH_TIDE(hours=ahead // 60, minutes=ahead % 60), "high_tide")
            return None
        return HighTide(hour=hour, minute=minute, level_tp_cm=_signed(level))

    def _duration(self, alert: Alert) -> int | None:
        """Group 6, in hours. An abnormal tide must have it, and a storm surge must not."""
        group = self.groups.get("duration_hours")
        numbers = group.numbers if group else []
        if bool(numbers) != (alert == "abnormal-tide"):
            self._report(rules.DURATION(alert), "duration_hours")
            return None
        if not numbers:
            return None
        days, hours = numbers
        if hours >= 24:
            self._report(rules.TIME("hours", hours=hours), "duration_hours")
            return None
        return days * 24 + hours


def _signed(group: Group) -> int:
    """The level of a group, in centimetres."""
    is_minus, centimetres = group.numbers
    return -centimetres if is_minus else centimetres
