"""The prefectures, each in the colour of the highest level in force there."""

import json
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from ..status import TONES, Name, Status, prefecture_name
from .words import word


class Prefecture(NamedTuple):
    """`tone` is "clear" if nothing is in force there, and "silent" if no bulletin speaks of it."""

    outline: str
    tone: str
    label: Name | None = None
    office: str | None = None


@cache
def _outlines() -> dict[str, str]:
    text = files(__package__).joinpath("prefectures.json").read_text("utf-8")
    outlines: dict[str, str] = json.loads(text)["outlines"]
    return outlines


def prefectures(status: Status) -> list[Prefecture]:
    """All 47, the gravest last so that its border is drawn whole; none without a land bulletin."""
    spoken = {}
    for step in status.steps:
        if name := prefecture_name(step.prefecture):
            label = word("map-label", where=name, what=word("clear"))
            spoken[name.ja] = "clear", label, step.office
    for line in reversed(status.lines):
        if line.kind == "warning" and line.prefecture:
            label = word("map-label", where=line.prefecture, what=line.warning)
            spoken[line.prefecture.ja] = line.tone, label, line.office.ja
    drawn = [Prefecture(d, *spoken.get(name, ("silent",))) for name, d in _outlines().items()]
    order = ["silent", "clear", *dict.fromkeys(reversed(TONES.values()))]
    return sorted(drawn, key=lambda prefecture: order.index(prefecture.tone)) if spoken else []
