"""The rules on the sense of both marine kinds.

Each has its summary and its messages under its name in templates/marine/messages.*.toml. All are
warnings, since a telegram that breaks them can still be read.
"""

from ..core.findings import RuleSet

RULES = RuleSet("marine", "notice 17 ②")

# Plain contradictions, mostly found by checks.py.
CLASS_WIND = RULES.add("class-wind", "warning")
GRADE_WIND = RULES.add("grade-wind", "warning")
RADII = RULES.add("storm-radius", "warning")
FORECAST_ORDER = RULES.add("forecast-order", "warning")
SHORT_FRONT = RULES.add("front-points", "warning")
OPEN_AREA = RULES.add("area-closed", "warning")
POSITION = RULES.add("position", "warning")
PRESSURE = RULES.add("pressure", "warning")
INCOMPLETE = RULES.add("incomplete", "warning")
# tracks.py finds this one and LOW_JUMP, across telegrams.
JUMP = RULES.add("typhoon-jump", "warning")

# Damage in transit, which shows where a telegram says one thing in two ways. These are found by
# course_checks.py, strength_checks.py and line_checks.py.
PLACE = RULES.add("place", "warning")
TRACK = RULES.add("track", "warning")
MOTION = RULES.add("motion", "warning")
CIRCLE = RULES.add("circle", "warning")
PROBABILITY = RULES.add("probability", "warning")
PRESSURE_WIND = RULES.add("pressure-wind", "warning")
CAUSE = RULES.add("cause", "warning")
SERIAL = RULES.add("serial", "warning")
FRONT = RULES.add("front-jump", "warning")
JOINT = RULES.add("front-joint", "warning")
OUTLINE = RULES.add("outline-jump", "warning")
TENTHS = RULES.add("tenths", "warning")
LOW_JUMP = RULES.add("low-jump", "warning")
