"""Whether an observation is to be reported (section 3 of notice 18).

Reading and checking do not use this. It serves programs that make reports from their own levels.
"""

from ..core.model import Model
from .model import Alert


class Thresholds(Model):
    """A station's own. Notice 18 does not publish them."""

    level_tp_cm: int
    anomaly_cm: int
    duration_hours: int


def alert_due(
    thresholds: Thresholds, *, level_tp_cm: int, anomaly_cm: int, duration_hours: float
) -> Alert | None:
    """The row that is due, if any. `duration_hours` is how long the anomaly has been too high.

    A level must exceed its threshold (上回る); the duration need only reach its own (以上).
    """
    if level_tp_cm > thresholds.level_tp_cm:
        return "storm-surge"
    if anomaly_cm > thresholds.anomaly_cm and duration_hours >= thresholds.duration_hours:
        return "abnormal-tide"
    return None
