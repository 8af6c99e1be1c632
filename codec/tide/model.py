"""The report of storm surges and abnormal tides, as an object.

Notice 18 names neither the unit of its levels nor its time zone. Centimetres and JST are inferred.
"""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from ..core.days import minutes_until
from ..core.messages import Wording
from ..core.model import Day, Hour, Kana, Minute, Model, Refusal, Undated

Alert = Literal["storm-surge", "abnormal-tide"]
# A group has room for a sign and three digits.
Level = Annotated[int, Field(ge=-999, le=999)]
# 高潮 and 異常, with which a row starts.
ALERT_WORDS: dict[Alert, str] = {"storm-surge": "ﾀｶｼｵ", "abnormal-tide": "ｲｼﾞﾖｳ"}
# Notice 18 gives the name of a station at most so many characters.
STATION_LENGTH = 10
# A high tide that is this far away, or further, is given as missing (notice 18).
HIGH_TIDE_MINUTES = 12 * 60
_REFUSAL = Wording("tide/refusal")


class HighTide(Model):
    """The next high tide. It may fall on the next day."""

    hour: Hour
    minute: Minute
    level_tp_cm: Level


class Row(Model):
    """One station. DL is its datum line and TP is Tokyo Peil, the national mean sea level.

    `high_tide` is None when that is 12 hours or more away. Only an abnormal tide has a duration.
    """

    alert: Alert
    station: Kana
    day: Day
    hour: Hour
    minute: Minute = 0
    level_dl_cm: Level
    level_tp_cm: Level
    anomaly_cm: Level
    high_tide: HighTide | None = None
    # The wire gives it as two digits of days and two of hours.
    duration_hours: Annotated[int, Field(ge=0, lt=100 * 24)] | None = None

    @property
    def minutes_to_high_tide(self) -> int | None:
        tide = self.high_tide
        if tide is None:
            return None
        return minutes_until((self.hour, self.minute), (tide.hour, tide.minute))


class TideReport(Undated):
    """The stations that are above a threshold. Times are JST."""

    kind: Literal["tide"] = "tide"
    day: Day
    hour: Hour
    minute: Minute = 0
    office: Kana = "ｷｼﾖｳ"
    correction: bool = False
    rows: Annotated[tuple[Row, ...], Field(min_length=1)]

    def _refusals(self) -> Iterator[Refusal]:
        for index, row in enumerate(self.rows):
            # A row's time has only the tens of minutes.
            if row.minute % 10:
                below = row.minute // 10 * 10
                why = _REFUSAL("minute", below=below, above=(below + 10) % 60)
                yield Refusal(("rows", index, "minute"), why)
            has_duration = row.duration_hours is not None
            if has_duration != (row.alert == "abnormal-tide"):
                yield Refusal(("rows", index, "duration_hours"), _REFUSAL("duration"))
            if (row.minutes_to_high_tide or 0) >= HIGH_TIDE_MINUTES:
                yield Refusal(("rows", index, "high_tide"), _REFUSAL("high-tide"))
            if len(row.station) > STATION_LENGTH:
                yield Refusal(("rows", index, "station"), _REFUSAL("station", most=STATION_LENGTH))
