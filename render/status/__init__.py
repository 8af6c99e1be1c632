"""What is in force at a time, from telegrams in any order. These names are no promise."""

from .land import includes_all_of, kind_of, place_name, prefecture_name
from .ledger import Ledger, Status
from .lines import NOTHING, RANKS, TONES, Line, Name, Source, both, joined, office_name
from .output import caveats, json_lines, since, table
from .packed import MOST_UNCOMPRESSED, Packed

__all__ = [
    "MOST_UNCOMPRESSED",
    "NOTHING",
    "RANKS",
    "TONES",
    "Ledger",
    "Line",
    "Name",
    "Packed",
    "Source",
    "Status",
    "both",
    "caveats",
    "includes_all_of",
    "joined",
    "json_lines",
    "kind_of",
    "office_name",
    "place_name",
    "prefecture_name",
    "since",
    "table",
]  # fmt: skip
