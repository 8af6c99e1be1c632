"""For `denbun explain`: each group of a WWJP60 telegram beside its meaning.

The groups are those that writer.py writes, so they come in the canonical order. The wording is in
templates/wwjp60/messages.*.toml, under wwjp60/explain.
"""

from collections.abc import Iterator

from ..core.codec import Gloss
from ..core.messages import Wording
from ..core.model import Model
from ..marine.dictionary import BY_CODE, Term
from .layout import POSITION_INDICATOR, Slot, meanings
from .model import INDICATORS, Wwjp60
from .writer import LETTERS, Item, blocks_of, items_of, write

_SAY = Wording("wwjp60/explain")
# The catalogue's key for each unit that can end the name of a field, as in `radius_nm`.
_UNIT_KEYS = {"nm": "miles", "kt": "knots", "deg": "degrees"}


def explain(telegram: Wwjp60) -> Iterator[Gloss]:
    """The heading, the title, the index, and then each block, item by item."""
    heading, title = write(telegram).split("\n")[:2]
    mark = telegram.indicator
    heading_key = INDICATORS[mark[:2]] if mark else "heading"
    yield Gloss(heading, _SAY(heading_key, mark=mark))
    yield Gloss(title, _SAY("title", time=telegram.time))

    sections = [blocks_of(section) for _, section in telegram.sections()]
    yield Gloss(f"I 99{len(sections):03}", _SAY("index", count=len(sections)))
    for number, blocks in enumerate(sections, 1):
        yield Gloss(f"{len(blocks):05}", _SAY("sub-block", number=number, count=len(blocks)))
    for blocks in sections:
        for layout, part in blocks:
            yield from _explain_block(layout, part)


def _explain_block(layout: str, part: Model) -> Iterator[Gloss]:
    items = items_of(layout, part)
    count = sum(len(item.text.split()) for item in items)
    yield Gloss(f"{LETTERS[layout]} 99{count:03}", _SAY("block", block=layout, count=count))
    for item in items:
        yield Gloss(item.text, _meaning(item))


def _meaning(item: Item) -> str:
    code, *numbers = item.text.split()
    term = BY_CODE.get(code)
    if term is None or item.slot is None:
        return _SAY("misplaced" if term else "unknown", term=term)
    if code == POSITION_INDICATOR:
        north, east = int(numbers[0]) / 10, int(numbers[1]) / 10
        return _SAY("east" if east <= 180 else "west", north=north, along=min(east, 360 - east))
    if not numbers:
        return _meaning_of_code(term, item.slot)
    if item.slot.field == "number":
        # A typhoon's number is YYNN after a 0, and keeps any further zeros.
        return _SAY("number", term=term, number=numbers[0][1:])
    key = "pressure" if item.slot.field == "pressure_hpa" else "number"
    return _SAY(key, term=term, number=int(numbers[0]))


def _meaning_of_code(term: Term, slot: Slot) -> str:
    """The meaning of a code that stands alone, labelled with the field that it goes into."""
    stem, _, unit = slot.field.rpartition("_")
    if unit in _UNIT_KEYS:
        key, name = _UNIT_KEYS[unit], stem
    else:
        key, name = "word", slot.field
    label = f"{slot.part} {name}" if slot.part else name
    label = label.replace("_", " ")

    if term.family == "hours":
        return _SAY("hours", label=label, term=term)
    # Several bearings or speeds share one word, such as ゆっくり, so the figure is given as well.
    if term.family in ("bearing", "speed") and not term.english.isdigit():
        return _SAY(f"{key}-in-words", label=label, value=meanings(slot)[term.code], term=term)
    return _SAY(key, label=label, term=term)
