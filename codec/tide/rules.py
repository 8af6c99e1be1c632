"""The rules of the tide report. templates/tide/messages.*.toml says what each means."""

from ..core.findings import RuleSet

RULES = RuleSet("tide", "notice 18 別紙1")
_add = RULES.add

HEADING = _add("heading", "error")
EMPTY = _add("empty", "error")
ALERT = _add("alert", "error")
GROUP = _add("group", "error")
TIME = _add("time", "error")
STATION = _add("station", "error")
HALF_MISSING = _add("high-tide-pair", "error")
FAR_HIGH_TIDE = _add("high-tide-ahead", "error")
DURATION = _add("duration", "error")
NARROW = _add("narrow-group", "warning")
ROW_TIME = _add("row-time", "warning")
REPEAT = _add("repeated-station", "warning")
CUT = _add("cut-station", "warning")
DATUM = _add("datum", "warning", "notice 18 別紙2")
CLOCK = _add("duration-clock", "warning", "notice 18 §3")
RANGE = _add("range", "warning", "notice 18 別紙2")
CREST = _add("high-tide-level", "warning")
HIGH_TIDE_CHANGE = _add("high-tide-change", "warning")
LEVEL_JUMP = _add("level-jump", "warning")
FORM = _add("form", "note")
