"""Each line of a record-rain bulletin beside its meaning."""

from collections.abc import Iterator

from ..kinds import Gloss
from .model import RecordRain
from .writer import write


def explain(bulletin: RecordRain) -> Iterator[Gloss]:
    lines = [line.strip() for line in write(bulletin).split("\n") if line]
    return map(Gloss, lines, _meanings(bulletin))


def _meanings(bulletin: RecordRain) -> Iterator[str]:
    if bulletin.call_name:
        yield "record-rain bulletin" + ", correction" * bulletin.correction
    yield f"number {bulletin.number} of this event in {bulletin.region}"
    yield f"issued {bulletin.issued:%Y-%m-%d %H:%M} JST by {bulletin.office}"
    for observation in bulletin.observations:
        yield f"the hour to {observation.time:%Y-%m-%d %H:%M} JST in {observation.prefecture}"
        for reading in observation.readings:
            if reading.source == "gauge":
                yield f"{reading.amount_mm} mm at the gauge"
            elif reading.or_more:
                yield f"{reading.amount_mm} mm or more, analysed from radar and gauges"
            else:
                yield f"about {reading.amount_mm} mm, analysed from radar and gauges"
