"""ﾁﾕｳｲﾎｳ1, ｹｲﾎｳ1 and their kin: warnings and advisories, 注意報・警報 (notices 45 and 185).

A bulletin has a heading, code lines, a date line, title lines, a headline and a body.
templates/warning/telegram.j2 shows them in order.

| to | see |
|---|---|
| read one | `reader.py`, with `titles.py` and `pairing.py`; `details/` for the body |
| check one | `checks/` |
| look a name up | `tables/`, for kinds, areas and municipalities |
| know what is in force | `state/` |
| make one | `composing/` from what is to be in force, and `from_report/` from JMA XML |
"""

from ..core import dateline, garbling
from ..core.codec import Codec
from .checks.across_bulletins import SuccessionChecker
from .checks.bulletin import check
from .checks.layout import check_layout
from .composing import Composer, Request, compose, compose_trusted
from .details import terms
from .details.model import Amount, ByKind, Details, Entry, Forecast, Listing, Outlook, Place, Wind
from .details.periods import Period, When
from .explain import explain
from .model import AreaWarnings, Heading, WarningBulletin
from .outline import OUTLINE
from .reader import read
from .rules import RULES
from .statements import Statement
from .tables import areas, hazards, places
from .tables.areas import AreaRow, area_at, areas_of
from .writer import write

__all__ = [
    "Amount", "AreaRow", "AreaWarnings", "ByKind", "Details", "Entry", "Forecast", "Heading",
    "Listing", "Outlook", "Period", "Place", "Statement", "WarningBulletin", "When", "Wind",
    "area_at", "areas_of",
]  # fmt: skip
# These serve denbun's other packages, and are not public.
__all__ += [
    "Composer", "Request", "areas", "compose", "compose_trusted", "hazards", "places", "terms",
]  # fmt: skip

CODEC = Codec(
    model=WarningBulletin,
    read=read,
    write=write,
    check=check,
    check_layout=check_layout,
    series=SuccessionChecker,
    explain=explain,
    rules=[*RULES, *dateline.RULES, *garbling.RULES],
    outline=OUTLINE,
)
