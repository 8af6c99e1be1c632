"""Each line of a warning bulletin beside its meaning."""

from collections.abc import Iterator

from ..kinds import Gloss
from .areas import area_at
from .hazards import BY_CODE, BY_VALUE
from .model import CANCELLED, WarningBulletin, code_lines
from .writer import wrap, write

_TYPES = {
    "advisory": "advisories only",
    "warning": "a warning is in force",
    "warning-lifted": "the last warning is lifted",
}


def explain(bulletin: WarningBulletin) -> Iterator[Gloss]:
    lines = iter(write(bulletin)[:-2].split("\n"))
    issued = bulletin.issued
    if heading := bulletin.heading:
        yield Gloss(next(lines), _TYPES[heading.type] + ", correction" * heading.correction)
    if coded := code_lines(bulletin.areas):
        yield Gloss(next(lines), f"day {issued.day}, {issued:%H:%M} JST")
    for area, codes in coded:
        next(lines)
        row = area_at(area, issued)
        yield Gloss(area, f"area: {row.name} ({row.english})" if row else "area, not in the table")
        yield from (Gloss(code, _kind(code)) for code in codes)
    yield Gloss(next(lines), f"issued {issued:%Y-%m-%d %H:%M} JST by {bulletin.office}")
    for part in bulletin.areas:
        kinds = [_kind(BY_VALUE[kind].code) for kind in part.kinds] + list(part.unknown_titles)
        state = "cancelled" if part.cancelled else "in force"
        length = len(part.name) + 1 + 3 * part.cancelled
        length += sum(len("，".join(names) + level) + 1 for level, names in part.by_level().items())
        taken = [next(lines)]
        while sum(map(len, taken)) < length:
            taken.append(next(lines))
        yield Gloss("\n".join(taken), f"{state} in {part.name}: {', '.join(kinds)}")
    if bulletin.headline:
        yield Gloss(wrap(f"（（{bulletin.headline}））"), "headline")
    if bulletin.body:
        yield Gloss(bulletin.body, "body, free text")


def _kind(code: str) -> str:
    if code == CANCELLED:
        return "everything in this district is cancelled"
    hazard = BY_CODE.get(code)
    return f"{hazard.english} {hazard.level} ({hazard.title})" if hazard else "unknown kind; kept"
