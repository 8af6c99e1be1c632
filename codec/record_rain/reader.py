"""From the text of a record-rain bulletin to its object."""

import re
from datetime import datetime, timedelta

from ..dateline import DIGIT, note_width, read_dateline
from ..findings import quote
from ..model import Data
from ..rules import EMPTY_LINE
from ..source import Source
from . import rules
from .model import OLDEST, RecordRain

TITLE = re.compile(rf"(.+?)記録的短時間大雨情報(\s*第\s*({DIGIT}{{1,3}})\s*)号")
_TIME_LINE = re.compile(
    rf"(?P<figures>(?P<hour>{DIGIT}{{1,2}})\s*時(?:\s*(?P<minute>{DIGIT}{{1,2}})\s*分)?)"
    rf"\s*(?P<prefecture>(?!{DIGIT})[^、。]+)で記録的短時間大雨"
)
_AMOUNT = re.compile(
    rf"(?P<place>.+?)(?:付近で(?P<about>約)|付近で(?=.*以上)|で)\s*(?P<figures>{DIGIT}{{1,9}})\s*(?:ミリ|ﾐﾘ)"
    r"(?(about)|(?P<or_more>以上)?)"
)
# In a name, this means that two lines have run together.
_PART_OF_A_LINE = re.compile(rf"{DIGIT}\s*(?:ミリ|ﾐﾘ)|で約?{DIGIT}|記録的短時間").search
_LONGEST = 300


def read(source: Source) -> RecordRain | None:
    source.take_end_mark(expected=True)
    rows = [row for row, line in enumerate(source.lines) if line.strip()]
    data: Data = {}
    if "記録的短時間大雨情報" in source.lines[0]:
        source.report(rules.NO_HEADING, "the heading, ｷﾛｸｱﾒ1 and the office, is absent", 0)
    else:
        rows = rows[1:]
        if heading := source.kana_heading(rules.HEADING):
            data |= {"call_name": heading[2], "correction": bool(heading[4])}
    if len(rows) < 3:
        message = "the bulletin ends before its title, its date and its first time line"
        source.report(rules.STRUCTURE, message, len(source.lines) - 1)
        return None
    if rows[2] != rows[1] + 2 or len(source.lines) != len(rows) + 1 + bool(data):
        source.report(EMPTY_LINE, "one empty line stands after the date, and no other", rows[1])
    if not (title := _read_title(source, rows[0])) and source.lines[rows[0]].endswith("発表"):
        rows.insert(0, 0)  # the title is absent, not malformed
    dateline = read_dateline(source, rows[1])
    data["observations"] = read_body(source, rows[2:], dateline and dateline.issued)
    if source.errors or dateline is None:
        return None
    return source.build(RecordRain, data | title | dateline._asdict(), rules.LINE)


def _read_title(source: Source, row: int) -> Data:
    line = source.prose(row)
    if len(line) > _LONGEST or not (match := TITLE.fullmatch(line)) or not int(match[3]):
        source.report(
            rules.TITLE, f"found {quote(line)}; expected ○○記録的短時間大雨情報　第○号", row
        )
        return {}
    source.spans["number",] = row, 0, 0
    note_width(source, row, match[2])
    _check_zero(source, row, match[3])
    return {"region": match[1], "number": int(match[3])}


def read_body(source: Source, rows: list[int], issued: datetime | None) -> list[Data]:
    observations: list[Data] = []
    errors = source.errors
    for row in rows:
        line = source.prose(row)
        match = _TIME_LINE.fullmatch(line) if len(line) <= _LONGEST else None
        if match and not _PART_OF_A_LINE(match["prefecture"]):
            source.spans["observations", len(observations)] = row, 0, 0
            time = _read_time(source, row, match, issued)
            observations.append({"time": time, "prefecture": match["prefecture"], "readings": []})
        elif len(line) <= _LONGEST and (reading := _read_amount(source, row, line)):
            if observations:
                readings = observations[-1]["readings"]
                source.spans["observations", len(observations) - 1, "readings", len(readings)] = (
                    row,
                    0,
                    0,
                )
                readings.append(reading)
            elif source.errors == errors:
                source.report(rules.STRUCTURE, "found an amount before any time line", row)
        else:
            wanted = "○時○分○○で記録的短時間大雨, ○○で○ミリ, ○○付近で約○ミリ or ○○付近で○ミリ以上"
            source.report(rules.LINE, f"found {quote(line)}; expected {wanted}", row)
    for index, observation in enumerate(observations if source.errors == errors else ()):
        if not observation["readings"]:
            message = "no amount follows this time line"
            source.report(rules.STRUCTURE, message, *source.spans["observations", index])
    return observations


def _read_time(
    source: Source, row: int, match: re.Match[str], issued: datetime | None
) -> datetime | None:
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    note_width(source, row, match["figures"])
    if minute > 59 or hour * 60 + minute > 24 * 60:
        source.report(rules.TIME, f"the time {match['figures']} does not exist", row)
        return None
    is_padded = len(match["hour"]) > len(str(hour % 24))
    if is_padded or len(match["minute"] or "") != (2 if minute else 0):
        wanted = f"{hour % 24}時" + (f"{minute:02}分" if minute else "")
        source.report(rules.PADDING, f"found {match['figures']}; expected {wanted}", row)
    if issued is None:
        return None
    time = issued.replace(hour=hour % 24, minute=minute)
    time -= timedelta(days=time > issued)
    if issued - time > OLDEST:
        message = (
            f"{hour:02}:{minute:02} is not within the 12 hours before the issue at {issued:%H:%M}"
        )
        source.report(rules.TIME, message, row)
    return time


def _read_amount(source: Source, row: int, line: str) -> Data | None:
    match = _AMOUNT.fullmatch(line)
    is_analysed = match and line[match.end("place") :].startswith("付近")
    if not match or (match["or_more"] and not is_analysed) or _PART_OF_A_LINE(match["place"]):
        return None
    amount = int(match["figures"])
    note_width(source, row, match["figures"])
    if not 10 <= amount <= 999:
        source.report(rules.AMOUNT, f"found {amount} mm; expected two or three digits", row)
    _check_zero(source, row, match["figures"])
    return {
        "place": match["place"],
        "amount_mm": amount,
        "source": "analysed" if is_analysed else "gauge",
        "or_more": bool(match["or_more"]),
    }


def _check_zero(source: Source, row: int, digits: str) -> None:
    if len(digits) > len(str(int(digits))):
        source.report(rules.PADDING, f"found {digits}; expected no leading zero", row)
