"""What is in force at a time, from telegrams in any order. These names are not public.

`builder` takes the telegrams and makes a `Status`. Its lines come from one module for each
subject: `land`, `marine`, `tides` and `record_rain`. `output` writes them as a table or as JSON.
"""

from .builder import Status, StatusBuilder
from .land import includes_all_of, names_of_kind, place_name, prefecture_name
from .lines import RANKS, TONES, StatusLine
from .marine import MarineState
from .output import caveats, json_lines, since, table
from .storage import MOST_UNCOMPRESSED, Stored
from .words import (
    NOTHING,
    CatalogueEntry,
    Name,
    Worded,
    Words,
    joined,
    office_name,
    phrase,
    scope_names,
)

__all__ = [
    "MOST_UNCOMPRESSED",
    "NOTHING",
    "RANKS",
    "TONES",
    "CatalogueEntry",
    "MarineState",
    "Name",
    "Status",
    "StatusBuilder",
    "StatusLine",
    "Stored",
    "Worded",
    "Words",
    "caveats",
    "includes_all_of",
    "joined",
    "json_lines",
    "names_of_kind",
    "office_name",
    "phrase",
    "place_name",
    "prefecture_name",
    "scope_names",
    "since",
    "table",
]
