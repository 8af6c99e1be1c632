"""The bulletin on record rain within an hour, as an object."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Annotated, Literal

from pydantic import Field

from ..core.dateline import Issued, Name
from ..core.days import JST
from ..core.messages import Wording
from ..core.model import Kana, Model, Refusal, Telegram

# The day on which the layout of notice 174 came into use.
NEW_LAYOUT = datetime(2004, 12, 1, tzinfo=JST)
# The wire gives no day for an observation, so it is taken as the last such time before the issue.
# One that would be older than this is more likely a wrong time. The limit is our own choice.
OLDEST = timedelta(hours=12)
# An amount has two or three digits (notice 174).
LEAST_MM, MOST_MM = 10, 999
_REFUSAL = Wording("record-rain/refusal")


class Reading(Model):
    """An hour's rain at a gauge, or as analysed from radar for the area near a place."""

    place: Name
    amount_mm: Annotated[int, Field(ge=LEAST_MM, le=MOST_MM)]
    source: Literal["gauge", "analysed"]
    or_more: bool = False


class Observation(Model):
    """A time line and the readings under it. `time` ends the hour of rain."""

    time: Issued
    prefecture: Name
    readings: Annotated[tuple[Reading, ...], Field(min_length=1)]


class RecordRain(Telegram):
    """`call_name` is the office in the heading; without it there is no heading."""

    kind: Literal["record-rain"] = "record-rain"
    call_name: Kana | None = None
    correction: bool = False
    region: Name
    number: Annotated[int, Field(ge=1, le=999)]
    issued: Issued
    office: Name
    observations: Annotated[tuple[Observation, ...], Field(min_length=1)]

    @property
    def has_2004_layout(self) -> bool:
        return self.issued >= NEW_LAYOUT

    def _refusals(self) -> Iterator[Refusal]:
        earliest = self.issued - OLDEST
        for index, observation in enumerate(self.observations):
            if not earliest <= observation.time <= self.issued:
                why = _REFUSAL("time", first=earliest, last=self.issued)
                yield Refusal(("observations", index, "time"), why)
