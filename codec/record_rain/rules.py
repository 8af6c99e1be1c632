"""The rules of the record-rain bulletin. Those on its date line are in dateline.py."""

from ..findings import RuleSet

RULES = RuleSet("record-rain", ("record-rain",), "notice 174 §2")
_add = RULES.add

HEADING = _add("heading", "error", "The heading is not ｷﾛｸｱﾒ1 and the office.")
TITLE = _add("title", "error", "The title is not a region, 記録的短時間大雨情報 and a number.")
LINE = _add("line", "error", "A line is neither a time line nor an amount.")
STRUCTURE = _add("structure", "error", "An amount has no time line, or a time line no amount.")
TIME = _add("time", "error", "An observation's time does not exist, or follows the issue.")
AMOUNT = _add("amount", "error", "An amount is not of two or three digits.")
NO_HEADING = _add("no-heading", "warning", "The bulletin was copied without its heading.")
ORDER = _add("order", "warning", "Amounts do not fall from line to line.")
TIME_LINES = _add(
    "time-lines", "warning", "The time lines are not as the layout of the day has them."
)
CEILING = _add("ceiling", "warning", "An analysed amount from 120 mm is not １２０ミリ以上.")
NEAR = _add("near", "warning", "An amount near a place has neither 約 nor 以上.")
PADDING = _add("padding", "warning", "A number or an observation's time is padded wrongly.")
NUMBER = _add("number", "warning", "A region's bulletins skip or repeat a number.")
