"""ｷﾛｸｱﾒ1: the bulletin on record rain, 記録的短時間大雨情報 (notice 174)."""

import re

from .. import dateline
from ..kinds import Codec
from .checks import check, check_layout, follow
from .explain import explain
from .model import Observation, Reading, RecordRain
from .reader import read
from .rules import RULES
from .writer import write

__all__ = ["Observation", "Reading", "RecordRain"]

CODEC = Codec(
    model=RecordRain,
    read=read,
    write=write,
    check=check,
    follow=follow,
    explain=explain,
    rules=[*RULES, *dateline.RULES],
    signature=re.compile("で記録的短時間大雨"),
    # A line that is cut short is still indented, which a title seldom is.
    last_line=re.compile("^ +[^ ]|[0-9]ﾐ|で|発表$|号$|="),
    restart=re.compile(r"^[^\S\n]*\S{1,200}記録的短時間大雨情報[^\S\n]*第", re.MULTILINE),
    check_layout=check_layout,
)
