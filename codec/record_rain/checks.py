"""Findings on a record-rain bulletin that has been read, and on a series of them."""

from collections import defaultdict, deque
from collections.abc import Iterator
from datetime import timedelta

from ..core.dateline import check_call_name, check_padding
from ..core.findings import Path, Remark
from ..core.rules import BLANKS
from ..core.source import Source
from . import rules
from .model import Observation, Reading, RecordRain
from .writer import write

# From this amount on, analysed rain reads １２０ミリ以上 (notice 174).
_CEILING_MM = 120
# Numbers start again with each event. After this long, a gap in the archive is more likely.
# The length is our own choice.
_ONE_EVENT = timedelta(days=2)
# So many bulletins of a region are kept to know a copy by. This bounds the memory of a long run.
_REMEMBERED = 50


def check(bulletin: RecordRain) -> Iterator[Remark]:
    """Check the call name, which readings share a time line, and their order and wording."""
    yield from check_call_name(bulletin.call_name or "", bulletin.office)
    for index, observation in enumerate(bulletin.observations):
        path = "observations", index
        # Since December 2004, gauges and analysed rain have their own time lines. Before that, a
        # bulletin had only one (notice 174).
        sources = {reading.source for reading in observation.readings}
        if bulletin.has_2004_layout and len(sources) > 1:
            yield rules.TIME_LINES("shared").on(*path)
        elif not bulletin.has_2004_layout and index > 0:
            yield rules.TIME_LINES("several").on(*path)
        yield from _check_readings(path, observation)


def _check_readings(path: Path, observation: Observation) -> Iterator[Remark]:
    """The amounts of each source fall from line to line (notice 174)."""
    amount_above: dict[str, int] = {}
    for index, reading in enumerate(observation.readings):
        at = *path, "readings", index
        amount = reading.amount_mm
        above = amount_above.get(reading.source, amount)
        if amount > above:
            yield rules.ORDER(amount=amount, above=above).on(*at)
        amount_above[reading.source] = amount
        # Only analysed rain falls near (付近) a place, so such a line may have lost its 約.
        if reading.source == "gauge" and reading.place.endswith("付近"):
            yield rules.NEAR().on(*at)
        if reading.source == "analysed" and not _keeps_to_ceiling(reading):
            yield rules.CEILING().on(*at)


def _keeps_to_ceiling(reading: Reading) -> bool:
    if reading.or_more:
        return reading.amount_mm == _CEILING_MM
    return reading.amount_mm < _CEILING_MM


def check_layout(bulletin: RecordRain, source: Source) -> None:
    """Compare the padding of the date line, and each line's indent, with the canonical text."""
    rows = [row for row, line in enumerate(source.lines) if line.strip()]
    canonical = [line for line in write(bulletin).split("\n") if line]
    date_row = source.spans[("issued",)].row
    for row, expected in zip(rows, canonical, strict=False):
        if row == date_row:
            check_padding(source, row, expected)
        line = source.lines[row]
        indent = line.removesuffix(line.lstrip())
        due_indent = "　" if expected.startswith("　") else ""
        if indent != due_indent:
            source.report(BLANKS("rain-indent"), row)


class RecordRainSeries:
    """The rule across bulletins: a region's are numbered from 1 for each event (notice 174)."""

    def __init__(self) -> None:
        # Each region's bulletins of the present event, the last one last.
        self._recent: dict[str, deque[RecordRain]] = defaultdict(lambda: deque(maxlen=_REMEMBERED))

    def check(self, bulletin: RecordRain) -> Iterator[Remark]:
        recent = self._recent[bulletin.region]
        if recent and abs(bulletin.issued - recent[-1].issued) > _ONE_EVENT:
            recent.clear()
        corrects_one = bulletin.correction and bulletin.number in [old.number for old in recent]
        # A feed has each bulletin in two formats, and the copy may come after later ones.
        is_copy = bulletin in recent
        if corrects_one or is_copy:
            return
        last = recent[-1] if recent else None
        recent.append(bulletin)
        if last and bulletin.number not in (1, last.number + 1):
            remark = rules.NUMBER(found=bulletin.number, last=last.number, region=last.region)
            yield remark.on("number")
