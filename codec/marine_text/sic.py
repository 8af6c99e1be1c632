"""Marks a sentence of an object that a reader would not take as it is.

An object may hold any text among its extras, also one that looks damaged in transit. The writer
ends such a sentence with (ﾏﾏ), "sic", and the reader takes the mark off and keeps the rest. A
sentence that ends so already gets one more mark. The convention is denbun's own.
"""

import re

from . import damage
from .grammar import meaning_of

SIC = "(ﾏﾏ)"
# Figures that are padded in a way that the writer never uses: a day or an hour of one digit, or a
# latitude, longitude or wind with an extra 0. A sentence with these can only be an extra.
FOREIGN_PADDING = re.compile(
    "(?<![0-9])[0-9]ﾋ[0-9]|ﾋ[0-9]ｸﾘ|ﾎ0[0-9]{2}|[0-9][ﾄｾ]0[0-9]{3}|ｶｾﾞ0[35]0ﾉﾂﾄ"
)


def extra_with_sic(sentence: str) -> str:
    """An extra, without its ｣, as it is written."""
    lines = ["".join(line.split()) for line in sentence.split("\n")]
    text = "".join(lines)
    if sentence.endswith(SIC) or FOREIGN_PADDING.search(text):
        return sentence + SIC
    if meaning_of(text) is None and damage.in_unknown(lines, thorough=True):
        return sentence + SIC
    return centre_with_sic(sentence)


def centre_with_sic(sentence: str) -> str:
    """A very low pressure before an unknown place looks like one with a letter for a digit."""
    return sentence + SIC if damage.in_centre("".join(sentence.split())) else sentence
