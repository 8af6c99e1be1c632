"""The marine warning in katakana (和文警報), in the editions of 1997 and 2008.

This joins the kind's reader, writer and checks in the `Codec` that the pipeline calls. What the
telegram says is modelled in ../marine/, which WWJP60 shares.
"""

import re

from ..core.codec import Codec, Outline
from ..marine.rules import RULES as MARINE_RULES
from .checks import MarineTextSeries, check, check_layout
from .explain import explain
from .model import MarineText
from .reader import read
from .rules import RULES
from .writer import write

__all__ = ["MarineText"]
# These serve denbun's other packages, and are not public.
__all__ += ["write"]  # fmt: skip

CODEC = Codec(
    model=MarineText,
    read=read,
    write=write,
    check=check,
    check_layout=check_layout,
    series=MarineTextSeries,
    explain=explain,
    rules=[*RULES, *MARINE_RULES],
    outline=Outline(
        # A body that has lost its heading is known by a sentence that ends in "warning",
        # "warning and summary", "knots" or, as a front does, "extends to".
        signature=re.compile("ｹｲﾎｳ(?:ﾄｶﾞｲｷﾖｳ)?｣|ﾉﾂﾄ｣|ﾆﾉﾋﾞﾙ｣"),
        # Trailing lines are cut off until one has a ｣ or an =, or is all half-width and starts
        # with a kana or a digit. So ﾎ27,6ﾄ134,2 is kept, and a caption such as 例２ is cut.
        last_line=re.compile("^ *[ｦ-ﾟ0-9][ -~｡-ﾟ]*$|[｣=]"),
        # The title of a regular or an extra warning starts a further telegram.
        restart=re.compile("^(?:ｷｼﾖｳｹｲﾎｳﾄｶﾞｲｷﾖｳ|ﾘﾝｼﾞｷｼﾖｳｹｲﾎｳ)｣", re.MULTILINE),
    ),
)
