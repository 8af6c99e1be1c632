"""What is in force: one model of what a report says, and one fold over reports.

legacy text ─► from_bulletin ─┐
                              ├─► report ─► digest ─► fold (with copies) ─► rows
JMA XML ─► jmaxml/warning ────┘
"""

from .area_filter import AreaFilter
from .digest import Digest, Held, Source, digest_of
from .fold import DistrictState, Step, WarningState, fold_reports
from .from_bulletin import report_of
from .report import KindReport, PlaceReport, WarnedPlace, WarningReport
from .rows import By, Gap, InForce, gaps_of, rows_of

__all__ = [
    "AreaFilter", "By", "Digest", "DistrictState", "Gap", "Held", "InForce", "KindReport",
    "PlaceReport", "Source", "Step", "WarnedPlace", "WarningReport", "WarningState", "digest_of",
    "fold_reports", "gaps_of", "report_of", "rows_of",
]  # fmt: skip
