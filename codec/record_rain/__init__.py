"""ｷﾛｸｱﾒ1: the bulletin on record rain, 記録的短時間大雨情報 (notice 174).

A bulletin is a title, a date line, and time lines with the amounts of rain under each.
templates/record_rain/telegram.j2 shows its layout. `standing.py` works out which readings still
hold after corrections, cancellations, and the same bulletin in another format.
"""

import re

from ..core import dateline, garbling
from ..core.codec import Codec, Outline
from .checks import RecordRainSeries, check, check_layout
from .explain import explain
from .model import NEW_LAYOUT, Observation, Reading, RecordRain
from .reader import read
from .rules import RULES
from .standing import Rain, RainEvent, standing
from .writer import write

__all__ = ["Observation", "Reading", "RecordRain"]
# These serve denbun's other packages, and are not public.
__all__ += ["NEW_LAYOUT", "Rain", "RainEvent", "standing"]

CODEC = Codec(
    model=RecordRain,
    read=read,
    write=write,
    check=check,
    check_layout=check_layout,
    series=RecordRainSeries,
    explain=explain,
    rules=[*RULES, *dateline.RULES, *garbling.RULES],
    outline=Outline(
        # The end of a time line.
        signature=re.compile("で記録的短時間大雨 *$", re.MULTILINE),
        # Trailing lines are cut off until one is like 福井で７５ミリ, …発表 or 第１号, has an =, or
        # is indented. A line that is cut short is still indented, which a caption seldom is.
        last_line=re.compile("^ +[^ ]|[0-9]ﾐ|で|発表$|号$|="),
        # The title, with which a bulletin starts if it lacks its heading.
        restart=re.compile(r"^[^\S\n]*\S{1,200}記録的短時間大雨情報[^\S\n]*第", re.MULTILINE),
    ),
)
