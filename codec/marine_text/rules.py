"""The rules on the form of the katakana text. Those on its sense are in marine/rules.py.

Each has its summary and its messages under its name in templates/marine_text/messages.*.toml.
"""

from ..core.findings import RuleSet
from ..core.messages import Wording

RULES = RuleSet("marine-text", "notice 17 ③")
# Gives the name of a model's field in words, for use within a message.
FIELD = Wording("marine-text/field")

# After an error the meaning is in doubt, and there is no telegram.
HEADING = RULES.add("heading", "error")
PREAMBLE = RULES.add("preamble", "error")
DATE = RULES.add("date", "error")
UNFINISHED = RULES.add("unfinished", "error")
NO_WARNING = RULES.add("no-warning", "error")
RANGE = RULES.add("value-range", "error")
CONFLICT = RULES.add("conflict", "error")
DAMAGED = RULES.add("damaged", "error")

# With these the telegram can still be read.
UNKNOWN = RULES.add("unknown-sentence", "warning")
LACKING = RULES.add("lacking", "warning")
REPEATED = RULES.add("repeated", "warning")
CUT = RULES.add("cut", "warning")
FORECAST_TIME = RULES.add("forecast-time", "warning")
PLACE = RULES.add("unknown-place", "warning")
VALIDITY = RULES.add("validity", "warning")
PRECISION = RULES.add("precision", "warning")
EDITION = RULES.add("edition", "warning")
MONTH_END = RULES.add("month-end", "warning")
WORDING = RULES.add("wording", "note")
