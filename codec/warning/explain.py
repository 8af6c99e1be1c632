"""Each line of a warning bulletin beside its meaning. explain_details.py does the body."""

from collections.abc import Iterator
from typing import NamedTuple

from ..core.codec import Gloss
from ..core.findings import COMMON, corrected
from ..core.messages import Wording
from .details.spacing import wrap
from .explain_details import explain_body
from .model import CANCELLED, AreaWarnings, WarningBulletin, code_lines
from .tables.areas import area_at
from .tables.hazards import BY_CODE, BY_VALUE
from .tables.places import Gazetteer, office_in_english
from .titles import title_text
from .writer import write

_SAY = Wording("warning/explain")


class _Office(NamedTuple):
    """Each language's catalogue takes the name that it needs."""

    name: str
    english: str


def explain(bulletin: WarningBulletin) -> Iterator[Gloss]:
    """The lines in the order in which the template writes them. A code line is taken apart."""
    lines = iter(write(bulletin).removesuffix("=\n").split("\n"))
    issued = bulletin.issued
    gazetteer = Gazetteer(bulletin.office, issued)
    if heading := bulletin.heading:
        yield Gloss(next(lines), corrected(_SAY(heading.type), heading.correction))

    coded = code_lines(bulletin.areas)
    if coded:
        yield Gloss(next(lines), _SAY("time", issued=issued))
    for area_code, kind_codes in coded:
        next(lines)
        yield Gloss(area_code, _area(area_code, gazetteer))
        for code in kind_codes:
            yield Gloss(code, _kind(code))

    yield Gloss(next(lines), COMMON("issued", issued=issued, office=_office(bulletin.office)))
    for area in bulletin.areas:
        # A title may be wrapped over several lines.
        taken = [next(lines)]
        while len("".join(taken)) < len(title_text(area)):
            taken.append(next(lines))
        yield Gloss("\n".join(taken), _title(area, gazetteer))
    if bulletin.headline:
        yield Gloss(wrap(f"（（{bulletin.headline}））"), _SAY("headline"))
    yield from explain_body(bulletin)


def _area(code: str, gazetteer: Gazetteer) -> str:
    row = area_at(code, gazetteer.issued)
    if row is None:
        return _SAY("unknown-area")
    # The area may be another office's, whose English names the gazetteer lacks.
    return _SAY("area", place=gazetteer.area(row.name, code)._replace(english=row.english))


def _office(name: str) -> str:
    english = office_in_english(name)
    return _SAY("office", office=_Office(name, english)) if english else name


def _title(area: AreaWarnings, gazetteer: Gazetteer) -> str:
    place = gazetteer.area(area.name, area.code)
    name = _SAY("title", place=place) if place.english else place.name
    kinds = [_kind(BY_VALUE[kind].code) for kind in area.kinds] + list(area.unknown_titles)
    return _SAY("cancelled" if area.cancelled else "in-force", name=name, kinds=kinds)


def _kind(code: str) -> str:
    if code == CANCELLED:
        return _SAY("all-cancelled")
    hazard = BY_CODE.get(code)
    return _SAY("kind", hazard=hazard) if hazard else _SAY("unknown-kind")
