"""Each group of a tide report beside its meaning."""

from collections.abc import Iterator

from ..core.codec import Gloss
from ..core.findings import corrected
from ..core.messages import Wording
from .model import Row, TideReport
from .stations import STATIONS
from .writer import groups, heading

_SAY = Wording("tide/explain")


def explain(report: TideReport) -> Iterator[Gloss]:
    """The heading, and then every group of every row."""
    yield Gloss(heading(report), corrected(_SAY("heading", report=report), report.correction))
    for row in report.rows:
        for group, meaning in zip(groups(row), _meanings(row), strict=True):
            yield Gloss(group.rstrip(), meaning)


def _meanings(row: Row) -> Iterator[str]:
    """What the groups of a row mean, in their order."""
    for key in (row.alert, "time", "dl", "tp", "anomaly"):
        yield _SAY(key, row=row)

    if row.high_tide:
        yield _SAY("high-tide", tide=row.high_tide)
        yield _SAY("high-level", tide=row.high_tide)
    else:
        yield _SAY("no-high-tide")
        yield _SAY("no-high-level")

    if row.duration_hours is None:
        yield _SAY("no-duration")
    else:
        days, hours = divmod(row.duration_hours, 24)
        yield _SAY("duration" if days else "duration-in-hours", days=days, hours=hours)

    station = STATIONS.get(row.station)
    yield _SAY("station", station=station) if station else _SAY("unknown-station")
