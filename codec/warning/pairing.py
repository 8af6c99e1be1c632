"""Pairs the code lines with the title lines, and checks both against the table of areas.

Each area has a code line and a title line, and both come in the same order. The exception is a
district in which nothing remains in force. It has one code line, with 00, but a title line for
each area that it had before (notice 185).
"""

from collections import deque
from datetime import datetime
from typing import NamedTuple, TypedDict

from ..core.dateline import Dateline, office_place
from ..core.findings import Remark
from ..core.source import Source
from . import rules
from .model import CANCELLED
from .tables.areas import area_at, areas_of, district, history, outer_areas
from .tables.hazards import BY_CODE, BY_TITLE
from .titles import TitleLine

AREA_CODE_LENGTH = 4


class CodeLine(NamedTuple):
    """5511 03 15: the code of an area, and those of its kinds."""

    row: int
    area: str
    codes: list[str]

    @property
    def cancels(self) -> bool:
        return self.codes == [CANCELLED]

    @property
    def unknown_codes(self) -> list[str]:
        return sorted({code for code in self.codes if code not in BY_CODE and code != CANCELLED})


class AreaDraft(TypedDict):
    """The fields of an `AreaWarnings`, before the model has judged them."""

    code: str | None
    name: str
    kinds: list[str]
    cancelled: bool
    unknown_codes: list[str]
    unknown_titles: list[str]


def area_fields(title: TitleLine, line: CodeLine | None) -> AreaDraft:
    """What a title line says, together with its code line if the bulletin has any."""
    return AreaDraft(
        code=line.area if line else None,
        name=title.name,
        kinds=title.known,
        cancelled=title.cancelled,
        unknown_codes=line.unknown_codes if line else [],
        unknown_titles=title.unknown,
    )


def pair(
    source: Source, lines: list[CodeLine], titles: list[TitleLine], dateline: Dateline
) -> list[AreaDraft]:
    """An area for each title line, with the code of its code line."""
    if not _areas_are_distinct(source, lines):
        return []
    areas = []
    waiting = deque(titles)
    for index, line in enumerate(lines):
        if not waiting:
            source.report(rules.MISMATCH("no-title", code=line.area), line.row)
            break
        title = waiting.popleft()
        areas.append(area_fields(title, line))
        while line.cancels and _also_cancels(lines, index, waiting, dateline.issued):
            areas.append(area_fields(waiting.popleft(), line))

        lines_left = len(lines) - index - 1
        if disagreement := _disagreement(line, title):
            source.report(disagreement, line.row)
            if lines_left != len(waiting):
                # The lines are out of step, so the rest would only repeat this finding.
                return []
        elif remark := _against_the_table(line, title, dateline):
            source.report(remark, line.row, 0, AREA_CODE_LENGTH)
    if waiting:
        source.report(rules.MISMATCH("no-code", name=waiting[0].name), waiting[0].row)
    return areas


def _also_cancels(
    lines: list[CodeLine], index: int, waiting: deque[TitleLine], time: datetime
) -> bool:
    """Whether the next title too belongs to the district that the code line at `index` cancels."""
    if not waiting or not waiting[0].cancelled:
        return False
    if index + 1 == len(lines) or not lines[index + 1].cancels:
        return True
    # The next code line cancels too, and each line that is left needs a title of its own.
    lines_left = len(lines) - index - 1
    if len(waiting) <= lines_left:
        return False
    name = waiting[0].name
    own, following = lines[index].area, lines[index + 1].area
    return _has_area(own, name, time) or not _has_area(following, name, time)


def _has_area(district_code: str, name: str, time: datetime) -> bool:
    """Whether the table has an area of this name in the district."""
    row = area_at(district_code, time)
    if row is None:
        return False
    areas = areas_of(row.office, time).values()
    return any(area.name == name and district(area.code) == district_code for area in areas)


def _areas_are_distinct(source: Source, lines: list[CodeLine]) -> bool:
    """Report each code line whose area holds an earlier line's, or lies in one."""
    errors_before = source.errors
    seen: set[str] = set()
    # For each area, the last code seen that is the area itself or lies in it.
    seen_within: dict[str, str] = {}
    for line in lines:
        own_and_above = (line.area, *outer_areas(line.area))
        seen_above = [code for code in own_and_above if code in seen]
        if line.area in seen_within or seen_above:
            other = seen_within.get(line.area) or seen_above[0]
            source.report(rules.OVERLAP(code=line.area, other=other), line.row, 0, AREA_CODE_LENGTH)
        seen.add(line.area)
        for code in own_and_above:
            seen_within[code] = line.area
    return source.errors == errors_before


def _disagreement(line: CodeLine, title: TitleLine) -> Remark | None:
    """A remark if a code line and its title line do not give the same kinds."""
    if line.cancels != title.cancelled:
        return rules.MISMATCH("cancelled", code=line.area, name=title.name)
    if line.cancels:
        return None
    known_by_code = {BY_CODE[code].title for code in line.codes if code in BY_CODE}
    known_by_name = {kind for kind in title.kinds if kind in BY_TITLE}
    # A kind that denbun does not know by name must have a code that it does not know either.
    if known_by_code == known_by_name and (not title.unknown or line.unknown_codes):
        return None
    coded = "，".join(BY_CODE[code].title if code in BY_CODE else code for code in line.codes)
    return rules.MISMATCH("kinds", coded=coded, name=title.name, named="，".join(title.kinds))


def _against_the_table(line: CodeLine, title: TitleLine, dateline: Dateline) -> Remark | None:
    """A remark if the table has no such area, or not with this office and name at this time.

    Only an attested row can give an error. A derived one gives the warning `rules.AREA`.
    """
    code, issued = line.area, dateline.issued
    if line.cancels and code != district(code):
        return rules.DISTRICT(code=code, district=district(code))
    if code not in history():
        return rules.AREA("absent", code=code)
    row = area_at(code, issued)
    if row is None:
        first = history()[code][0]
        return rules.NOT_YET(row=first) if first.attested else rules.AREA("not-yet", row=first)
    if office_place(row.office) != office_place(dateline.office):
        rule = rules.OFFICE if row.attested else rules.AREA
        return rule("office", issued=issued, row=row)
    if row.name != title.name and not line.cancels:
        # Names change, so it takes another attested area's name to prove a fault.
        served = areas_of(dateline.office, issued).values()
        is_another_area = any(area.attested and area.name == title.name for area in served)
        rule = rules.MISMATCH if row.attested and is_another_area else rules.AREA
        return rule("name", row=row, name=title.name)
    return None
