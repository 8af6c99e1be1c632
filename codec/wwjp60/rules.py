"""The rules on the form of a WWJP60 telegram. Those on its sense are in marine/rules.py.

Each has its summary and its messages under its name in templates/wwjp60/messages.*.toml. Part ① of
notice 17 gives the structure of the telegram, and part ② its codes.
"""

from ..core.findings import RuleSet

RULES = RuleSet("wwjp60", "notice 17 ①")
_CODES = "notice 17 ②"

# After an error the meaning is in doubt, and there is no telegram.
HEADING = RULES.add("heading", "error")
TITLE = RULES.add("title", "error")
DATE = RULES.add("date", "error")
HEADING_TIME = RULES.add("heading-time", "error")
GROUP_FORM = RULES.add("group-form", "error")
GROUP_COUNT = RULES.add("group-count", "error")
BLOCK_LETTER = RULES.add("block-letter", "error")
BLOCK_ORDER = RULES.add("block-order", "error")
INDEX = RULES.add("index", "error")
MISSING = RULES.add("missing-value", "error", _CODES)
RANGE = RULES.add("value-range", "error", _CODES)
CONFLICT = RULES.add("conflict", "error", _CODES)

# With these the telegram can still be read.
LINE_LENGTH = RULES.add("line-length", "warning")
UNKNOWN = RULES.add("unknown-code", "warning", _CODES)
MISPLACED = RULES.add("wrong-block", "warning", _CODES)
REPEAT = RULES.add("repeated-code", "warning", _CODES)
SCHEDULE = RULES.add("schedule", "warning", "notice 17 §1")
CORRECTION = RULES.add("correction-order", "warning")
ORDER = RULES.add("order", "note")
