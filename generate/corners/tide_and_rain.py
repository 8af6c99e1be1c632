"""The corner cases of the tide report and of record rain."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import partial

from denbun.codec import RecordRain, TideReport
from denbun.codec.record_rain import NEW_LAYOUT, Observation, Reading
from denbun.codec.tide import HighTide, Row

from .dates import DATE_LINE_CORNERS, jst

# A level has three figures, and a duration two for its days and two for its hours.
_HIGHEST_CM = 999
_LONGEST_HOURS = 99 * 24 + 23
# Record rain changed its layout on 1 December 2004. These lie before, at and after the change.
_LAYOUT_CHANGE = [jst("2004-11-30T09:20"), jst("2004-12-01T00:00"), jst("2004-12-01T09:20")]


def tide() -> Iterator[TideReport]:
    # The extremes of the levels and durations, and a long and a short name of a station.
    rows = (
        _row("ﾄｳｷﾖｳ", _HIGHEST_CM, HighTide(hour=11, minute=49, level_tp_cm=99)),
        _row("ﾊﾅｻｷ", -_HIGHEST_CM, HighTide(hour=0, minute=0, level_tp_cm=-1), _LONGEST_HOURS),
        _row("ﾐﾅﾐﾀﾞｲﾄｳｼﾞ", 0, HighTide(hour=23, minute=50, level_tp_cm=0), duration_hours=0),
        _row("ﾂ", -1, duration_hours=24),
        _row("ｵｵｻｶ", 100),
        _row_with_extreme_high_tide("ｸｼﾛ", _HIGHEST_CM),
        _row_with_extreme_high_tide("ｵﾀﾙ", -_HIGHEST_CM),
    )
    yield TideReport(day=31, hour=23, minute=50, rows=rows)
    # A report on the first of a month, whose row is from the month before.
    yield TideReport(day=1, hour=0, rows=rows[:1])
    # A report and its correction.
    row = _row("ﾊﾁﾉﾍ", 9, HighTide(hour=3, minute=3, level_tp_cm=-9), duration_hours=10 * 24 + 5)
    row = row.model_copy(update={"day": 29, "hour": 3, "minute": 0})
    for correction in (False, True):
        yield TideReport(day=29, hour=3, correction=correction, rows=(row,))


def _row(
    station: str,
    level_cm: int,
    high_tide: HighTide | None = None,
    duration_hours: int | None = None,
) -> Row:
    """A row at the end of a month, with all three levels alike. An abnormal tide has a duration."""
    return Row(
        alert="storm-surge" if duration_hours is None else "abnormal-tide",
        station=station,
        day=31,
        hour=23,
        minute=50,
        level_dl_cm=level_cm,
        level_tp_cm=level_cm,
        anomaly_cm=level_cm,
        duration_hours=duration_hours,
        high_tide=high_tide,
    )


def _row_with_extreme_high_tide(station: str, high_tide_cm: int) -> Row:
    row = _row(station, 0, HighTide(hour=9, minute=0, level_tp_cm=high_tide_cm))
    # Only a datum as deep as this allows the highest and the lowest high tide.
    return row.model_copy(update={"level_dl_cm": _HIGHEST_CM})


def record_rain() -> Iterator[RecordRain]:
    bulletin = partial(RecordRain, call_name="ｵｶﾔﾏ", region="岡山県", office="岡山地方気象台")
    # The greatest and least amounts of three figures and of two.
    measured = [Reading(place="新見", amount_mm=mm, source="gauge") for mm in (999, 100, 99, 10)]
    analysed = [
        Reading(place="後月郡芳井町", amount_mm=120, source="analysed", or_more=True),
        Reading(place="哲多町", amount_mm=110, source="analysed"),
    ]
    for issued in sorted(DATE_LINE_CORNERS + _LAYOUT_CHANGE):
        # Just after midnight, this is on the day before.
        earlier = issued - timedelta(minutes=20)
        if issued < NEW_LAYOUT:
            observations = [_observation(earlier, measured + analysed)]
        else:
            observations = [_observation(issued, measured), _observation(earlier, analysed)]
        yield bulletin(number=1, issued=issued, observations=tuple(observations))
    # A number of three figures, a date whose parts all have two, and a correction.
    observation = _observation(jst("2022-10-10T10:05"), analysed)
    issued = jst("2022-10-10T10:10")
    for correction in (False, True):
        yield bulletin(
            number=100, issued=issued, observations=(observation,), correction=correction
        )


def _observation(time: datetime, readings: list[Reading]) -> Observation:
    return Observation(time=time, prefecture="岡山県", readings=tuple(readings))
