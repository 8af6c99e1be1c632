"""Puts the blocks of a WWJP60 telegram together into warnings and the summary.

Notice 17 ① gives the order. The index block I comes first. Each W block opens a warning, and the
S block opens the summary; this module calls either a section. The D, F and R blocks that follow
are its disturbances, fronts and areas. The index has one group for each section, which counts its
blocks. A section with an error is left out, so that the others can still be checked.
"""

from typing import NamedTuple

from ..core.findings import Path
from ..core.source import Span
from ..marine.dictionary import BY_CODE
from . import rules
from .blocks import UNKNOWN_LETTER, Block, Body, Locator
from .fields import FieldReader, Fields, actions_of
from .layout import POSITION_INDICATOR, item_starts


class SourceBlock(NamedTuple):
    """The block that a part of the object was read from, and the layout it was read with."""

    block: Block
    layout: str


class _Required(NamedTuple):
    """A field that a block cannot do without, and the families of codes that give it."""

    field: str
    families: tuple[str, ...]


_TYPE_FAMILIES = ("21", "27")
_REQUIRED = {
    "warning": _Required("warning_class", ("20",)),
    "disturbance": _Required("type", _TYPE_FAMILIES),
    "summary disturbance": _Required("type", _TYPE_FAMILIES),
    "front": _Required("type", ("44",)),
    "area": _Required("form", ("45",)),
}


class Assembly:
    """Reads the blocks of one telegram into a draft of its model, and reports their faults."""

    def __init__(self, body: Body, blocks: list[Block]) -> None:
        self.body = body
        self.blocks = blocks
        self.origins: dict[Path, SourceBlock] = {}

    def read(self) -> Fields:
        """The fields `warnings` and `summary`."""
        first, *blocks = self.blocks
        # A first block whose letter is damaged is taken for the index.
        if first.letter not in ("I", UNKNOWN_LETTER):
            self.body.report(rules.INDEX("absent"), 0)
            blocks = self.blocks
        sections = self._group_into_sections(blocks)
        if first.letter == "I" and not (first.broken or self.body.in_doubt):
            self._check_index(first, sections)

        source = self.body.source
        warnings: list[Fields] = []
        summary = None
        for section in sections:
            is_summary = section[0].letter == "S"
            path: Path = ("summary",) if is_summary else ("warnings", len(warnings))
            errors_before = source.errors
            fields = self._read_section(path, section)
            has_broken_block = source.errors and any(block.broken for block in section)
            if has_broken_block or source.errors > errors_before:
                continue
            if is_summary:
                summary = fields
            else:
                warnings.append(fields)
        return {"warnings": warnings, "summary": summary}

    def _group_into_sections(self, blocks: list[Block]) -> list[list[Block]]:
        """Each W or S block, with the blocks that follow it."""
        sections: list[list[Block]] = []
        for block in blocks:
            if block.letter == "I":
                self._report_order("second-index", block)
                self.body.in_doubt = True
            elif block.letter in ("W", "S"):
                if sections and sections[-1][0].letter == "S":
                    self._report_order("after-summary", block)
                sections.append([block])
            elif sections:
                sections[-1].append(block)
            elif not self.body.in_doubt:
                self._report_order("no-section", block)
                self.body.in_doubt = True
        return sections

    def _report_order(self, key: str, block: Block) -> None:
        self.body.report(rules.BLOCK_ORDER(key, letter=block.letter), block.start)

    def _check_index(self, index: Block, sections: list[list[Block]]) -> None:
        if len(index.groups) != len(sections):
            remark = rules.INDEX(stated=len(index.groups), found=len(sections))
            self.body.report(remark, index.start + 1)
            return
        for at, section in enumerate(sections):
            stated = int(index.groups[at])
            if stated != len(section):
                remark = rules.INDEX("blocks", number=at + 1, found=len(section), stated=stated)
                self.body.report(remark, index.token_of(at))

    def _read_section(self, path: Path, section: list[Block]) -> Fields:
        head, *blocks = section
        in_summary = head.letter == "S"
        fields = self._read_block(path, head, "summary" if in_summary else "warning")
        lists: dict[str, list[Fields]] = {}

        def append_to(key: str, block: Block, layout: str) -> tuple[Path, Fields]:
            listed = lists.setdefault(key, [])
            at = (*path, key, len(listed))
            listed.append(self._read_block(at, block, layout))
            return at, listed[-1]

        # A forecast belongs to the latest disturbance. Until there is one, forecasts are read only
        # for their findings, and go nowhere.
        has_system = False
        system_path: Path = ()
        system: Fields = {}
        forecasts: list[Fields] = []

        for block in blocks:
            if block.broken:
                has_system = True  # It may have been the analysis for the forecasts that follow.
            elif block.letter == "F":
                append_to("fronts", block, "front")
            elif block.letter == "R":
                append_to("areas", block, "area")
            elif not _is_forecast(block):
                if in_summary:
                    system_path, system = append_to("disturbances", block, "summary disturbance")
                elif has_system:
                    system_path, system = append_to("other_disturbances", block, "disturbance")
                else:
                    system_path = (*path, "disturbance")
                    system = self._read_block(system_path, block, "disturbance")
                    fields["disturbance"] = system
                has_system = True
                forecasts = []
            elif has_system:
                at = (*system_path, "forecasts", len(forecasts))
                forecasts.append(self._read_block(at, block, "forecast"))
                system["forecasts"] = forecasts
            else:
                self.body.report(rules.BLOCK_ORDER("forecast"), block.start)
                has_system = True  # One finding is enough for all the forecasts that follow.
        fields.update(lists)
        return fields

    def _read_block(self, path: Path, block: Block, layout: str) -> Fields:
        if block.broken:
            return {}
        self.origins[path] = SourceBlock(block, layout)
        errors_before = self.body.source.errors
        reader = FieldReader(self.body, block, layout)
        reader.read()
        if self.body.source.errors == errors_before:
            lacking = _what_is_lacking(reader)
            if lacking:
                what = rules.MISSING(lacking).message
                self.body.report(rules.MISSING(block=layout, what=what), block.start)
            elif layout == "area":
                _apply_area_form(reader)
        return reader.draft()


def _is_forecast(block: Block) -> bool:
    """Whether a D block is a forecast, which is marked by its hours, 46nnn.

    46000, for 0 hours, beside the type of a disturbance marks an analysis instead.
    """
    groups = block.groups
    # Two shortcuts settle nearly every block: a forecast starts with its hours, and an analysis
    # has no group that starts with 46.
    if groups and "46000" < groups[0] < "47000" and groups[0] in BY_CODE:
        return True
    if " 46" not in " " + " ".join(groups):
        return False
    codes = [groups[index] for index in item_starts(groups)]
    hours = {code for code in codes if code.startswith("46")}
    if any(code.startswith(_TYPE_FAMILIES) for code in codes):
        hours.discard("46000")
    return bool(hours)


def _what_is_lacking(reader: FieldReader) -> str | None:
    """The catalogue's key for a code that the block needs and lacks, such as "20" for the class.

    An unknown code of the right family may be the one that is needed, so it counts as present.
    """
    required = _REQUIRED.get(reader.layout)
    if required is None:
        return None
    if required.field not in reader.fields and not reader.has_unknown(*required.families):
        return required.families[0]

    if reader.layout == "front" and "points" not in reader.lists:
        return POSITION_INDICATOR
    if reader.layout == "area":
        form = reader.fields.get("form")
        points = reader.lists.get("points", [])
        if form == "places" and "places" not in reader.lists and not reader.has_unknown("29"):
            return "29"
        if form == "corners" and len(points) != 2:
            return "corners"
        if form == "polygon" and not points:
            return POSITION_INDICATOR
    return None


def _apply_area_form(reader: FieldReader) -> None:
    """Put an area's contents in the field that its form (45nnn) names, and keep the rest aside."""
    form = reader.fields.pop("form", None)
    points = reader.lists.pop("points", [])
    if form is None:
        # What the places or points of an unknown form mean is unknown too.
        reader.lists.clear()
        reader.kept = item_starts(reader.groups)
    elif form == "places":
        if points:
            reader.keep_all(POSITION_INDICATOR, rules.MISPLACED("among-places"))
    else:
        reader.lists[str(form)] = points
        if reader.lists.pop("places", None):
            reader.keep_all(("29", "30"), rules.MISPLACED("among-positions"))


def trace(origins: dict[Path, SourceBlock], locator: Locator, path: Path) -> Span | None:
    """Where the part at `path` stands in the text: a block's letter, or a code in the block."""
    token = _token_of(origins, path)
    return None if token is None else locator.span(token)


def _token_of(origins: dict[Path, SourceBlock], path: Path) -> int | None:
    if path in origins:
        return origins[path].block.start

    # A field of a block is found at the first code that goes into it.
    if path[:-1] in origins:
        block, layout = origins[path[:-1]]
        for index in item_starts(block.groups):
            action = actions_of(layout).get(block.groups[index])
            if action and path[-1] == (action.part or action.field):
                return block.token_of(index)

    # The nth point of a front or a polygon is found at the block's nth position.
    number = path[-1]
    if path[:-2] in origins and path[-2] in ("points", "polygon") and isinstance(number, int):
        block = origins[path[:-2]].block
        starts = item_starts(block.groups)
        positions = [index for index in starts if block.groups[index] == POSITION_INDICATOR]
        if number < len(positions):
            return block.token_of(positions[number])
    return None
