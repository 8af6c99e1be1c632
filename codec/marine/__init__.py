"""The content types that the `wwjp60` and `marine-text` kinds share."""

from .content import (
    Area,
    Disturbance,
    Extent,
    Extra,
    Forecast,
    Former,
    Front,
    MarineWarning,
    Motion,
    NearFront,
    Outlook,
    Place,
    Position,
    Summary,
    Wind,
)

__all__ = [
    "Area",
    "Disturbance",
    "Extent",
    "Extra",
    "Forecast",
    "Former",
    "Front",
    "MarineWarning",
    "Motion",
    "NearFront",
    "Outlook",
    "Place",
    "Position",
    "Summary",
    "Wind",
]
