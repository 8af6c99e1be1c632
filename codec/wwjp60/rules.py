"""The rules on the form of a WWJP60 telegram. Those on its sense are in marine/sense.py."""

from ..findings import RuleSet

RULES = RuleSet("wwjp60", ("wwjp60",), "notice 17 ①")
_CODES = "notice 17 ②"
_add = RULES.add

HEADING = _add("heading", "error", "The heading is not WWJP60 RJTD YYGGgg, with CCx or nothing.")
TITLE = _add("title", "error", "The second line is not WARNING AND SUMMARY YYYYMM DDhhmm.")
DATE = _add("date", "error", "The title line's date or time does not exist.")
HEADING_TIME = _add("heading-time", "error", "The heading's time is not the title line's.")
GROUP_FORM = _add("group-form", "error", "A group is not five digits.")
GROUP_COUNT = _add(
    "group-count", "error", "A block's 99nnn is absent, or not its number of groups."
)
BLOCK_LETTER = _add("block-letter", "error", "A block does not start with I, W, D, F, R or S.")
BLOCK_ORDER = _add("block-order", "error", "A block stands where it can belong to nothing.")
INDEX = _add("index", "error", "The index block is absent or does not match the blocks.")
MISSING = _add("missing-value", "error", "A block or code lacks a value that it needs.", _CODES)
RANGE = _add("value-range", "error", "A position or typhoon number cannot exist.", _CODES)
CONFLICT = _add("conflict", "error", "A block gives two different values for one thing.", _CODES)
LINE_LENGTH = _add("line-length", "warning", "A line holds more than 11 items.")
UNKNOWN = _add("unknown-code", "warning", "A code is not in the dictionary; it is kept.", _CODES)
MISPLACED = _add("wrong-block", "warning", "A code has no meaning here; it is kept.", _CODES)
REPEAT = _add("repeated-code", "warning", "A block says a thing twice; the repeat is kept.", _CODES)
SCHEDULE = _add("schedule", "warning", "The time is not a three-hourly one.", "notice 17 §1")
CORRECTION = _add("correction-order", "warning", "Corrections do not come as CCA, CCB and so on.")
ORDER = _add("order", "note", "Groups or blocks are in another order or form than the canonical.")
