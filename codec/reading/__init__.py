"""Reading any input: the pipeline, and the table of kinds that it draws on.

api.py has the functions that programs call, pipeline.py the stages behind them, and record.py what
comes out. Those names that `denbun.codec` lacks serve denbun's other packages, and are not public.
"""

from .api import decode, nothing_to_read, read, read_on, read_with, validate
from .kinds import KINDS, RuleEntry, catalogue, encode, explain, folder, model_of
from .months import Calendar
from .record import Archive, Record

__all__ = [
    "KINDS",
    "Archive",
    "Calendar",
    "Record",
    "RuleEntry",
    "catalogue",
    "decode",
    "encode",
    "explain",
    "folder",
    "model_of",
    "nothing_to_read",
    "read",
    "read_on",
    "read_with",
    "validate",
]
