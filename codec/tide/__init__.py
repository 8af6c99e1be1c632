"""ﾁﾖｳｲｶﾝｼ: the report of storm surges and abnormal tides (notice 18)."""

import re

from ..kinds import Codec
from .checks import check, check_layout, follow
from .due import Thresholds, alert_due
from .explain import explain
from .model import HighTide, Row, TideReport
from .reader import read
from .rules import RULES
from .writer import write

__all__ = ["HighTide", "Row", "Thresholds", "TideReport", "alert_due"]

CODEC = Codec(
    model=TideReport,
    read=read,
    write=write,
    check=check,
    follow=follow,
    explain=explain,
    rules=RULES,
    signature=re.compile("(?:ﾀｶｼｵ|ｲｼﾞﾖｳ) +[0-9]{5} +1[01]"),
    last_line=re.compile(r"[0-9]{5}|^ *(?:[ｦ-ﾟ]|[0-9/]+ )[ -~｡-ﾟ]*$|^ *= *$"),
    check_layout=check_layout,
)
