"""The rules of the tide report."""

from ..findings import RuleSet

RULES = RuleSet("tide", ("tide",), "notice 18 別紙1")
_add = RULES.add

HEADING = _add("heading", "error", "The heading is not ﾁﾖｳｲｶﾝｼ, the office and DDHHMM.")
EMPTY = _add("empty", "error", "The report has no row.")
ALERT = _add("alert", "error", "A row starts with neither ﾀｶｼｵ nor ｲｼﾞﾖｳ.")
GROUP = _add("group", "error", "A group is absent, out of order, or not five columns wide.")
TIME = _add("time", "error", "A day, hour or minute does not exist.")
STATION = _add("station", "error", "The station is absent, not katakana, or over 10 characters.")
HALF_MISSING = _add("high-tide-pair", "error", "Only one of groups 4 and 5 is missing.")
FAR_HIGH_TIDE = _add("high-tide-ahead", "error", "A high tide is given 12 hours or more ahead.")
DURATION = _add("duration", "error", "A ﾀｶｼｵ row has a duration, or an ｲｼﾞﾖｳ row has none.")
NARROW = _add("narrow-group", "warning", "A group lost its padding, or else a digit.")
ROW_TIME = _add("row-time", "warning", "A row is later than its report, or hours older.")
REPEAT = _add("repeated-station", "warning", "A station has two rows for one time.")
CUT = _add("cut-station", "warning", "The last station is only the start of a known name.")
DATUM = _add("datum", "warning", "A station's DL minus TP changes.", "notice 18 別紙2")
CLOCK = _add("duration-clock", "warning", "A duration does not follow the clock.", "notice 18 §3")
FORM = _add("form", "note", "A row is pasted, zero-padded, or as in the notice's prose.")
