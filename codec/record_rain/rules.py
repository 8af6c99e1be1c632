"""The rules of the record-rain bulletin. templates/record_rain/messages.*.toml explains each.

Those on its date line are in core/dateline.py, and those on garbled figures in core/garbling.py.
"""

from ..core.findings import RuleSet

RULES = RuleSet("record-rain", "notice 174 §2")
_add = RULES.add

HEADING = _add("heading", "error")
TITLE = _add("title", "error")
LINE = _add("line", "error")
STRUCTURE = _add("structure", "error")
TIME = _add("time", "error")
AMOUNT = _add("amount", "error")
NO_HEADING = _add("no-heading", "warning")
ORDER = _add("order", "warning")
TIME_LINES = _add("time-lines", "warning")
CEILING = _add("ceiling", "warning")
NEAR = _add("near", "warning")
PADDING = _add("padding", "warning")
NUMBER = _add("number", "warning")
