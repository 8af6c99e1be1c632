"""Whether a row's levels agree with each other, and with the station's rows before it.

The level less the anomaly is the astronomical tide, which is smooth whatever the weather does.

Each threshold leaves a margin beyond the worst case in the example of notice 18.
"""

from collections.abc import Iterator, Sequence
from math import cos, tau
from typing import NamedTuple

from ..core.digits import with_likely_number
from ..core.findings import Remark
from . import rules
from .model import HIGH_TIDE_MINUTES, Row

# The period of the main lunar tide, 12 hours and 25 minutes.
_PERIOD_MINUTES = 745

# All the following are our own choices. None is passed in the example of notice 18.
# A station's tide stays within the depth of its DL, taken as at least the first, plus the second.
# That holds on either side of TP. The example uses at most 23% of the range.
_LEAST_DEPTH_CM = 60
_RANGE_MARGIN_CM = 100
# The tide may stand so far above the high tide that is predicted.
# In the example it always stays at least 1 cm below.
_CREST_MARGIN_CM = 12
# Within this time of a high tide, the tide is taken to be rising towards it.
_RISING_MINUTES = 4 * 60
# A sine wave is drawn through rows that are at most so far apart. The next row may be off it by
# the margin and a share of the tide. The worst case in the example is 12 cm.
_LONGEST_STEP_MINUTES = 60
_WAVE_MARGIN_CM = 20
_WAVE_MARGIN_SHARE = 0.4


class EarlierRow(NamedTuple):
    """A row of the same station before the one that is checked."""

    row: Row
    minutes_ago: int


def _astronomical_cm(row: Row) -> int:
    return row.level_tp_cm - row.anomaly_cm


def _range_cm(row: Row) -> int:
    """How far the tide can be from TP. DL lies below the lowest tide, so its depth is a bound."""
    return max(row.level_dl_cm - row.level_tp_cm, _LEAST_DEPTH_CM) + _RANGE_MARGIN_CM


def _phase(minutes: int) -> float:
    """The angle through which the tide turns in this time, in radians."""
    return tau * minutes / _PERIOD_MINUTES


def _on_anomaly(remark: Remark, row: Row, expected_cm: float, margin_cm: float) -> Remark:
    """Point a remark on the tide at the anomaly, since a wrong level would show in the datum."""

    def misfit(anomaly_cm: int) -> float:
        return abs(row.level_tp_cm - anomaly_cm - expected_cm) / margin_cm

    return with_likely_number(remark, row.anomaly_cm, misfit).on("anomaly_cm")


def check_levels(row: Row) -> Iterator[Remark]:
    """Check a row's tide against its station's range and its high tide. Paths start at the row."""
    tide, most = _astronomical_cm(row), _range_cm(row)
    if abs(tide) > most:
        remark = rules.RANGE(row=row, tide=tide, most=most)
        yield _on_anomaly(remark, row, expected_cm=0, margin_cm=most)
        return

    high, minutes = row.high_tide, row.minutes_to_high_tide
    if high is None or minutes is None:
        return
    if abs(high.level_tp_cm) > most:
        remark = rules.RANGE("high-tide", row=row, high=high, most=most).on("high_level")
        yield with_likely_number(remark, high.level_tp_cm, lambda level: abs(level) / most)
    elif minutes <= _RISING_MINUTES:
        rise = high.level_tp_cm - tide
        greatest_rise = _CREST_MARGIN_CM + most * (1 - cos(_phase(minutes)))
        if not -_CREST_MARGIN_CM <= rise <= greatest_rise:
            yield rules.CREST(row=row, tide=tide, high=high, minutes=minutes).on("high_level")


def check_against(row: Row, earlier: Sequence[EarlierRow]) -> Iterator[Remark]:
    """Check a row against one or two earlier ones, the latest first. Paths start at the row."""
    last, minutes = earlier[0].row, earlier[0].minutes_ago
    if not 0 < minutes < HIGH_TIDE_MINUTES:
        return
    yield from _check_high_tide(row, last, minutes)

    tide, before = _astronomical_cm(row), _astronomical_cm(last)
    is_evenly_spaced = len(earlier) > 1 and earlier[1].minutes_ago == 2 * minutes
    if is_evenly_spaced and minutes <= _LONGEST_STEP_MINUTES:
        # Of three evenly spaced values of a sine wave, the first two give the third.
        expected = 2 * cos(_phase(minutes)) * before - _astronomical_cm(earlier[1].row)
        margin = _WAVE_MARGIN_CM + _WAVE_MARGIN_SHARE * abs(before)
    else:
        # The tide can have moved as fast as a wave of the station's whole range does at most.
        expected = before
        margin = _CREST_MARGIN_CM + _range_cm(last) * _phase(minutes)
    if abs(tide - expected) > margin:
        remark = rules.LEVEL_JUMP(row=row, tide=tide, before=before, minutes=minutes)
        yield _on_anomaly(remark, row, expected, margin)


def _check_high_tide(row: Row, last: Row, minutes: int) -> Iterator[Remark]:
    """The predicted high tide stays as it is until its time has come."""
    high, last_high = row.high_tide, last.high_tide
    ahead, last_ahead = row.minutes_to_high_tide, last.minutes_to_high_tide
    if high is None or last_high is None or ahead is None or last_ahead is None:
        return
    if last_ahead <= minutes:
        return
    # A minute or a centimetre is let pass, in case a sender rounds afresh for each row.
    has_moved = abs(last_ahead - minutes - ahead) > 1
    has_other_level = abs(high.level_tp_cm - last_high.level_tp_cm) > 1
    if not (has_moved or has_other_level):
        return

    def misfit(level_cm: int) -> float:
        """Only the very level that was predicted before is suggested."""
        return 2 * abs(level_cm - last_high.level_tp_cm)

    remark = rules.HIGH_TIDE_CHANGE(row=row, high=high, last=last_high)
    if has_moved:
        yield remark.on("high_tide")
    else:
        yield with_likely_number(remark, high.level_tp_cm, misfit).on("high_level")
