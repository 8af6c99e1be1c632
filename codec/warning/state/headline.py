"""The emergency warnings that a headline names.

VPWW50 and its texts list an emergency warning as a plain warning. Only the headline tells of it,
as 【特別警報（大雨）】, and it does not say where.
"""

import re

# 【特別警報（大雨、暴風）】, in which the group is the list of hazards.
_MARK = re.compile("【特別警報[（(]([^）)】]+)[）)]】")
# As in the VPWW54 among JMA's samples 15_17_01: 〈危険警報（大雨、氾濫）〉.
_URGENT_MARK = re.compile("[〈＜<《【]危険警報[（(]([^）)〉】]+)")
# One hazard of such a list: 大雨.
_NAME = re.compile(r"[^、，,・\s]+")


def emergencies_in(headline: str | None) -> list[str]:
    """The hazards of which a headline names an emergency warning, in kanji: ["大雨"]."""
    return _NAME.findall("、".join(_MARK.findall(headline or "")))


def urgent_warnings_in(headline: str | None) -> list[str]:
    """The hazards of which a headline names a level 4, in kanji: ["大雨", "氾濫"]."""
    return _NAME.findall("、".join(_URGENT_MARK.findall(headline or "")))
