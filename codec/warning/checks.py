"""Findings on a warning bulletin that has been read, and on a series of them."""

from collections.abc import Iterator, Sequence
from typing import Any

from ..dateline import check_call_name, check_padding
from ..findings import Remark
from ..rules import BLANKS, WRAPPING
from ..source import Source
from . import rules
from .areas import areas_of, district
from .hazards import two_levels
from .model import HEADING_WORDS, AreaWarnings, HeadingType, WarningBulletin
from .writer import COLUMNS, write


def heading_type(areas: Sequence[AreaWarnings], *, had_warning: bool = False) -> HeadingType:
    if any(area.has_warning and not area.cancelled for area in areas):
        return "warning"
    return "warning-lifted" if had_warning or any(a.has_warning for a in areas) else "advisory"


def check(bulletin: WarningBulletin) -> Iterator[Remark]:
    for index, area in enumerate(bulletin.areas):
        if why := two_levels(area.kinds):
            yield Remark(rules.TWO_LEVELS, ("areas", index), why)
    if (heading := bulletin.heading) is None:
        return
    yield from check_call_name(heading.call_name, bulletin.office)
    # One bulletin cannot show that a warning has just given way to an advisory.
    due = heading_type(bulletin.areas, had_warning=heading.type == "warning-lifted")
    if bulletin.areas and heading.type != due:
        state = {"advisory": "no warning is in force", "warning": "a warning is in force"}
        why = state.get(due, "the last warning is lifted")
        message = f"found {heading.word}, but {why}; expected {HEADING_WORDS[due]}"
        yield Remark(rules.HEADING_TYPE, ("heading",), message)


def check_layout(bulletin: WarningBulletin, source: Source) -> None:
    date_row = source.spans["issued",][0]
    stop = source.spans.get(("body",), [len(source.lines)])[0]
    canonical = write(bulletin)[:-2].split("\n")
    dateline, *rest = canonical[next(i for i, line in enumerate(canonical) if "発表" in line) :]
    check_padding(source, date_row, dateline)
    rows = [row for row in range(date_row + 1, stop) if source.lines[row].strip()]
    for row, expected in zip(rows, rest, strict=False):
        line = source.lines[row].rstrip(" \t")
        if line == expected:
            continue
        if line.strip() == expected.strip():
            source.report(BLANKS, "passed over extra blanks", row)
        elif sorted(line) == sorted(expected):
            source.report(rules.ORDER, f"expected {expected}", row)
        elif len(line) != len(expected):
            return source.report(
                WRAPPING, f"the canonical text breaks after {COLUMNS} characters", row
            )
    return None


def by_district(bulletin: WarningBulletin) -> dict[str, list[tuple[int, AreaWarnings]]]:
    """The areas with their indices. Without code lines, the table tells the district."""
    codes = {row.name: code for code, row in areas_of(bulletin.office, bulletin.issued).items()}
    districts: dict[str, list[tuple[int, AreaWarnings]]] = {}
    for index, area in enumerate(bulletin.areas):
        if code := area.code or codes.get(area.name):
            districts.setdefault(district(code), []).append((index, area))
    return districts


def follow(bulletin: WarningBulletin, memory: dict[Any, Any]) -> Iterator[Remark]:
    for code, areas in by_district(bulletin).items():
        index, first = areas[0]
        named = [f"{area.name}」{'，'.join(area.titles)}" for _, area in areas]
        last_issued, in_force = memory.get(code, (bulletin.issued, named))
        memory[code] = bulletin.issued, [] if first.cancelled else named
        if first.cancelled and last_issued < bulletin.issued and sorted(named) != sorted(in_force):
            before = " ".join(in_force) or "nothing"
            message = f"this cancels {' '.join(named)}; the bulletin before left {before} in force"
            yield Remark(rules.CANCELLATION, ("areas", index), message)
