"""What all kinds stand on: findings and their messages, the base model, kana, dates and tables.

Nothing here knows any one kind. `codec.py` says what a kind must provide, and is the place to
start. The names listed here serve denbun's other packages, and are not public.
"""

from denbun.templates import Language

from . import rules
from .codec import Gloss
from .dateline import call_name, era_year, office_place
from .days import DAY_MINUTES, JST, DayTime, in_month, minutes_between
from .findings import Remark, Rule, Severity, has_error
from .kana import display_width, narrow, widen
from .messages import UNSAFE, Message, Wording, quote, reason, translate, translate_clause
from .model import FROM_WIRE, MONTH_PATTERN, Edition
from .tables import read_table

__all__ = [
    "DAY_MINUTES", "FROM_WIRE", "JST", "MONTH_PATTERN", "UNSAFE", "DayTime", "Edition", "Gloss",
    "Language", "Message", "Remark", "Rule", "Severity", "Wording", "call_name", "display_width",
    "era_year", "has_error", "in_month", "minutes_between", "narrow", "office_place", "quote",
    "read_table", "reason", "rules", "translate", "translate_clause", "widen",
]  # fmt: skip
