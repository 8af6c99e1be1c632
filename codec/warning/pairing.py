"""Pairs the code lines with the title lines, and checks both against the table of areas."""

from collections import deque
from datetime import datetime
from typing import NamedTuple, TypedDict

from ..core.dateline import Dateline, office_place
from ..core.source import Source
from . import rules
from .areas import area_at, areas_of, district, history, outer_areas
from .hazards import BY_CODE, BY_VALUE
from .model import CANCELLED
from .titles import Title


class CodeLine(NamedTuple):
    row: int
    area: str
    codes: list[str]

    @property
    def cancels(self) -> bool:
        return self.codes == [CANCELLED]


class AreaDraft(TypedDict):
    code: str | None
    name: str
    kinds: list[str]
    cancelled: bool
    unknown_codes: list[str]
    unknown_titles: list[str]


def area_fields(title: Title, line: CodeLine | None) -> AreaDraft:
    return AreaDraft(
        code=line.area if line else None,
        name=title.name,
        kinds=title.known,
        cancelled=title.cancelled,
        unknown_codes=sorted(set(line.codes if line else ()) - BY_CODE.keys() - {CANCELLED}),
        unknown_titles=title.unknown,
    )


def pair(
    source: Source, lines: list[CodeLine], titles: list[Title], dateline: Dateline
) -> list[AreaDraft]:
    if not _areas_are_distinct(source, lines):
        return []
    areas, waiting = [], deque(titles)
    for index, line in enumerate(lines):
        if not waiting:
            source.report(rules.MISMATCH("no-title", code=line.area), line.row)
            break
        own = [waiting.popleft()]
        while line.cancels and _also_cancels(lines, index, waiting, dateline.issued):
            own.append(waiting.popleft())
        if _agree(source, line, own[0]):
            _check_area(source, line, own[0], dateline)
        elif len(lines) - index - 1 != len(waiting):
            return []  # the lines are out of step, so the rest would only echo this
        areas += [area_fields(title, line) for title in own]
    if waiting:
        source.report(rules.MISMATCH("no-code", name=waiting[0].name), waiting[0].row)
    return areas


def _also_cancels(lines: list[CodeLine], index: int, waiting: deque[Title], time: datetime) -> bool:
    """Whether the next title still belongs to this district, of all whose lines say 00."""
    if not waiting or not waiting[0].cancelled:
        return False
    if index + 1 == len(lines) or not lines[index + 1].cancels:
        return True
    if len(waiting) < len(lines) - index:
        return False
    name = waiting[0].name
    return _has(lines[index].area, name, time) or not _has(lines[index + 1].area, name, time)


def _has(code: str, name: str, time: datetime) -> bool:
    row = area_at(code, time)
    areas = areas_of(row.office, time).values() if row else ()
    return any(area.name == name and district(area.code) == code for area in areas)


def _areas_are_distinct(source: Source, lines: list[CodeLine]) -> bool:
    errors = source.errors
    seen: set[str] = set()
    within: dict[str, str] = {}
    for row, code, _ in lines:
        outer = (code, *outer_areas(code))
        if other := within.get(code) or next((a for a in outer if a in seen), None):
            source.report(rules.OVERLAP(code=code, other=other), row, 0, 4)
        seen.add(code)
        within |= dict.fromkeys(outer, code)
    return source.errors == errors


def _agree(source: Source, line: CodeLine, title: Title) -> bool:
    known = {BY_CODE[code].title for code in line.codes if code in BY_CODE}
    named = {BY_VALUE[kind].title for kind in title.known}
    if line.cancels != title.cancelled:
        remark = rules.MISMATCH("cancelled", code=line.area, name=title.name)
    elif line.cancels or (
        known == named and (not title.unknown or len(known) < len(set(line.codes)))
    ):
        return True
    else:
        coded = "，".join(BY_CODE[code].title if code in BY_CODE else code for code in line.codes)
        remark = rules.MISMATCH("kinds", coded=coded, name=title.name, named="，".join(title.kinds))
    source.report(remark, line.row)
    return False


def _check_area(source: Source, line: CodeLine, title: Title, dateline: Dateline) -> None:
    """Only an attested row can give an error."""
    (issued, office), code = dateline, line.area
    row = area_at(code, issued)
    if line.cancels and code != district(code):
        remark = rules.DISTRICT(code=code, district=district(code))
    elif code not in history():
        remark = rules.AREA("absent", code=code)
    elif row is None:
        first = history()[code][0]
        remark = rules.NOT_YET(row=first) if first.attested else rules.AREA("not-yet", row=first)
    elif office_place(row.office) != office_place(office):
        remark = (rules.OFFICE if row.attested else rules.AREA)("office", issued=issued, row=row)
    elif row.name != title.name and not line.cancels:
        # Names change, so it takes another attested area's name to prove a fault.
        others = [area.name for area in areas_of(office, issued).values() if area.attested]
        rule = rules.MISMATCH if row.attested and title.name in others else rules.AREA
        remark = rule("name", row=row, name=title.name)
    else:
        return
    source.report(remark, line.row, 0, 4)
