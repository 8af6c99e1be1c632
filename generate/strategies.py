"""Hypothesis strategies for every kind. They need the extra `hypothesis`.

They reach every field and every code. What they draw can be written and read back, but need not
make sense: expect warnings from `validate`, and no errors.
"""

from datetime import UTC, datetime, timedelta

from denbun.codec import MarineText, RecordRain, Telegram, TideReport, Wwjp60
from denbun.codec.conversion import as_text
from denbun.codec.core import Edition
from denbun.codec.marine import MarineWarning
from denbun.codec.record_rain import Observation, Reading
from denbun.codec.tide import HighTide, Row

try:
    from hypothesis import strategies as st
except ImportError as error:
    message = "this needs the extra 'hypothesis'; in denbun's folder: pip install '.[hypothesis]'"
    raise ImportError(message) from error

from . import marine_strategies as marine
from .common_strategies import GARBLED, ISSUED, KANA, NAMES, fields, times
from .marine_strategies import few, maybe
from .warning_strategies import warning

__all__ = ["marine_text", "record_rain", "telegrams", "tide", "warning", "wwjp60"]

_DAY_AND_HOUR = {"day": st.integers(1, 31), "hour": st.integers(0, 23)}
_LEVELS = st.integers(-999, 999)


def wwjp60() -> st.SearchStrategy[Wwjp60]:
    return st.builds(
        Wwjp60,
        time=times(datetime(1900, 1, 1, tzinfo=UTC), datetime(2199, 1, 1, tzinfo=UTC)),
        correction=maybe(st.sampled_from("ABCDEFGHIJKLMNOPQRSTUVWXYZ").map("CC{}".format)),
        warnings=few(marine.WARNINGS, most=3),
        summary=maybe(marine.SUMMARIES),
    )


@st.composite
def marine_text(draw: st.DrawFn) -> MarineText:
    """The text of some WWJP60 telegram, with what only the text can say added to it."""
    editions: list[Edition] = [1997, 2008]
    text = as_text(draw(wwjp60()), draw(st.sampled_from(editions)))
    hours = st.integers(1, 24)
    more = draw(fields({}, office=KANA, extra=st.booleans(), valid_hours=hours, month=st.none()))
    if not more.get("extra", text.extra):
        more |= draw(fields({}, update_hours=hours))
    return text.model_copy(update=more | {"warnings": [draw(_worded(w)) for w in text.warnings]})


@st.composite
def _worded(draw: st.DrawFn, warning: MarineWarning) -> MarineWarning:
    more = draw(fields({}, expected=marine.OUTLOOKS))
    if warning.warning_class:
        more |= draw(fields({}, warning_class=st.sampled_from(["ice-accretion", "swell"])))
    if (main := warning.disturbance) and main.position:
        sure = fields({}, probability_percent=st.integers(1, 100))
        later = [
            f.model_copy(update=draw(sure)) if f.circle_radius_nm else f for f in main.forecasts
        ]
        words = draw(fields({}, accuracy=st.just("near"), name=KANA.map("ﾁﾖ{}".format)))
        more["disturbance"] = main.model_copy(update=words | {"forecasts": later})
    return warning.model_copy(update=more)


@st.composite
def _tide_rows(draw: st.DrawFn) -> Row:
    duration = draw(maybe(st.integers(0, 100 * 24 - 1)))
    levels = dict.fromkeys(["level_dl_cm", "level_tp_cm", "anomaly_cm"], _LEVELS)
    alert = st.just("storm-surge" if duration is None else "abnormal-tide")
    minutes = st.sampled_from(range(0, 60, 10))
    row = draw(st.builds(Row, alert=alert, station=KANA, minute=minutes, **_DAY_AND_HOUR, **levels))
    hours, minute = divmod(row.minute + draw(st.integers(0, 12 * 60 - 1)), 60)
    high = HighTide(hour=(row.hour + hours) % 24, minute=minute, level_tp_cm=draw(_LEVELS))
    ends = {"duration_hours": duration, "high_tide": draw(maybe(st.just(high)))}
    return row.model_copy(update=ends)


def tide() -> st.SearchStrategy[TideReport]:
    heading = {"office": st.just("ｷｼﾖｳ") | KANA, "correction": st.booleans(), **_DAY_AND_HOUR}
    return st.builds(TideReport, minute=st.integers(0, 59), rows=few(_tide_rows(), 1, 4), **heading)


@st.composite
def record_rain(draw: st.DrawFn) -> RecordRain:
    issued, call_name = draw(ISSUED), draw(maybe(KANA))
    amount = {"place": NAMES, "amount_mm": st.integers(10, 999)}
    readings = st.builds(Reading, source=st.just("gauge"), **amount)
    readings |= st.builds(Reading, source=st.just("analysed"), or_more=st.booleans(), **amount)
    recent = times(issued - timedelta(hours=12), issued)
    prefectures = NAMES | GARBLED.filter(lambda name: "ミリ" not in name).map("大{}".format)
    recent |= st.just(issued.replace(minute=0))
    lines = st.builds(
        Observation, time=recent, prefecture=prefectures, readings=few(readings, 1, 3)
    )
    return RecordRain(
        call_name=call_name,
        correction=call_name is not None and draw(st.booleans()),
        region=draw(NAMES),
        number=draw(st.integers(1, 999)),
        issued=issued,
        office=draw(NAMES),
        observations=tuple(draw(few(lines, 1, 3))),
    )


def telegrams() -> st.SearchStrategy[Telegram]:
    return st.one_of(wwjp60(), marine_text(), tide(), record_rain(), warning())
