"""Hypothesis strategies for every kind. They need the extra `hypothesis`.

They reach every field and every code. What they draw can be written and read back, but need not
make sense: expect warnings from `validate`, and no errors.

The larger models have their parts in marine_content.py and warning_bulletin.py.
"""

from datetime import UTC, datetime, timedelta

from denbun.codec import MarineText, RecordRain, Telegram, TideReport, Wwjp60
from denbun.codec.conversion import as_text
from denbun.codec.core import Edition
from denbun.codec.marine import Disturbance, MarineWarning
from denbun.codec.record_rain import Observation, Reading
from denbun.codec.tide import HighTide, Row

try:
    from hypothesis import strategies as st
except ImportError as error:
    message = "this needs the extra 'hypothesis'; in denbun's folder: pip install '.[hypothesis]'"
    raise ImportError(message) from error

from . import marine_content
from .common import GARBLED, ISSUED, KANA, NAMES, few, maybe, some_of, times
from .warning_bulletin import warning

__all__ = ["marine_text", "record_rain", "telegrams", "tide", "warning", "wwjp60"]

_DAYS = st.integers(1, 31)
_HOURS = st.integers(0, 23)
# A tide report gives a level as a sign and three digits, and a duration as two digits of days and
# two of hours. It gives the next high tide only if that is less than 12 hours away (notice 18).
_LEVELS_CM = st.integers(-999, 999)
_DURATIONS_HOURS = st.integers(0, 100 * 24 - 1)
_MINUTES_TO_HIGH_TIDE = st.integers(0, 12 * 60 - 1)


def wwjp60() -> st.SearchStrategy[Wwjp60]:
    """Any WWJP60 telegram."""
    return st.builds(
        Wwjp60,
        time=times(datetime(1900, 1, 1, tzinfo=UTC), datetime(2199, 1, 1, tzinfo=UTC)),
        correction=maybe(st.sampled_from("ABCDEFGHIJKLMNOPQRSTUVWXYZ").map("CC{}".format)),
        warnings=few(marine_content.WARNINGS, most=3),
        summary=maybe(marine_content.SUMMARIES),
    )


@st.composite
def marine_text(draw: st.DrawFn) -> MarineText:
    """The text of some WWJP60 telegram, with what only the text can say added to it."""
    editions: list[Edition] = [1997, 2008]
    text = as_text(draw(wwjp60()), draw(st.sampled_from(editions)))
    hours = st.integers(1, 24)
    changes = draw(some_of(office=KANA, extra=st.booleans(), valid_hours=hours, month=st.none()))
    is_extra_warning = changes.get("extra", text.extra)
    if not is_extra_warning:  # An extra warning does not say how often it is updated.
        changes |= draw(some_of(update_hours=hours))
    changes["warnings"] = [draw(_warning_in_words(each)) for each in text.warnings]
    return text.model_copy(update=changes)


@st.composite
def _warning_in_words(draw: st.DrawFn, coded: MarineWarning) -> MarineWarning:
    """The warning, with some of the values that WWJP60 has no code for."""
    changes = draw(some_of(expected=marine_content.OUTLOOKS))
    if coded.warning_class:
        changes |= draw(some_of(warning_class=st.sampled_from(["ice-accretion", "swell"])))
    if coded.disturbance and coded.disturbance.position:
        changes["disturbance"] = draw(_disturbance_in_words(coded.disturbance))
    return coded.model_copy(update=changes)


@st.composite
def _disturbance_in_words(draw: st.DrawFn, coded: Disturbance) -> Disturbance:
    """The disturbance, with some of the values that WWJP60 has no code for."""
    probability = some_of(probability_percent=st.integers(1, 100))
    forecasts = []
    for forecast in coded.forecasts:
        if forecast.circle_radius_nm:
            forecast = forecast.model_copy(update=draw(probability))
        forecasts.append(forecast)
    changes = draw(some_of(accuracy=st.just("near"), name=KANA.map("ﾁﾖ{}".format)))
    return coded.model_copy(update=changes | {"forecasts": forecasts})


def tide() -> st.SearchStrategy[TideReport]:
    """Any tide report."""
    return st.builds(
        TideReport,
        minute=st.integers(0, 59),
        rows=few(_tide_rows(), least=1, most=4),
        office=st.just("ｷｼﾖｳ") | KANA,
        correction=st.booleans(),
        day=_DAYS,
        hour=_HOURS,
    )


@st.composite
def _tide_rows(draw: st.DrawFn) -> Row:
    # Only an abnormal tide has a duration.
    duration = draw(maybe(_DURATIONS_HOURS))
    alert = "storm-surge" if duration is None else "abnormal-tide"
    rows = st.builds(
        Row,
        alert=st.just(alert),
        station=KANA,
        minute=st.sampled_from(range(0, 60, 10)),
        day=_DAYS,
        hour=_HOURS,
        level_dl_cm=_LEVELS_CM,
        level_tp_cm=_LEVELS_CM,
        anomaly_cm=_LEVELS_CM,
    )
    row = draw(rows)

    hours_ahead, minute = divmod(row.minute + draw(_MINUTES_TO_HIGH_TIDE), 60)
    high_tide = HighTide(
        hour=(row.hour + hours_ahead) % 24, minute=minute, level_tp_cm=draw(_LEVELS_CM)
    )
    changes = {"duration_hours": duration, "high_tide": draw(maybe(st.just(high_tide)))}
    return row.model_copy(update=changes)


@st.composite
def record_rain(draw: st.DrawFn) -> RecordRain:
    """Any bulletin of record rain."""
    issued = draw(ISSUED)
    # Without a call name there is no heading, and so no place for the mark of a correction.
    call_name = draw(maybe(KANA))
    return RecordRain(
        call_name=call_name,
        correction=call_name is not None and draw(st.booleans()),
        region=draw(NAMES),
        number=draw(st.integers(1, 999)),
        issued=issued,
        office=draw(NAMES),
        observations=tuple(draw(few(_observations(issued), least=1, most=3))),
    )


def _observations(issued: datetime) -> st.SearchStrategy[Observation]:
    """A time line of the 12 hours before `issued`, with its amounts."""
    amounts_mm = st.integers(10, 999)
    gauges = st.builds(Reading, source=st.just("gauge"), place=NAMES, amount_mm=amounts_mm)
    analyses = st.builds(
        Reading,
        source=st.just("analysed"),
        or_more=st.booleans(),
        place=NAMES,
        amount_mm=amounts_mm,
    )
    recent = times(issued - timedelta(hours=12), issued)
    on_the_hour = st.just(issued.replace(minute=0))
    garbled_names = GARBLED.filter(lambda name: "ミリ" not in name).map("大{}".format)
    return st.builds(
        Observation,
        time=recent | on_the_hour,
        prefecture=NAMES | garbled_names,
        readings=few(gauges | analyses, least=1, most=3),
    )


def telegrams() -> st.SearchStrategy[Telegram]:
    """Any telegram of any kind."""
    return st.one_of(wwjp60(), marine_text(), tide(), record_rain(), warning())
