"""For `denbun explain`: each group of a WWJP60 telegram beside its meaning.

The groups are those that writer.py writes, so they come in the canonical order. Groups that make
one phrase share a line: a place with its qualifier, a motion, and a wind. The phrases that the
katakana text has too are in marine/explain.py, and the others in templates/wwjp60/messages.*.toml.
"""

from collections.abc import Iterator
from typing import cast

from ..core.codec import Gloss
from ..core.messages import Wording
from ..core.model import Model
from ..marine import explain as phrase
from ..marine.content import GALE_KT, STORM_KT, MarineWarning
from ..marine.dictionary import BY_CODE, SLOW_KT, Term, opposite
from ..marine.drafts import MotionDraft, PlaceDraft, PositionDraft, WindDraft
from .layout import POSITION_INDICATOR, Slot, WindCode, meanings
from .model import INDICATORS, Wwjp60
from .writer import LETTERS, Item, blocks_of, items_of, write

_SAY = Wording("wwjp60/explain")
# The parts of the model that are a side with its radii.
_EXTENTS = ("storm_area", "gale_area", "storm_warning_area")


def explain(telegram: Wwjp60) -> Iterator[Gloss]:
    """The heading, the title, the index, and then each block, phrase by phrase."""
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


def _explain_block(layout: str, block: Model) -> Iterator[Gloss]:
    items = items_of(layout, block)
    count = sum(len(item.text.split()) for item in items)
    letter = LETTERS[layout]
    # The S block has no groups of its own, and only marks where the summary starts.
    key = "summary-starts" if letter == "S" and not count else "block"
    yield Gloss(f"{letter} 99{count:03}", _SAY(key, block=layout, count=count))
    for run in _runs(items):
        yield Gloss(" ".join(item.text for item in run), _meaning(run, block))


def _runs(items: list[Item]) -> list[list[Item]]:
    """The items, with the neighbours that make one phrase put together."""
    runs: list[list[Item]] = []
    for item in items:
        if runs and _continues(runs[-1][-1], item):
            runs[-1].append(item)
        else:
            runs.append([item])
    return runs


def _continues(before: Item, item: Item) -> bool:
    if before.slot is None or item.slot is None:
        return False
    if before.slot.part in ("motion", "wind"):
        return item.slot.part == before.slot.part
    # A qualifier stands before the place that it narrows.
    return _term(before).family == "qualifier"


def _term(item: Item) -> Term:
    """The dictionary's entry for the code of an item that fills a slot."""
    return BY_CODE[item.text.split()[0]]


def _meaning(run: list[Item], block: Model) -> str:
    first = run[0]
    code, *numbers = first.text.split()
    if first.slot is None:
        return _SAY("misplaced", term=BY_CODE[code]) if code in BY_CODE else _SAY("unknown")
    if code == POSITION_INDICATOR:
        return _position(first.slot, numbers)
    if numbers:
        return _number(_term(first), numbers[0])
    if first.slot.part == "motion":
        return _motion(run)
    if first.slot.part == "wind":
        return _wind(run)
    if first.slot.part == "near_front":
        return _near_front(first.slot, block)
    if first.slot.part in _EXTENTS:
        return _extent(first.slot, block)
    if _term(first).family in ("qualifier", "place"):
        return _place(run)
    return _single_code(_term(first), first.slot)


def _position(slot: Slot, numbers: list[str]) -> str:
    """The numbers are tenths of a degree north, and east from 0 to 360."""
    north, east = map(int, numbers)
    if east > 1800:
        east -= 3600
    said = phrase.position(PositionDraft(latitude_deg=north / 10, longitude_deg=east / 10))
    return _SAY("centre", position=said) if slot.field == "position" else said


def _number(indicator: Term, number: str) -> str:
    if indicator.value == "pressure":
        return phrase.pressure(int(number))
    if indicator.value == "serial":
        return _SAY("serial", number=int(number))
    # A typhoon's number is YYNN after a 0. The group does not say the storm's grade.
    storm = phrase.numbered(phrase.system_type("tropical-cyclone"), number[1:])
    return _SAY("formerly", type=storm) if indicator.value == "former-number" else storm


def _values(run: list[Item]) -> dict[str, object]:
    """What the codes of a run give, by the names of their fields."""
    return {item.slot.field: meanings(item.slot)[item.text] for item in run if item.slot}


def _motion(run: list[Item]) -> str:
    values = _values(run)
    changes = [
        phrase.course_change(str(values.pop(field)))
        for field in ("recurvature", "acceleration")
        if field in values
    ]
    if not values:
        return _SAY("phrases", phrases=changes)

    # Several bearings share one word, and several speeds ゆっくり, so the figures are given too.
    draft = cast(MotionDraft, values)
    knots = draft.get("speed_kt")
    if knots is not None and knots <= SLOW_KT:
        draft["pace"] = "slow"
    said = phrase.motion(draft)
    if "bearing_deg" in draft:
        said = _SAY("with-bearing", motion=said, degrees=draft["bearing_deg"])
    return _SAY("phrases", phrases=[said, *changes])


def _wind(run: list[Item]) -> str:
    values = _values(run)
    code = values.get("max_kt")
    if isinstance(code, WindCode):
        values["max_kt"] = code.knots
        if code.or_more:
            values["or_more"] = True
    return phrase.wind(cast(WindDraft, values))


def _place(run: list[Item]) -> str:
    last = _term(run[-1])
    if last.family == "qualifier":  # An unknown group parts it from its place.
        return _SAY("qualifier-alone", term=last)
    draft = PlaceDraft(name=last.value)
    if len(run) > 1:
        draft["qualifier"] = _term(run[0]).value
    return phrase.place(draft)


def _extent(slot: Slot, block: Model) -> str:
    """The side or a radius of a wind area. A radius is said with the side that it is for."""
    name = str(slot.part)
    extent = getattr(block, name)
    if slot.field == "side":
        area = _SAY(f"{name}-defined", knots=GALE_KT if name == "gale_area" else STORM_KT)
        if extent.side == "all":
            return _SAY("all-around", area=area)
        near, far = phrase.word("side", extent.side), phrase.word("side", opposite(extent.side))
        return _SAY("two-sides", area=area, side=near, other=far)

    origin: phrase.Origin = "centre"
    if not isinstance(block, MarineWarning):
        origin = "circle"
    elif block.fronts and not block.disturbance:
        origin = "front"
    side = extent.side if slot.field == "radius_nm" else opposite(extent.side)
    reach = phrase.within(origin, side, getattr(extent, slot.field))
    return _SAY("reach", area=_SAY(name), reach=reach)


def _near_front(slot: Slot, block: Model) -> str:
    """The front along which the wind blows, its side, or a distance on one of its sides."""
    near = cast(MarineWarning, block).near_front
    assert near is not None  # One of its fields is being explained.
    if slot.field == "front":
        return phrase.beside_front(near.front, None)
    if slot.field == "side":
        return phrase.beside_front(near.front, near.side)
    if slot.field == "radius_nm":
        return phrase.beside_front(near.front, near.side, near.radius_nm)
    if near.side is None or near.side == "all":
        return _SAY("other-side", miles=near.opposite_radius_nm)
    return phrase.beside_front(near.front, opposite(near.side), near.opposite_radius_nm)


def _single_code(term: Term, slot: Slot) -> str:
    """The meaning of a code that is a phrase by itself."""
    match term.family:
        case "class":
            return phrase.warning_class(term.value)
        case "type":
            name = phrase.system_type(term.value)
            return phrase.cause(name) if slot.field == "cause" else name
        case "former-type":
            return _SAY("formerly", type=phrase.system_type(term.value))
        case "becoming":
            return phrase.becoming(term.value)
        case "accuracy":
            return phrase.accuracy(term.value)
        case "extra-warning":
            return phrase.extra_warning(term.value)
        case "development" | "change" | "area-form":
            return _SAY(term.value)
        case _:
            # The catalogue has an entry for each of the other fields, such as hours and name.
            return _SAY("front" if term.family == "front" else slot.field, term=term)
