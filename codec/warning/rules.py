"""The rules of the warning bulletin. Those on its date line are in dateline.py."""

from ..findings import RuleSet

RULES = RuleSet("warning", ("warning",), "notices 45 and 185")
_add = RULES.add

HEADING = _add("heading", "error", "The heading is not its type and the office.")
STAMP = _add("time", "error", "DDHHMM is absent, or is not the time of the date line.")
CODE_LINE = _add("code-line", "error", "A code line is not an area and its kinds, or 00 alone.")
TITLE_LINE = _add("title-line", "error", "A title line is not an area and its kinds, each with 」.")
MISMATCH = _add("codes-titles", "error", "The code lines and the title lines say different things.")
HEADLINE = _add("headline", "error", "The headline is not closed with ））.")
DISTRICT = _add("cancelled-district", "error", "00 is not for a whole district.", "notice 185")
OVERLAP = _add("overlap", "error", "An area is given twice, or with a part of it.")
NOT_YET = _add("area-date", "error", "An area is used before the hour from which it exists.")
OFFICE = _add("area-office", "error", "An area is not this office's at this hour.")
NO_HEADING = _add("no-heading", "warning", "The bulletin lacks its heading, or its code lines too.")
HEADING_TYPE = _add("heading-type", "warning", "The heading does not fit what is in force.")
UNKNOWN_KIND = _add("unknown-kind", "warning", "A kind is not one of JMA's; it is kept.")
TWO_LEVELS = _add("two-levels", "warning", "An area has two levels of one hazard.")
AREA = _add("area-unknown", "warning", "An area is not in the table, or is otherwise there.")
ORDER = _add("order", "warning", "Kinds are repeated, or not in ascending order.")
CANCELLATION = _add("cancellation", "warning", "What is cancelled is not what was in force.")
