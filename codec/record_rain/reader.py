"""From the text of a record-rain bulletin to its object.

The lines come in a fixed order: the heading, which may be absent, the title, the date line, an
empty line, and the body. The reader of record rain in XML uses `read_body` too, since VPOA50 gives
the same lines as its headline.
"""

import re
from datetime import datetime, timedelta
from typing import Literal, TypedDict

from ..core.dateline import DIGIT, note_width, read_dateline
from ..core.days import DAY_MINUTES
from ..core.garbling import HOUR_LINE, check_figures, take_sic
from ..core.rules import EMPTY_LINE
from ..core.source import Source, Span
from . import rules
from .model import LEAST_MM, MOST_MM, OLDEST, RecordRain

# 福井県記録的短時間大雨情報　第１号
_TITLE = re.compile(
    rf"(?P<region>.+?)記録的短時間大雨情報(?P<figures>\s*第\s*(?P<number>{DIGIT}{{1,3}})\s*)号"
)
# １７時１０分福井県で記録的短時間大雨. The minutes are left out on the hour.
_TIME_LINE = re.compile(
    rf"(?P<figures>(?P<hour>{DIGIT}{{1,2}})\s*時(?:\s*(?P<minute>{DIGIT}{{1,2}})\s*分)?)"
    rf"\s*(?P<prefecture>(?!{DIGIT})[^、。]+)で記録的短時間大雨"
)
# 福井で７５ミリ at a gauge.
# Analysed rain is 哲多町付近で約１００ミリ or 芳井町付近で１２０ミリ以上.
_AMOUNT = re.compile(
    r"(?P<place>.+?)(?:付近で(?P<about>約)|付近で(?=.*以上)|で)"
    rf"\s*(?P<figures>{DIGIT}{{1,9}})\s*(?:ミリ|ﾐﾘ)"
    # 以上 may follow only if 約 did not go before.
    r"(?(about)|(?P<or_more>以上)?)"
)
# In a name, this means that two lines have run together.
_PART_OF_A_LINE = re.compile(rf"{DIGIT}\s*(?:ミリ|ﾐﾘ)|で約?{DIGIT}|記録的短時間")
# No longer line is matched, which bounds the time that damaged text can take. Our own choice.
_LONGEST_LINE = 300
# The title, the date line, and one line of the body.
_FEWEST_LINES = 3


class ReadingDraft(TypedDict):
    """The fields of a `Reading`, before the model has judged them."""

    place: str
    amount_mm: int
    source: Literal["gauge", "analysed"]
    or_more: bool


class ObservationDraft(TypedDict):
    """The fields of an `Observation`. `time` is None if an error has left it unknown."""

    time: datetime | None
    prefecture: str
    readings: list[ReadingDraft]


def read(source: Source) -> RecordRain | None:
    """The bulletin, or None after an error."""
    source.take_end_mark(expected=True)
    garbled = take_sic(source, HOUR_LINE)
    rows = [row for row, line in enumerate(source.lines) if line.strip()]
    if "記録的短時間大雨情報" in source.lines[0]:
        source.report(rules.NO_HEADING(), 0)
        heading = None
    else:
        heading = source.kana_heading(rules.HEADING)
        rows = rows[1:]
    if len(rows) < _FEWEST_LINES:
        source.report(rules.STRUCTURE("short"), len(source.lines) - 1)
        return None
    title_row, date_row, *body_rows = rows

    # There is one empty line, and it follows the date line.
    lines_below_heading = len(source.lines) - 1 if heading else len(source.lines)
    if body_rows[0] != date_row + 2 or lines_below_heading != len(rows) + 1:
        source.report(EMPTY_LINE("after-date"), date_row)

    title = _read_title(source, title_row)
    if title is None and source.lines[title_row].endswith("発表"):
        # The title is absent, and what stands in its place is the date line.
        date_row, *body_rows = rows
    dateline = read_dateline(source, date_row)
    observations = read_body(source, body_rows, dateline.issued if dateline else None)
    check_figures(source, garbled)
    if source.errors or dateline is None or title is None:
        return None

    draft: dict[str, object] = {
        "region": title["region"],
        "number": int(title["number"]),
        "issued": dateline.issued,
        "office": dateline.office,
        "observations": observations,
    }
    if heading:
        draft |= {"call_name": heading.office, "correction": heading.correction}
    return source.build(RecordRain, draft, rules.LINE)


def _match(pattern: re.Pattern[str], line: str) -> re.Match[str] | None:
    return pattern.fullmatch(line) if len(line) <= _LONGEST_LINE else None


def _read_title(source: Source, row: int) -> re.Match[str] | None:
    line = source.prose(row)
    match = _match(_TITLE, line)
    if match is None or int(match["number"]) == 0:
        source.report(rules.TITLE(found=line), row)
        return None
    source.spans[("number",)] = Span(row)
    note_width(source, row, match["figures"])
    _check_leading_zero(source, row, match["number"])
    return match


def read_body(source: Source, rows: list[int], issued: datetime | None) -> list[ObservationDraft]:
    """Each time line among the rows, with the amounts under it."""
    observations: list[ObservationDraft] = []
    # A line that cannot be read may be the very one that the structure lacks. So a fault of
    # structure is reported only if the body has no other error.
    errors_before = source.errors
    for row in rows:
        line = source.prose(row)
        match = _match(_TIME_LINE, line)
        if match and not _PART_OF_A_LINE.search(match["prefecture"]):
            source.spans["observations", len(observations)] = Span(row)
            time = _read_time(source, row, match, issued)
            observations.append({"time": time, "prefecture": match["prefecture"], "readings": []})
            continue

        reading = _read_amount(source, row, line)
        if reading is None:
            source.report(rules.LINE(found=line), row)
        elif observations:
            readings = observations[-1]["readings"]
            path = "observations", len(observations) - 1, "readings", len(readings)
            source.spans[path] = Span(row)
            readings.append(reading)
        elif source.errors == errors_before:
            source.report(rules.STRUCTURE("no-time"), row)

    if source.errors == errors_before:
        for index, observation in enumerate(observations):
            if not observation["readings"]:
                source.remark(rules.STRUCTURE("no-amount").on("observations", index))
    return observations


def _read_time(
    source: Source, row: int, match: re.Match[str], issued: datetime | None
) -> datetime | None:
    """The time of a time line: the last at or before the issue. ２４時 is read as ０時."""
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    note_width(source, row, match["figures"])
    if minute > 59 or hour * 60 + minute > DAY_MINUTES:
        source.report(rules.TIME(found=match["figures"]), row)
        return None
    _check_time_padding(source, row, match, hour % 24, minute)
    if issued is None:
        return None
    time = issued.replace(hour=hour % 24, minute=minute)
    if time > issued:
        time -= timedelta(days=1)
    if issued - time > OLDEST:
        source.report(rules.TIME("late", hour=hour, minute=minute, issued=issued), row)
    return time


def _check_time_padding(
    source: Source, row: int, match: re.Match[str], hour: int, minute: int
) -> None:
    """The hour is not padded. The minutes have two digits, or none on the hour (notice 174)."""
    due_minutes = f"{minute:02}" if minute else ""
    if len(match["hour"]) > len(str(hour)) or len(match["minute"] or "") != len(due_minutes):
        wanted = f"{hour}時{due_minutes}分" if minute else f"{hour}時"
        source.report(rules.PADDING(found=match["figures"], wanted=wanted), row)


def _read_amount(source: Source, row: int, line: str) -> ReadingDraft | None:
    """The reading that a line gives, or None if it is no line of an amount."""
    match = _match(_AMOUNT, line)
    if match is None or _PART_OF_A_LINE.search(match["place"]):
        return None
    is_analysed = line.startswith("付近", match.end("place"))
    # A gauge gives its exact amount, however great.
    if match["or_more"] and not is_analysed:
        return None
    amount = int(match["figures"])
    note_width(source, row, match["figures"])
    if not LEAST_MM <= amount <= MOST_MM:
        source.report(rules.AMOUNT(amount=amount), row)
    _check_leading_zero(source, row, match["figures"])
    return {
        "place": match["place"],
        "amount_mm": amount,
        "source": "analysed" if is_analysed else "gauge",
        "or_more": bool(match["or_more"]),
    }


def _check_leading_zero(source: Source, row: int, digits: str) -> None:
    if len(digits) > len(str(int(digits))):
        source.report(rules.PADDING("zero", found=digits), row)
