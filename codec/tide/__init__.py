"""ﾁﾖｳｲｶﾝｼ: the report of storm surges and abnormal tides (notice 18).

A report is a heading and a row of figures for each station that is above a threshold. `writer.py`
shows the layout of a row, and `groups.py` and `reader.py` read it. `checks.py` and
`level_checks.py` judge its sense. `due.py` says when a station is to be reported at all.
"""

import re

from ..core.codec import Codec, Outline
from .checks import TideSeries, check, check_layout
from .due import Thresholds, alert_due
from .explain import explain
from .model import HighTide, Row, TideReport
from .reader import read
from .rules import RULES
from .stations import STATIONS, Station
from .writer import write

__all__ = ["HighTide", "Row", "Thresholds", "TideReport", "alert_due"]
# These serve denbun's other packages, and are not public.
__all__ += ["STATIONS", "Station"]

CODEC = Codec(
    model=TideReport,
    read=read,
    write=write,
    check=check,
    check_layout=check_layout,
    series=TideSeries,
    explain=explain,
    rules=RULES,
    outline=Outline(
        # The start of a row: its alert, its time, and the sign of its first level.
        signature=re.compile("(?:ﾀｶｼｵ|ｲｼﾞﾖｳ) +[0-9]{5} +1[01]"),
        # Trailing lines are cut off until one has a whole group (10541), is the rest of a row that
        # was wrapped (ﾄｳｷﾖｳ), or is a closing = alone.
        last_line=re.compile(r"[0-9]{5}|^ *(?:[ｦ-ﾟ]|[0-9/]+ )[ -~｡-ﾟ]*$|^ *= *$"),
    ),
)
