"""The emergency warnings that a headline names.

VPWW50 and its texts list an emergency warning as a plain warning. Only the headline tells of it,
as 【特別警報（大雨）】, and it does not say where.
"""

import re

_MARK = re.compile("【特別警報[（(]([^）)】]+)[）)]】")
# As in the copy among JMA's samples 15_17_01: 〈危険警報（大雨、氾濫）〉.
_URGENT_MARK = re.compile("[〈【]危険警報[（(]")
_NAME = re.compile(r"[^、，,・\s]+")


def emergencies_in(headline: str | None) -> list[str]:
    """The hazards, in kanji: ["大雨"]."""
    return _NAME.findall("、".join(_MARK.findall(headline or "")))


def names_urgent_warning(headline: str | None) -> bool:
    """A legacy text made of a copy has lost the notice, and keeps only this trace of a level 4."""
    return bool(_URGENT_MARK.search(headline or ""))
