"""What the `wwjp60` and `marine-text` kinds share: one warning, in codes and in words.

Each module has one job:

    content.py, drafts.py     the models, and the plain data from which readers build them
    dictionary.py             the terms of JMA's technical notice 17
    gazetteer.py              where each named place lies
    rules.py, checks.py       the rules on one telegram; checks.py calls each *_checks.py
    tracks.py                 the rules across telegrams
    repairs.py                the search for the one digit that would mend a doubtful position
    points.py, sphere.py      geometry on a plane and on the globe
    explain.py                the phrases of `explain` that both kinds share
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
# These serve denbun's other packages, and are not public.
__all__ += [
    "CLASS_KT", "GALE_KT", "GRADES_KT", "NAMED_STORMS", "STORM_KT", "TROPICAL", "DisturbanceType",
    "Point", "Side", "Vector", "WarningClass", "dictionary", "displacement", "gazetteer",
    "grade_of", "miles_between", "point_of", "points", "sphere", "velocity",
]  # fmt: skip
