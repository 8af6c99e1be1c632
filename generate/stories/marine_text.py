"""The same weather as for WWJP60, in the text of 2008, every six hours."""

from collections.abc import Iterator
from datetime import datetime

from denbun.codec import MarineText, Wwjp60
from denbun.codec.conversion import as_text
from denbun.codec.core import FROM_WIRE
from denbun.codec.marine import TROPICAL, MarineWarning

from ..dice import Dice
from .wwjp60 import START, weather

__all__ = ["START", "story"]


def story(dice: Dice, start: datetime) -> Iterator[MarineText]:
    return (in_katakana(code) for code in weather(dice, start) if code.time.hour % 6 == 0)


def in_katakana(code: Wwjp60) -> MarineText:
    text = as_text(code, 2008)
    warnings = [_with_probability(warning) for warning in text.warnings]
    # The text has just been read back, and the edition of 2008 has a place for the probability.
    return MarineText.model_validate({**dict(text), "warnings": warnings}, context=FROM_WIRE)


def _with_probability(warning: MarineWarning) -> MarineWarning:
    if not (storm := warning.disturbance) or storm.type not in TROPICAL:
        return warning
    sure = [forecast.model_copy(update={"probability_percent": 70}) for forecast in storm.forecasts]
    return warning.model_copy(update={"disturbance": storm.model_copy(update={"forecasts": sure})})
