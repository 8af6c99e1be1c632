"""Each line of a record-rain bulletin beside its meaning."""

from collections.abc import Iterator

from ..core.codec import Gloss
from ..core.findings import COMMON, corrected
from ..core.messages import Wording
from .model import RecordRain
from .writer import write

_SAY = Wording("record-rain/explain")


def explain(bulletin: RecordRain) -> Iterator[Gloss]:
    """Every line but the empty one and the closing =, which has no meaning to pair it with."""
    lines = [line.strip() for line in write(bulletin).split("\n") if line]
    return map(Gloss, lines, _meanings(bulletin))


def _meanings(bulletin: RecordRain) -> Iterator[str]:
    """What the lines mean, in the order in which the template writes them."""
    if bulletin.call_name:
        yield corrected(_SAY("heading"), bulletin.correction)
    yield _SAY("title", number=bulletin.number, region=bulletin.region)
    yield COMMON("issued", issued=bulletin.issued, office=bulletin.office)
    for observation in bulletin.observations:
        yield _SAY("hour", time=observation.time, prefecture=observation.prefecture)
        for reading in observation.readings:
            key = "or-more" if reading.or_more else reading.source
            yield _SAY(key, amount=reading.amount_mm)
