"""Findings on a record-rain bulletin that has been read, and on a series of them."""

from collections import defaultdict, deque
from collections.abc import Iterator
from datetime import timedelta

from ..core.dateline import check_call_name, check_padding
from ..core.findings import Path, Remark
from ..core.rules import BLANKS
from ..core.source import Source
from . import rules
from .model import Observation, RecordRain
from .writer import write

_CEILING_MM = 120
# Numbers start again with each event. After this long, a gap in the archive is more likely.
_ONE_EVENT = timedelta(days=2)
# So many bulletins of a region are kept to know a copy by. This bounds the memory of a long run.
_REMEMBERED = 50


def check(bulletin: RecordRain) -> Iterator[Remark]:
    yield from check_call_name(bulletin.call_name or "", bulletin.office)
    for index, observation in enumerate(bulletin.observations):
        path = "observations", index
        if bulletin.has_2004_layout and len({r.source for r in observation.readings}) > 1:
            yield rules.TIME_LINES("shared").on(*path)
        elif index and not bulletin.has_2004_layout:
            yield rules.TIME_LINES("several").on(*path)
        yield from _check_readings(path, observation)


def _check_readings(path: Path, observation: Observation) -> Iterator[Remark]:
    above: dict[str, int] = {}
    for index, reading in enumerate(observation.readings):
        at, amount = (*path, "readings", index), reading.amount_mm
        if amount > above.get(reading.source, amount):
            yield rules.ORDER(amount=amount, above=above[reading.source]).on(*at)
        above[reading.source] = amount
        if reading.source == "gauge":
            if reading.place.endswith("付近"):
                yield rules.NEAR().on(*at)
        elif amount != _CEILING_MM if reading.or_more else amount >= _CEILING_MM:
            yield rules.CEILING().on(*at)


def check_layout(bulletin: RecordRain, source: Source) -> None:
    given = [(row, line) for row, line in enumerate(source.lines) if line.strip()]
    canonical = [line for line in write(bulletin).split("\n") if line]
    for (row, line), expected in zip(given, canonical, strict=False):
        if row == source.spans["issued",].row:
            check_padding(source, row, expected)
        indent = line[: len(line) - len(line.lstrip())]
        if indent != "　" * expected.startswith("　"):
            source.report(BLANKS("rain-indent"), row)


class Series:
    def __init__(self) -> None:
        # Each region's bulletins of the present event, the last one last.
        self._recent: dict[str, deque[RecordRain]] = defaultdict(lambda: deque(maxlen=_REMEMBERED))

    def check(self, bulletin: RecordRain) -> Iterator[Remark]:
        """A feed has each bulletin in two formats, and the copy may come after later ones."""
        recent = self._recent[bulletin.region]
        if recent and abs(bulletin.issued - recent[-1].issued) > _ONE_EVENT:
            recent.clear()
        corrects_one = bulletin.correction and any(b.number == bulletin.number for b in recent)
        if corrects_one or bulletin in recent:
            return
        last = recent[-1] if recent else None
        recent.append(bulletin)
        if last and bulletin.number not in (1, last.number + 1):
            remark = rules.NUMBER(found=bulletin.number, last=last.number, region=last.region)
            yield remark.on("number")
