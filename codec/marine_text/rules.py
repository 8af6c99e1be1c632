"""The rules on the form of the katakana text. Those on its sense are in marine/sense.py."""

from ..findings import RuleSet

RULES = RuleSet("marine-text", ("marine-text",), "notice 17 ③")
_add = RULES.add

HEADING = _add("heading", "error", "The heading is malformed, or the title is not of its type.")
PREAMBLE = _add("preamble", "error", "The title, the time or the end of validity is absent.")
DATE = _add("date", "error", "A day or hour does not exist, or precedes the analysis.")
UNFINISHED = _add("unfinished", "error", "The last sentence has no ｣, so the text may be cut.")
NO_WARNING = _add("no-warning", "error", "The text needs either a warning or ｹｲﾎｳﾅｼ, not both.")
RANGE = _add("value-range", "error", "A position, radius or speed cannot exist.")
CONFLICT = _add("conflict", "error", "A warning gives two different values for one thing.")
UNKNOWN = _add("unknown-sentence", "warning", "A sentence is unknown or out of place; it is kept.")
PLACE = _add("unknown-place", "warning", "A place is not in the dictionary; it is kept.")
VALIDITY = _add("validity", "warning", "A warning is not valid for 24 hours and renewed every 6.")
PRECISION = _add("precision", "warning", "Tenths of a degree are given for no tropical cyclone.")
EDITION = _add("edition", "warning", "The wordings of 1997 and 2008 are mixed.")
MONTH_END = _add("month-end", "warning", "A forecast's lead time depends on the month's length.")
WORDING = _add("wording", "note", "Sentences are in another order or form than the canonical.")
