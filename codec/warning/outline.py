"""How a warning bulletin is told from the text around it, and from JMA's other bulletins.

The wire uses `OUTLINE` to find a bulletin's ends. writer.py depends on `is_lookalike` too: it ends
a bulletin with （（ママ））, "sic", if that would otherwise be passed over as a weather summary.
"""

import re

from ..core import dateline
from ..core.codec import Outline
from ..core.kana import narrow

_BLANK = r"[^\S\n]"
# The time and the code lines, which are nothing but figures. This and the other limits on length
# bound the time that a search can take, and are our own choices.
_FIGURES = rf"{_BLANK}*+{dateline.DIGIT}{{4}}[\s0-9０-９]{{0,2000}}\n"
# Any time and code lines, the date line, and then a title line or a headline:
#     141650
#     0200 15 16
#     平成１０年１２月１４日１６時５０分　館山測候所発表
#     千葉県南部」強風，波浪注意報」
_START = re.compile(
    rf"^(?:{_FIGURES})?{_BLANK}*+{dateline.START}.{{0,300}}発表\s++(?:.{{1,200}}[」｣]|（（)",
    re.MULTILINE,
)
# In half-width text: a title line, whose brackets only close, or the status of a detail line.
# These are like 隠岐｣波浪注意報｣ and [継続].
_SIGNATURE = re.compile(
    r"^[^｢\n]{0,200}(?:警報|注意報)｣|\[(?:発表|継続|解除|特別警報|警報|注意報)", re.MULTILINE
)
# Any title line, even one whose kind is not known.
_ANY_TITLE = re.compile(r"\s*[^「｢（\n]+[」｣]")


def is_lookalike(text: str, has_title: bool) -> bool:
    """Whether a text is a weather summary, which also starts with a date line and a headline.

    A summary names no area's warnings. It has a title above it, or else goes on after its headline.
    `has_title` says whether such a title stands above the text. It is not about the title lines
    within a bulletin, which name an area and its kinds.
    """
    if not _START.match(text):
        return False
    half_width = narrow(text)
    _, _, after_date = text.partition("発表")
    if _SIGNATURE.search(half_width) or _ANY_TITLE.match(after_date):
        return False
    ends_with_headline = half_width.rstrip("= \n").endswith("))")
    return has_title or not ends_with_headline


OUTLINE = Outline(
    signature=_SIGNATURE,
    # The body is free text, so any line can end it, and only empty lines are cut off its end.
    last_line=re.compile(r"\S"),
    restart=_START,
    is_lookalike=is_lookalike,
)
