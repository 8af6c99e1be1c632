"""What all kinds stand on: findings and their messages, the base model, kana, dates and tables.

Nothing here knows any one kind. `codec.py` says what a kind must provide, and is the place to
start. The names listed here serve denbun's other packages, and are not public.
"""

from denbun.templates import Language

from . import rules
from .codec import Gloss
from .dateline import call_name, era_year, office_place
from .days import (
    DAY_MINUTES,
    JST,
    LONGEST_MONTH_DAYS,
    SHORTEST_MONTH_DAYS,
    DayTime,
    DayWindow,
    date_in,
    dates_with_day,
    in_month,
    minutes_between,
    on_date,
    stand_in_month,
)
from .findings import Remark, Rule, Severity, has_error
from .kana import display_width, narrow, widen
from .messages import UNSAFE, Message, Wording, quote, reason, translate, translate_clause
from .model import FROM_WIRE, MONTH_PATTERN, Edition
from .tables import read_table

__all__ = [
    "DAY_MINUTES", "FROM_WIRE", "JST", "LONGEST_MONTH_DAYS", "MONTH_PATTERN", "SHORTEST_MONTH_DAYS",
    "UNSAFE", "DayTime", "DayWindow", "Edition", "Gloss", "Language", "Message", "Remark", "Rule",
    "Severity", "Wording", "call_name", "date_in", "dates_with_day", "display_width", "era_year",
    "has_error", "in_month", "minutes_between", "narrow", "office_place", "on_date", "quote",
    "read_table", "reason", "rules", "stand_in_month", "translate", "translate_clause", "widen",
]  # fmt: skip
