"""An endless story of the katakana marine text: the weather of wwjp60.py, every six hours."""

from collections.abc import Iterator
from datetime import datetime
from typing import Final

from denbun.codec import MarineText, Wwjp60
from denbun.codec.conversion import as_text
from denbun.codec.core import FROM_WIRE
from denbun.codec.marine import TROPICAL, MarineWarning

from ..dice import Dice
from . import wwjp60

START = wwjp60.START
_EDITION: Final = 2008
# That edition states the probability that a typhoon's centre will lie in its forecast circle.
_CIRCLE_PROBABILITY_PERCENT = 70


def story(dice: Dice, start: datetime) -> Iterator[MarineText]:
    for coded in wwjp60.every_three_hours(dice, start):
        if is_due(coded.time):
            yield in_katakana(coded)


def is_due(time: datetime) -> bool:
    """The text is issued for 00, 06, 12 and 18 UTC."""
    return time.hour % 6 == 0


def in_katakana(coded: Wwjp60) -> MarineText:
    """The text that says what a coded telegram does, with the probabilities that it lacks."""
    text = as_text(coded, _EDITION)
    warnings = [_with_probability(warning) for warning in text.warnings]
    # FROM_WIRE skips reading the text back. `as_text` has just done that, and the edition has a
    # place for the probability.
    return MarineText.model_validate({**dict(text), "warnings": warnings}, context=FROM_WIRE)


def _with_probability(warning: MarineWarning) -> MarineWarning:
    storm = warning.disturbance
    if storm is None or storm.type not in TROPICAL:
        return warning
    probability = {"probability_percent": _CIRCLE_PROBABILITY_PERCENT}
    forecasts = [forecast.model_copy(update=probability) for forecast in storm.forecasts]
    storm = storm.model_copy(update={"forecasts": forecasts})
    return warning.model_copy(update={"disturbance": storm})
