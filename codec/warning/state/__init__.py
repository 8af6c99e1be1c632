"""What is in force: one model of what a report says, and one fold over reports.

    legacy text ─► from_bulletin ─┐
                                  ├─► report ─► digest ─► fold (with copies) ─► rows
    JMA XML ─► jmaxml/warning ────┘

A `WarningReport` is all that one bulletin or XML report says. Its `ReportDigest` keeps each
`KindInForce`, district by district. A `WarningState` takes the digests in the order of their time,
and gives a `DistrictChange` for each district that they speak of. `rows_of` lists what is then in
force, and `gaps_of` what the reports leave open.

A *copy* is a VPWW53 or VPWW54 that repeats the formats of 2026 (VPWW55 to VPWW61) in less detail.
Its *notice* is the XML's <Notice> element, and "notice 185" is one of JMA's technical notices.
"""

from .area_filter import AreaFilter
from .digest import KindInForce, ReportDigest, TelegramRef, digest_of
from .fold import DistrictChange, DistrictState, WarningState, fold_reports
from .from_bulletin import report_of
from .report import KindReport, PlaceReport, WarnedPlace, WarningReport
from .rows import By, Gap, InForce, gaps_of, rows_of

__all__ = [
    "AreaFilter", "By", "DistrictChange", "DistrictState", "Gap", "InForce", "KindInForce",
    "KindReport", "PlaceReport", "ReportDigest", "TelegramRef", "WarnedPlace", "WarningReport",
    "WarningState", "digest_of", "fold_reports", "gaps_of", "report_of", "rows_of",
]  # fmt: skip
