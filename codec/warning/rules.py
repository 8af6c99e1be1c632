"""The rules of the warning bulletin. templates/warning/messages.*.toml explains each.

Those on its date line are in core/dateline.py, and those on garbled figures in core/garbling.py.
"""

from ..core.findings import RuleSet

RULES = RuleSet("warning", "notices 45 and 185")
_add = RULES.add
# The notices leave the body out, so the rules on it cite this.
_SAMPLES = "JMA's sample texts"

HEADING = _add("heading", "error")
STAMP = _add("time", "error")
CODE_LINE = _add("code-line", "error")
TITLE_LINE = _add("title-line", "error")
MISMATCH = _add("codes-titles", "error")
HEADLINE = _add("headline", "error")
DISTRICT = _add("cancelled-district", "error", "notice 185")
OVERLAP = _add("overlap", "error")
NOT_YET = _add("area-date", "error")
OFFICE = _add("area-office", "error")
NO_HEADING = _add("no-heading", "warning")
HEADING_TYPE = _add("heading-type", "warning")
UNKNOWN_KIND = _add("unknown-kind", "warning")
TWO_LEVELS = _add("two-levels", "warning")
AREA = _add("area-unknown", "warning")
ORDER = _add("order", "warning")
CANCELLATION = _add("cancellation", "warning")
DETAILS_TITLES = _add("details-titles", "warning", _SAMPLES)
DETAILS = _add("details", "warning", _SAMPLES)
SERIES = _add("series", "warning", _SAMPLES)
PERIOD = _add("period", "warning", _SAMPLES)
AMOUNT = _add("amount", "warning", _SAMPLES)
STATUS = _add("status", "warning", _SAMPLES)
PARTIAL = _add("partial", "warning", _SAMPLES)
CUT = _add("cut", "warning", _SAMPLES)
UNREAD = _add("unread-line", "note", _SAMPLES)
PLACE = _add("place-unknown", "note", _SAMPLES)
