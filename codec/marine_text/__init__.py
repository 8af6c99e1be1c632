"""The marine warning in katakana (和文警報), in the editions of 1997 and 2008."""

import re

from ..kinds import Codec
from ..marine import sense
from .checks import check, check_layout, follow
from .explain import explain
from .model import MarineText
from .reader import read
from .rules import RULES
from .writer import write

__all__ = ["MarineText"]

CODEC = Codec(
    model=MarineText,
    read=read,
    write=write,
    check=check,
    follow=follow,
    explain=explain,
    rules=[*RULES, *sense.RULES],
    signature=re.compile("ｹｲﾎｳ(?:ﾄｶﾞｲｷﾖｳ)?｣|ﾉﾂﾄ｣|ﾆﾉﾋﾞﾙ｣"),
    last_line=re.compile("^ *[ｦ-ﾟ0-9][ -~｡-ﾟ]*$|[｣=]"),
    restart=re.compile("^(?:ｷｼﾖｳｹｲﾎｳﾄｶﾞｲｷﾖｳ|ﾘﾝｼﾞｷｼﾖｳｹｲﾎｳ)｣", re.MULTILINE),
    check_layout=check_layout,
)
