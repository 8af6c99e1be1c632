"""WWJP60: the marine warning and summary in five-digit groups (notice 17).

This joins the kind's reader, writer and checks in the `Codec` that the pipeline calls. What the
telegram says is modelled in ../marine/, which the katakana text shares.
"""

import re

from ..core.codec import Codec, Outline
from ..marine.rules import RULES as MARINE_RULES
from .blocks import is_complete
from .checks import Wwjp60Series, check, check_layout
from .explain import explain
from .model import Wwjp60
from .reader import read
from .rules import RULES
from .writer import write

__all__ = ["Wwjp60"]

# A body that has lost its heading is known by its title, or by a block's letter and count.
_SIGNATURE = re.compile(r"WARNING +AND +SUMMARY +[0-9]{6} +[0-9]{6}|\b[WDFR] 99[0-9]{3} [1-4]")
# Trailing lines are cut off a telegram until one matches this. It matches a line that starts with
# a group ("W 99006 20001", "00955 10002"), the remains of a line that was cut short ("W 99"), and
# the title. It does not match a date ("1996-09-21") or words ("Next telegram").
_LAST_LINE = re.compile(
    r"^ *(?:[A-Z] +)?(?:[0-9]{4,5}\b(?![-/:])|[0-9 ]*[=A-Z]? *$(?<=\S))|SUMMARY"
)

CODEC = Codec(
    model=Wwjp60,
    read=read,
    write=write,
    check=check,
    check_layout=check_layout,
    series=Wwjp60Series,
    explain=explain,
    rules=[*RULES, *MARINE_RULES],
    outline=Outline(
        signature=_SIGNATURE,
        last_line=_LAST_LINE,
        restart=re.compile("WARNING AND SUMMARY"),
        is_complete=is_complete,
    ),
)
