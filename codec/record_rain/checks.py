"""Findings on a record-rain bulletin that has been read, and on a series of them."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from ..dateline import check_call_name, check_padding
from ..findings import Path, Remark
from ..rules import BLANKS
from ..source import Source
from . import rules
from .model import Observation, RecordRain
from .writer import write

_CEILING_MM = 120
# Numbers start again with each event. After this long, a gap in the archive is more likely.
_ONE_EVENT = timedelta(days=2)


def check(bulletin: RecordRain) -> Iterator[Remark]:
    yield from check_call_name(bulletin.call_name or "", bulletin.office)
    for index, observation in enumerate(bulletin.observations):
        path = "observations", index
        if bulletin.has_2004_layout and len({r.source for r in observation.readings}) > 1:
            message = (
                "gauge and analysed amounts share a time line; from 2004-12-01 each has its own"
            )
            yield Remark(rules.TIME_LINES, path, message)
        elif index and not bulletin.has_2004_layout:
            yield Remark(rules.TIME_LINES, path, "before 2004-12-01 there is one time line only")
        yield from _check_readings(path, observation)


def _check_readings(path: Path, observation: Observation) -> Iterator[Remark]:
    above: dict[str, int] = {}
    for index, reading in enumerate(observation.readings):
        at, amount = (*path, "readings", index), reading.amount_mm
        if amount > above.get(reading.source, amount):
            message = f"{amount} mm follows {above[reading.source]} mm; the greater comes first"
            yield Remark(rules.ORDER, at, message)
        above[reading.source] = amount
        if reading.source == "gauge":
            if reading.place.endswith("付近"):
                yield Remark(
                    rules.NEAR, at, "read as a gauge's amount, although its place has 付近"
                )
        elif amount != _CEILING_MM if reading.or_more else amount >= _CEILING_MM:
            message = "an analysed amount reads 約○ミリ below 120 mm, and １２０ミリ以上 from there"
            yield Remark(rules.CEILING, at, message)


def check_layout(bulletin: RecordRain, source: Source) -> None:
    given = [(row, line) for row, line in enumerate(source.lines) if line.strip()]
    canonical = [line for line in write(bulletin).split("\n") if line]
    for (row, line), expected in zip(given, canonical, strict=False):
        if row == source.spans["issued",][0]:
            check_padding(source, row, expected)
        indent = line[: len(line) - len(line.lstrip())]
        if indent != "　" * expected.startswith("　"):
            source.report(BLANKS, "the body, and only the body, is indented by one wide blank", row)


def follow(bulletin: RecordRain, memory: dict[Any, Any]) -> Iterator[Remark]:
    last = memory.get(bulletin.region)
    memory[bulletin.region] = bulletin
    if last is None or abs(bulletin.issued - last.issued) > _ONE_EVENT:
        return
    is_resent = bulletin.number == last.number and (bulletin.correction or bulletin == last)
    if bulletin.number not in (1, last.number + 1) and not is_resent:
        message = f"number {bulletin.number} follows number {last.number} for {bulletin.region}"
        yield Remark(rules.NUMBER, ("number",), message)
