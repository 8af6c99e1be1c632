"""Checks on a katakana text that has been read: its sense, its layout, its place in a series.

None of these gives an error. The checks on sense that WWJP60 shares are in ../marine/.
"""

from collections.abc import Iterator

from ..core.findings import Path, Remark
from ..core.kana import widen
from ..core.model import fields_of
from ..core.rules import WRAPPING
from ..core.source import Source
from ..marine.checks import check_content
from ..marine.content import TROPICAL, WARNING_HOURS, Forecast, Place, Position, disturbances_of
from ..marine.dictionary import FAMILIES
from ..marine.tracks import Tracks
from . import rules
from .model import UPDATE_HOURS, MarineText
from .omissions import FORECAST_STEP_HOURS, check_omissions
from .writer import COLUMNS, write

# So many characters of the canonical text are quoted in a note on wording.
_QUOTED_LENGTH = 30


def check(telegram: MarineText) -> Iterator[Remark]:
    """Check the times, places and positions as the text gives them, and then its sense."""
    start = telegram.stamp(0)
    has_usual_validity = telegram.valid_hours == WARNING_HOURS
    if not has_usual_validity:
        end = telegram.stamp(telegram.valid_hours)
        yield rules.VALIDITY(start=start, end=end, found=telegram.valid_hours).on("valid_hours")
    if telegram.update_hours != UPDATE_HOURS:
        yield rules.VALIDITY("update", found=telegram.update_hours).on("update_hours")

    cyclones = _cyclones_under_warning(telegram)
    for path, part in fields_of(telegram):
        if isinstance(part, Place) and part.name not in FAMILIES["place"]:
            yield rules.PLACE(found=widen(part.name)).on(*path, "name")
        # With another validity it is the time of the analysis that is in doubt, not a forecast's.
        if isinstance(part, Forecast) and has_usual_validity:
            hours = part.hours or 0
            if hours % FORECAST_STEP_HOURS:
                remark = rules.FORECAST_TIME(start=start, time=telegram.stamp(hours), hours=hours)
                yield remark.on(*path, "hours")
        if isinstance(part, Position) and (part.latitude_deg % 1 or part.longitude_deg % 1):
            is_of_a_cyclone = any(path[:depth] in cyclones for depth in range(len(path)))
            if not is_of_a_cyclone:
                yield rules.PRECISION().on(*path, "latitude_deg")
    yield from check_content(telegram)


def _cyclones_under_warning(telegram: MarineText) -> set[Path]:
    """The paths of the only systems whose positions the text gives in tenths of a degree."""
    paths = set()
    for index, warning in enumerate(telegram.warnings):
        for path, system in disturbances_of(("warnings", index), warning):
            if system.type in TROPICAL:
                paths.add(path)
    return paths


def check_layout(telegram: MarineText, source: Source) -> None:
    """Report lost sentences, and the first place where the text departs from the canonical one."""
    # Only a text can lose a line, so JSON and XML are not held to these.
    for remark in check_omissions(telegram):
        source.remark(remark)

    # Both texts are compared without their heading, their closing = and their blanks.
    canonical_lines = write(telegram).removesuffix("=\n").split("\n")[1:]
    given_lines = {}
    for row in range(1, len(source.lines)):
        if line := "".join(source.coded(row).split()):
            given_lines[row] = line

    canonical_text = "".join("".join(canonical_lines).split())
    offset = 0
    for row, line in given_lines.items():
        if not canonical_text.startswith(line, offset):
            due = canonical_text[offset : offset + _QUOTED_LENGTH]
            source.report(rules.WORDING(canonical=due), row)
            return
        offset += len(line)

    # The words are the same, so only the line breaks can differ.
    for row, expected in zip(given_lines, canonical_lines, strict=False):
        if given_lines[row] != expected.replace(" ", ""):
            source.report(WRAPPING("sentences", most=COLUMNS), row)
            return


class MarineTextSeries:
    """The rule across telegrams: systems do not jump."""

    def __init__(self) -> None:
        self.tracks = Tracks()

    def check(self, telegram: MarineText) -> list[Remark]:
        # The text has no full date, so the telegram's own day, hour and minute serve as its time.
        return self.tracks.follow(telegram, time=telegram)
