"""Weighs a report on all kinds against the finer reports of 2026 that came before it.

Beside VPWW55 to VPWW61, JMA issues VPWW53 and VPWW54 as coarser copies. A copy lists a level 4 as
a warning, and names it only in its *notice*, the XML's <Notice> element. It lists a landslide as
heavy rain with the condition 土砂災害, and its notice leaves out a landslide's level 4. A legacy
text has no notice at all.

Kinds are compared by `rank`, in which 0 is the gravest, so `min` picks the graver kind.
"""

from itertools import chain

from ..tables.hazards import BY_CODE, LEVELS, Hazard, alert_level, hazard_named
from .digest import KindInForce, ReportDigest
from .report import KindReport

RAIN, LANDSLIDE = "大雨", "土砂災害"
# What a copy's 大雨 can stand for, by the word of its conditions and its 特記事項.
_RISKS = {"inundation": RAIN, "landslide": LANDSLIDE}
_KNOWN_FAMILIES = {hazard.family for hazard in BY_CODE.values()}


def reconcile(
    in_copy: list[KindInForce], before: list[KindInForce], copy: ReportDigest, *, split: bool
) -> list[KindInForce]:
    """What is in force after a copy: the finer kinds where it agrees with them, and else its own.

    With `split`, its heavy rain is told apart into rain and landslides, as in 2026.
    """
    # By family: the kinds that came from a report on one group, or from the notice of a copy.
    finer: dict[str, list[KindInForce]] = {}
    for held in before:
        if held.scope or held.kind.noticed:
            finer.setdefault(held.kind.hazard.family, []).append(held)
    if not finer and not split:
        return in_copy
    if split:
        in_copy = split_rain(in_copy, before)

    after = []
    for new in in_copy:
        rivals = overlapping(new, finer.get(new.kind.hazard.family, []))
        gravest = min(rivals, key=lambda held: held.kind.hazard.rank, default=None)
        if gravest and not new.from_headline and _agrees(new.kind, gravest, copy):
            after += [_confirmed(held, new) for held in rivals]
        else:
            after.append(new)
    for family in finer.values():
        after += [held for held in family if _is_beyond(copy, held, in_copy)]

    unique: dict[tuple[str, str], KindInForce] = {}
    for held in after:
        unique.setdefault((held.place.key, held.kind.title), held)
    return list(unique.values())


def overlapping(new: KindInForce, others: list[KindInForce]) -> list[KindInForce]:
    """Those of the others whose place lies in the new one's, or holds it."""
    return [old for old in others if new.place.holds(old.place) or old.place.holds(new.place)]


def _agrees(new: KindReport, held: KindInForce, copy: ReportDigest) -> bool:
    """Whether the copy's kind is just how a copy lists the finer one."""
    old = held.kind.hazard
    if new.hazard == old:
        # What an earlier copy's notice kinds is no finer than this copy.
        return held.scope is not None
    if new.status == "urgent-to-warning":
        return False
    if held.scope and not old.is_known and old.family not in copy.unknown_families:
        # How a copy lists a level that denbun does not know can only be inferred.
        return new.hazard.rank == _next_known_rank(old)
    if old.level != "urgent warning" or new.hazard.level != "warning":
        return False
    # A notice that was read whole would have named the level 4, unless it is a landslide's.
    return old.kanji == LANDSLIDE or not copy.report.names_every_urgent


def _next_known_rank(hazard: Hazard) -> int | None:
    """The rank of the gravest known kind of its family that is milder than this one."""
    ranks = [known.rank for known in BY_CODE.values() if known.family == hazard.family]
    return min((rank for rank in ranks if rank > hazard.rank), default=None)


def _confirmed(held: KindInForce, new: KindInForce) -> KindInForce:
    """The finer kind as a copy has confirmed it. Of their two places, the smaller is kept."""
    place = held.place if new.place.holds(held.place) else new.place
    qualifiers = held.kind.qualifiers
    if "flooding" in new.kind.qualifiers and "flooding" not in qualifiers:
        qualifiers += ("flooding",)
    kind = held.kind._replace(qualifiers=qualifiers)
    return held._replace(place=place, kind=kind, confirmed=new.source.time)


def _is_beyond(copy: ReportDigest, held: KindInForce, in_copy: list[KindInForce]) -> bool:
    """Whether the copy has no way to name this, so that its silence does not lift it."""
    if held.place.type != "river":
        family = held.kind.hazard.family
        can_be_named = family in _KNOWN_FAMILIES or family in copy.unknown_families
        return held.scope is not None and not can_be_named
    if copy.report.is_copy:
        # Its notice names the rivers, but this one may be in a line that could not be read.
        return not copy.report.names_every_urgent and not overlapping(held, in_copy)
    # A legacy text lists a river's 氾濫 as 洪水, so the river stands while that warning does.
    listed = chain.from_iterable(copy.districts.values())
    return any(other.kind.title == "洪水警報" for other in listed)


def is_unsplit_rain(held: KindInForce) -> bool:
    """Whether this is the heavy rain of a report on all kinds, which includes landslides."""
    kind = held.kind
    if held.scope or held.from_headline:
        return False
    is_only_in_notice = kind.noticed is not None and kind.listed is None
    return kind.hazard.kanji == RAIN and not is_only_in_notice


def split_rain(kinds: list[KindInForce], known: list[KindInForce]) -> list[KindInForce]:
    """Each heavy rain as the rain and the landslides that it stands for. `known` settles doubt."""
    finer = [held for held in known if held.scope and held.kind.hazard.kanji in (RAIN, LANDSLIDE)]
    found = []
    for held in kinds:
        if not is_unsplit_rain(held):
            found.append(held)
            continue
        before = [old.kind.hazard for old in overlapping(held, finer)]
        for hazard in _risks_of(held.kind, before):
            level = alert_level(hazard, has_levels=True)
            noticed = held.kind.noticed if hazard.kanji == RAIN else None
            kind = KindReport(hazard, held.kind.status, alert_level=level, noticed=noticed)
            found.append(held._replace(kind=kind))
    # The notice may give one of the two risks a higher level than the item does.
    noticed_kinds = [held for held in found if held.kind.noticed]
    return [held for held in found if not _is_outranked(held, noticed_kinds)]


def _is_outranked(held: KindInForce, others: list[KindInForce]) -> bool:
    hazard = held.kind.hazard
    there = (other.kind.hazard for other in others if other.place == held.place)
    return any(other.kanji == hazard.kanji and other.rank < hazard.rank for other in there)


def _risks_of(kind: KindReport, before: list[Hazard]) -> list[Hazard]:
    """The rain and the landslides that a heavy rain stands for, each at its level.

    Its conditions give the risks at the kind's own level, and 特記事項 those below it.
    """
    listed = kind.listed or kind.hazard
    hazards: dict[str, Hazard] = {}
    for word, kanji in _RISKS.items():
        if word in kind.qualifiers:
            hazards[kanji] = _at_level(kanji, listed.level)
        elif f"{word}-warning" in kind.attention:
            hazards[kanji] = _at_level(kanji, "warning" if kind.qualifiers else listed.level)
        elif f"{word}-advisory" in kind.attention:
            hazards[kanji] = _at_level(kanji, "advisory")
    if not kind.attention:
        # A risk that is not mentioned stays as it was, within what the kind allows.
        highest = _highest_unnamed_level(kind, listed)
        for old in sorted(before, key=lambda hazard: hazard.rank):
            # Rank 0 is the gravest, so `max` takes the less grave of the two.
            capped = max(old, _at_level(old.kanji, highest), key=lambda hazard: hazard.rank)
            hazards.setdefault(old.kanji, capped)
    # Some risk must be at the level that is listed. If none is known to be, it is the rain.
    if all(hazard.rank > listed.rank for hazard in hazards.values()):
        hazards[RAIN] = listed
    if kind.noticed and (RAIN not in hazards or kind.noticed.rank < hazards[RAIN].rank):
        hazards[RAIN] = kind.noticed
    return list(hazards.values())


def _highest_unnamed_level(kind: KindReport, listed: Hazard) -> str:
    """A kind's conditions name every risk at its own level, so any other lies below that."""
    if not kind.qualifiers:
        return listed.level
    return "warning" if listed.level == "emergency warning" else "advisory"


def _at_level(kanji: str, level: str) -> Hazard:
    return hazard_named(kanji + LEVELS[level])


def with_risks(held: KindInForce) -> KindReport:
    """The kind with what it is for. A copy's heavy rain advisory says so only in 特記事項."""
    kind = held.kind
    if not held.from_copy or kind.qualifiers or kind.hazard.kanji != RAIN:
        return kind
    named = {word.partition("-")[0] for word in kind.attention}
    return kind._replace(qualifiers=tuple(word for word in reversed(_RISKS) if word in named))


def may_have_risen(held: KindInForce) -> bool:
    """Whether a copy has confirmed this landslide warning, as it would have after a rise to 4."""
    hazard = held.kind.hazard
    is_confirmed = held.confirmed > held.source.time
    return is_confirmed and hazard.kanji == LANDSLIDE and hazard.level == "warning"


def may_hide_urgent_landslide(held: KindInForce) -> bool:
    """Whether this is a copy's warning of landslides, which reads the same at levels 3 and 4."""
    kind = held.kind
    if not held.from_copy:
        return False
    if kind.hazard.kanji == LANDSLIDE:
        return kind.hazard.level == "warning"
    if "landslide" in kind.qualifiers:
        return (kind.listed or kind.hazard).level == "warning"
    return "landslide-warning" in kind.attention
