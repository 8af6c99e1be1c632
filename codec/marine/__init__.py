"""What the `wwjp60` and `marine-text` kinds share: one warning, in codes and in words.

content.py has the models, and dictionary.py the terms of notice 17. checks.py and tracks.py judge
the sense of a telegram of either kind, with the geometry of points.py and sphere.py.
"""

from . import dictionary, gazetteer, points, sphere
from .content import (
    CLASS_KT,
    GALE_KT,
    GRADES_KT,
    NAMED_STORMS,
    STORM_KT,
    TROPICAL,
    Area,
    Disturbance,
    DisturbanceType,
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
    Side,
    Summary,
    WarningClass,
    Wind,
    grade_of,
)
from .points import Point, Vector, displacement, miles_between, point_of, velocity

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
# These serve denbun's other packages, and are no promise.
__all__ += [
    "CLASS_KT", "GALE_KT", "GRADES_KT", "NAMED_STORMS", "STORM_KT", "TROPICAL", "DisturbanceType",
    "Point", "Side", "Vector", "WarningClass", "dictionary", "displacement", "gazetteer",
    "grade_of", "miles_between", "point_of", "points", "sphere", "velocity",
]  # fmt: skip
