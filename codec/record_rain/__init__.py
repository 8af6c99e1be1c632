"""ｷﾛｸｱﾒ1: the bulletin on record rain, 記録的短時間大雨情報 (notice 174)."""

import re

from ..core import dateline, garbling
from ..core.codec import Codec, Outline
from .checks import Series, check, check_layout
from .event import RainEvent
from .explain import explain
from .model import NEW_LAYOUT, Observation, Reading, RecordRain
from .reader import read
from .rules import RULES
from .standing import Rain, standing
from .writer import write

__all__ = ["Observation", "Reading", "RecordRain"]
# These serve denbun's other packages, and are no promise.
__all__ += ["NEW_LAYOUT", "Rain", "RainEvent", "standing"]  # fmt: skip

CODEC = Codec(
    model=RecordRain,
    read=read,
    write=write,
    check=check,
    check_layout=check_layout,
    series=Series,
    explain=explain,
    rules=[*RULES, *dateline.RULES, *garbling.RULES],
    outline=Outline(
        signature=re.compile("で記録的短時間大雨 *$", re.MULTILINE),
        # A line that is cut short is still indented, which a title seldom is.
        last_line=re.compile("^ +[^ ]|[0-9]ﾐ|で|発表$|号$|="),
        restart=re.compile(r"^[^\S\n]*\S{1,200}記録的短時間大雨情報[^\S\n]*第", re.MULTILINE),
    ),
)
