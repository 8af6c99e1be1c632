"""Reads the lines of the RSMC Tokyo best track, and sorts them into storms.

Each storm has a header line that starts with 66666, and then a line for each fix: its time, grade,
position, pressure, wind and radii. best_track.py makes telegrams of the result.

A bad line is dropped alone. A bad or missing header drops its whole storm, whose fixes must never
pass for those of the storm above.
"""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from denbun.codec import Finding
from denbun.codec.core import Remark, Wording, reason, rules
from denbun.codec.marine import Position, dictionary, sphere

from .systems import Identity, at

SAY = Wording("best-track/findings")

# The serial is blank in early years, and so may the flags and the name be.
_HEADER = re.compile(
    r"66666 +(?P<number>\d{4}) +(?P<lines>\d{1,3})"
    r"(?: (?P<serial>\d{4}))?(?: +\d{4})?(?: +\d\b){0,2}"
    r"(?: +(?P<name>[^\d ].{0,19}?))?(?: +\d{8})?",
    re.ASCII,
)
# Before 1977 a line ends at the pressure. The mark of a landfall, #, has no place in WWJP60.
_FIX = re.compile(
    r"(?P<time>\d{8}) 002 (?P<grade>\d) +(?P<north>\d{1,3}) +(?P<east>\d{1,4}) +(?P<hpa>\d{3,4})"
    r"(?: +(?P<wind>\d{1,3})(?: +(?P<storm>\d{5} \d{4}) (?P<gale>\d{5} \d{4}))?)?[ #]*",
    re.ASCII,
)
# The column in which each right-aligned field ends, and its full width.
_COLUMNS = {"north": (18, 3), "east": (23, 4), "hpa": (28, 4), "wind": (36, 3)}
# No value stands beyond this column, so a few stray characters there spoil nothing. We take more
# than a few for another line that has run into this one.
_LAST_VALUE_COLUMN = 62
_MOST_STRAY = 4
# The format's lines have at most 80 characters. One far longer is no header, and is quoted in part.
_LONGEST_LINE = 200
# A file with more bad lines than this is taken for something else, and not read to its end.
MOST_BAD_LINES = 10_000
# DOS ends a text file with this character.
_END_OF_FILE = "\x1a"

# The best track begins in this year, so its two-digit years run from 1951 to 2050.
_FIRST_YEAR = 1951
_FIX_INTERVAL = timedelta(hours=6)
# These bounds are our own and generous. A value beyond them is taken for damage.
_PRESSURES_HPA = range(800, 1100)
_WIDEST_NM = 1600
_LONGEST_LIFE = timedelta(days=60)
_LONGEST_GAP = timedelta(hours=24)
_FASTEST_KT = 70


class Radii(NamedTuple):
    """The reach of a storm or gale area. `side` is the figure for the direction of the longest."""

    side: int = 0
    longest_nm: int = 0
    shortest_nm: int = 0


class FixLine(NamedTuple):
    """The values of one line under a header."""

    line: int
    time: datetime
    grade: str
    position: Position
    pressure_hpa: int
    # A wind of 0 is one below a tropical storm's, and None is one that was not analysed.
    wind_kt: int | None
    storm_radii: Radii
    gale_radii: Radii
    # The warning on stray characters after the values, if there are any.
    stray: Finding | None


@dataclass
class StormLines:
    """The lines from one header to the next. Without `identity`, that header could not be read."""

    line: int
    identity: Identity | None = None
    # The number of fixes that the header announces.
    fixes_due: int = 0
    fixes: list[FixLine] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)
    # The lines under the header that are not empty, good and bad.
    length: int = 0
    # Set if the header's count fits neither the good lines nor all of them.
    miscount: Finding | None = None

    @property
    def count_fits(self) -> bool:
        """Whether the header's count is right, given that any bad line may have been a fix."""
        return len(self.fixes) <= self.fixes_due <= self.length


def storms_in(text: str) -> Iterator[StormLines]:
    """The storms of a file in its order, each with the errors on its lines."""
    for storm in _cut_at_headers(text):
        if storm.identity is None:
            yield _drop_headerless(storm)
            continue
        next_storm = None
        if not storm.count_fits:
            next_storm = _split_at_lost_header(storm)
        if not storm.count_fits:
            message = SAY("count", due=storm.fixes_due, found=storm.length)
            storm.miscount = Remark(rules.DROPPED, message).at(storm.line)
        _drop_wrong_dates(storm)
        yield storm
        if next_storm:
            yield _drop_headerless(next_storm)


def error(message: str, number: int, line: str = "") -> Finding:
    """An error on the whole of the line with this number."""
    return Remark(rules.BEST_TRACK, message).at(number, 1, len(line) or 1, line[:_LONGEST_LINE])


def _cut_at_headers(text: str) -> Iterator[StormLines]:
    # This one collects any lines above the first header.
    storm = StormLines(1)
    bad_lines = 0
    lines = io.StringIO(text.rstrip(_END_OF_FILE), newline=None)
    for number, whole_line in enumerate(lines, 1):
        # Files that were joined may each bring a byte-order mark.
        line = whole_line.removeprefix("\ufeff").removesuffix("\n")
        if not line.strip():
            continue
        if _is_meant_as_header(line):
            yield storm
            storm = _read_header(line, number)
            bad_lines += len(storm.errors)
        else:
            storm.length += 1
            try:
                storm.fixes.append(_read_fix(line, number))
            except ValueError as fault:
                storm.errors.append(error(reason(fault), number, line))
                bad_lines += 1
        if bad_lines >= MOST_BAD_LINES:
            yield storm
            storm = StormLines(number, errors=[error(SAY("given-up", most=bad_lines), number)])
            break
    yield storm


def _is_meant_as_header(line: str) -> bool:
    """It starts with 66666, give or take a character. No date starts with four sixes in five."""
    return line[:5].count("6") >= 4


def _read_header(line: str, number: int) -> StormLines:
    line = line.rstrip(" ")
    header = _HEADER.fullmatch(line) if len(line) <= _LONGEST_LINE else None
    if header is None:
        return StormLines(number, errors=[error(SAY("header"), number, line)])
    serial = int(header["serial"]) if header["serial"] else None
    identity = Identity(header["number"], header["name"], serial)
    return StormLines(number, identity, int(header["lines"]))


def _read_fix(line: str, number: int) -> FixLine:
    """Raises ValueError with the reason if the line is no sound fix."""
    fields = _FIX.fullmatch(line)
    stray = None
    if not fields or not _is_in_its_columns(fields):
        fields, stray = _without_stray(line, number)
    # Positions are in tenths of a degree.
    north = int(fields["north"]) / 10
    east = int(fields["east"]) / 10
    pressure_hpa = int(fields["hpa"])
    wind_kt = int(fields["wind"]) if fields["wind"] else None
    storm = _radii(fields["storm"])
    gale = _radii(fields["gale"])

    widest_nm = max(storm.longest_nm, storm.shortest_nm, gale.longest_nm, gale.shortest_nm)
    is_too_strong = wind_kt is not None and wind_kt > dictionary.WINDS_KT[-1]
    if north > 90 or east > 360 or is_too_strong or widest_nm > _WIDEST_NM:
        raise ValueError(SAY("beyond"))
    if pressure_hpa not in _PRESSURES_HPA:
        raise ValueError(SAY("pressure", found=pressure_hpa))
    return FixLine(
        line=number,
        time=_time(fields["time"]),
        grade=fields["grade"],
        position=at(north, east),
        pressure_hpa=pressure_hpa,
        wind_kt=wind_kt,
        storm_radii=storm,
        gale_radii=gale,
        stray=stray,
    )


def _is_in_its_columns(fields: re.Match[str]) -> bool:
    """Whether each field ends in its column or has its full width.

    One that does neither has lost a digit, or is a stray one. A line whose blanks were squeezed
    has no columns to go by.
    """
    if "  " not in fields.string:
        return True
    return all(
        fields[name] is None or fields.end(name) == end or len(fields[name]) == width
        for name, (end, width) in _COLUMNS.items()
    )


def _without_stray(line: str, number: int) -> tuple[re.Match[str], Finding]:
    """The fields of a line that is sound but for its last columns, and a warning on those."""
    fields = _FIX.fullmatch(line[:_LAST_VALUE_COLUMN])
    tail = line[_LAST_VALUE_COLUMN:]
    stray = tail.strip(" #")
    if fields and not _is_in_its_columns(fields):
        raise ValueError(SAY("columns"))
    # A digit that touches the last radius may belong to it.
    if not fields or not 0 < len(stray) <= _MOST_STRAY or tail[0].isdigit():
        raise ValueError(SAY("line"))
    column = _LAST_VALUE_COLUMN + tail.index(stray) + 1
    remark = Remark(rules.DROPPED, SAY("stray", found=stray))
    return fields, remark.at(number, column, len(stray), line)


def _radii(figures: str | None) -> Radii:
    """Reads "DLLLL SSSS": the direction of the longest radius, that radius, and the shortest."""
    if not figures:
        return Radii()
    return Radii(side=int(figures[0]), longest_nm=int(figures[1:5]), shortest_nm=int(figures[6:]))


def _time(figures: str) -> datetime:
    """Reads YYMMDDHH, which is in UTC."""
    year, month, day, hour = (int(figures[start : start + 2]) for start in range(0, 8, 2))
    year += 1900
    if year < _FIRST_YEAR:
        year += 100
    try:
        return datetime(year, month, day, hour, tzinfo=UTC)
    except ValueError:
        raise ValueError(SAY("time", found=figures)) from None


def _drop_headerless(storm: StormLines) -> StormLines:
    """Fixes under no readable header are dropped, with one error that says how many."""
    if storm.fixes:
        first, last = storm.fixes[0].line, storm.fixes[-1].line
        message = SAY("nameless", count=len(storm.fixes), first=first, last=last)
        if storm.errors and storm.errors[0].line < first:
            bad_header = storm.errors[0]
            both = SAY("and-so", cause=bad_header.message, cost=message)
            storm.errors[0] = bad_header._replace(message=both)
        else:
            storm.errors.insert(0, error(message, first))
        storm.fixes = []
    return storm


def _split_at_lost_header(storm: StormLines) -> StormLines | None:
    """Cuts a storm where its track jumps, and returns the lines after the jump, if there is one.

    A wrong count may mean that the next storm's header is lost, so that two storms run together.
    """
    missing = max(storm.fixes_due - storm.length, 0)
    for index in range(1, len(storm.fixes)):
        before, fix = storm.fixes[index - 1], storm.fixes[index]
        lines_between = fix.line - before.line - 1
        if _can_follow(before, fix, missing + lines_between):
            continue
        next_storm = StormLines(fix.line, fixes=storm.fixes[index:])
        next_storm.errors = [found for found in storm.errors if found.line > before.line]
        storm.errors = [found for found in storm.errors if found.line < before.line]
        storm.fixes = storm.fixes[:index]
        storm.length = len(storm.fixes) + len(storm.errors)
        # One of the bad lines in between may have been this storm's last fix.
        if storm.length < storm.fixes_due <= storm.length + lines_between:
            storm.length = storm.fixes_due
        return next_storm
    return None


def _can_follow(before: FixLine, fix: FixLine, lost_between: int) -> bool:
    """Whether one storm can have both fixes, if so many may be lost between them."""
    gap = fix.time - before.time
    if not timedelta(0) <= gap <= _LONGEST_GAP + lost_between * _FIX_INTERVAL:
        return False
    hours = max(gap / timedelta(hours=1), 1)
    return sphere.distance_nm(before.position, fix.position) <= _FASTEST_KT * hours


def _drop_wrong_dates(storm: StormLines) -> None:
    """Drops fixes that are far in time from the rest. A garbled month is often a valid one."""
    # It takes two sound fixes to outvote a wrong one.
    if len(storm.fixes) < 3:
        return
    middle = sorted(fix.time for fix in storm.fixes)[len(storm.fixes) // 2]
    for fix in storm.fixes:
        if abs(fix.time - middle) > _LONGEST_LIFE:
            storm.errors.append(error(SAY("date", found=fix.time, others=middle), fix.line))
    storm.fixes = [fix for fix in storm.fixes if abs(fix.time - middle) <= _LONGEST_LIFE]
