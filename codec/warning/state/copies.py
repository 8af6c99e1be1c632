"""Weighs a report on all kinds against the finer reports of 2026 that came before it.

Beside VPWW55 to VPWW61, JMA issues VPWW53 and VPWW54 as coarser copies. A copy lists a level 4 as
a warning, and names it only in its notice. It lists a landslide as heavy rain with the condition
土砂災害, and its notice leaves out a landslide's level 4. A legacy text has no notice at all.
"""

from ..hazards import LEVELS, Hazard, alert_level, hazard_named
from .digest import Digest, Held
from .report import KindReport

RAIN, LANDSLIDE = "大雨", "土砂災害"
# What a copy's 大雨 can stand for, by the word of its conditions and its 特記事項.
_RISKS = {"inundation": RAIN, "landslide": LANDSLIDE}


def reconcile(said: list[Held], before: list[Held], copy: Digest, *, split: bool) -> list[Held]:
    """What is in force after a copy: the finer word where it agrees, and its own elsewhere.

    With `split`, its heavy rain is told apart into rain and landslides, as in 2026.
    """
    finer: dict[str, list[Held]] = {}
    for held in before:
        if held.scope or held.kind.noticed:
            finer.setdefault(held.kind.hazard.family, []).append(held)
    if not finer and not split:
        return said
    if split:
        said = split_rain(said, before)
    after = []
    for new in said:
        rivals = _overlapping(new, finer.get(new.kind.hazard.family, []))
        gravest = min(rivals, key=lambda held: held.kind.hazard.rank, default=None)
        if gravest and not new.from_headline and _agrees(new.kind, gravest, copy):
            after += [_confirmed(held, new) for held in rivals]
        else:
            after.append(new)
    for family in finer.values():
        after += [held for held in family if _is_beyond(copy, held)]
    unique: dict[tuple[str, str], Held] = {}
    for held in after:
        unique.setdefault((held.place.key, held.kind.title), held)
    return list(unique.values())


def _overlapping(new: Held, others: list[Held]) -> list[Held]:
    return [h for h in others if new.place.holds(h.place) or h.place.holds(new.place)]


def _agrees(new: KindReport, held: Held, copy: Digest) -> bool:
    old = held.kind.hazard
    if new.hazard == old:
        return held.scope is not None
    if (old.level, new.hazard.level) != ("urgent warning", "warning"):
        return False
    if new.status == "urgent-to-warning":
        return False
    return old.kanji == LANDSLIDE or not copy.report.names_every_urgent


def _confirmed(held: Held, new: Held) -> Held:
    """Of the two places, the smaller is kept."""
    place = held.place if new.place.holds(held.place) else new.place
    qualifiers = held.kind.qualifiers
    if "flooding" in new.kind.qualifiers and "flooding" not in qualifiers:
        qualifiers += ("flooding",)
    kind = held.kind._replace(qualifiers=qualifiers)
    return held._replace(place=place, kind=kind, confirmed=new.source.time)


def _is_beyond(copy: Digest, held: Held) -> bool:
    """Whether the copy has no way to name this, so that its silence does not lift it."""
    if held.place.type != "river":
        return held.scope is not None and not held.kind.hazard.is_known
    if copy.report.is_copy:
        return False
    titles = (h.kind.title for own in copy.districts.values() for h in own)
    return "洪水警報" in titles


def is_unsplit_rain(held: Held) -> bool:
    return held.kind.hazard.kanji == RAIN and held.scope is None and not held.from_headline


def split_rain(said: list[Held], known: list[Held]) -> list[Held]:
    """Each heavy rain as the rain and the landslides that it stands for. `known` settles doubt."""
    finer = [h for h in known if h.scope and h.kind.hazard.kanji in _RISKS.values()]
    found = []
    for held in said:
        if not is_unsplit_rain(held):
            found.append(held)
            continue
        before = [h.kind.hazard for h in _overlapping(held, finer)]
        for hazard in _risks_of(held.kind, before):
            level = alert_level(hazard, has_levels=True)
            noticed = held.kind.noticed if hazard.kanji == RAIN else None
            kind = KindReport(hazard, held.kind.status, alert_level=level, noticed=noticed)
            found.append(held._replace(kind=kind))
    return found


def _risks_of(kind: KindReport, before: list[Hazard]) -> list[Hazard]:
    """The conditions give the risks at the kind's own level, and 特記事項 those below it."""
    listed = kind.listed or kind.hazard
    hazards: dict[str, Hazard] = {}
    for word, kanji in _RISKS.items():
        if word in kind.qualifiers:
            hazards[kanji] = _at(kanji, listed.level)
        elif f"{word}-warning" in kind.attention:
            hazards[kanji] = _at(kanji, "warning" if kind.qualifiers else listed.level)
        elif f"{word}-advisory" in kind.attention:
            hazards[kanji] = _at(kanji, "advisory")
    if not kind.attention:
        # A risk that is not mentioned stays as it was, within what the kind allows.
        highest = listed.level
        if kind.qualifiers:
            highest = "warning" if listed.level == "emergency warning" else "advisory"
        for old in sorted(before, key=lambda hazard: hazard.rank):
            capped = max(old, _at(old.kanji, highest), key=lambda hazard: hazard.rank)
            hazards.setdefault(old.kanji, capped)
    if all(hazard.rank > listed.rank for hazard in hazards.values()):
        hazards[RAIN] = listed
    if kind.noticed and (RAIN not in hazards or kind.noticed.rank < hazards[RAIN].rank):
        hazards[RAIN] = kind.noticed
    return list(hazards.values())


def _at(kanji: str, level: str) -> Hazard:
    return hazard_named(kanji + LEVELS[level])


def with_risks(held: Held) -> KindReport:
    """A copy's heavy rain advisory has no condition, so 特記事項 must say what it is for."""
    kind = held.kind
    if not held.from_copy or kind.qualifiers or kind.hazard.kanji != RAIN:
        return kind
    named = {word.partition("-")[0] for word in kind.attention}
    return kind._replace(qualifiers=tuple(word for word in reversed(_RISKS) if word in named))


def may_hide_urgent_landslide(held: Held) -> bool:
    """Whether this is a copy's warning of landslides, which reads the same at levels 3 and 4."""
    kind = held.kind
    if not held.from_copy:
        return False
    if kind.hazard.kanji == LANDSLIDE:
        return kind.hazard.level == "warning"
    if "landslide" in kind.qualifiers:
        return (kind.listed or kind.hazard).level == "warning"
    return "landslide-warning" in kind.attention
