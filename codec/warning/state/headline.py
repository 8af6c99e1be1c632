"""The emergency warnings that a headline names.

VPWW50 and its texts list an emergency warning as a plain warning. Only the headline tells of it,
as 【特別警報（大雨）】, and it does not say where.
"""

import re

_MARK = re.compile("【特別警報[（(]([^）)】]+)[）)]】")
_NAME = re.compile(r"[^、，,・\s]+")


def emergencies_in(headline: str | None) -> list[str]:
    """The hazards, in kanji: ["大雨"]."""
    return _NAME.findall("、".join(_MARK.findall(headline or "")))
