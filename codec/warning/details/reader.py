"""From the body to its details. Whatever would not be written again as it is stays as text."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple, get_args

from ...core.findings import Path
from ..tables.places import municipality_named
from .blocks import ReadBlock, head_of, is_list_by_kind, read_block
from .lines import Passage, passages
from .model import ByKind, Details, Layout, Place
from .writer import Style, stands_apart

_LAYOUTS: tuple[Layout, ...] = get_args(Layout)


class ParsedBody(NamedTuple):
    """The details, with the passages above the first block and those of each block."""

    details: Details
    above: list[Passage]
    blocks: list[list[Passage]]

    def row(self, index: int) -> int:
        """The row of the body on which a block starts."""
        return head_of(self.blocks[index]).start

    def path(self, row: int, within: Path = ()) -> Path:
        """Where in the details a row of the body is, or a value `within` its line."""
        for index, block in enumerate(self.blocks):
            end = block[-1].start + len(block[-1].rows)
            if not block[0].start <= row < end:
                continue
            if index == len(self.details.places):
                return ("by_kind",)
            down_to_row = [passage for passage in block if passage.start <= row]
            return "places", index, *_path_in_place(down_to_row, within)
        return ("preamble",)

    def has_text(self, index: int) -> bool:
        """Whether a block has a line that was not understood, and that may name a kind."""
        return any("［" in passage.text for passage in self.blocks[index] if not passage.line)


def _path_in_place(down_to_line: list[Passage], within: Path) -> Path:
    """The path of a value `within` the last of these passages, with which a place starts."""
    *above, last = down_to_line
    forecasts_above = 0
    # A forecast has one list of amounts, though they may stand on several lines.
    amounts_above = 0
    for passage in above:
        if passage.role == "forecast":
            forecasts_above += 1
            amounts_above = 0
        elif passage.line:
            amounts_above += len(passage.line.amounts)

    if last.role is None:
        return "extras", *within
    if last.role == "forecast":
        return "forecasts", forecasts_above, *within
    if last.role == "amounts":
        if within:
            within = amounts_above + int(within[0]), *within[1:]
        return "forecasts", forecasts_above - 1, "amounts", *within
    return within


class _Parts(NamedTuple):
    """A body, cut into what stands above the first block and the blocks."""

    above: list[Passage]
    blocks: list[ReadBlock]
    compact: bool


# A bulletin keeps only its body, and the checks, the fold and each rendering all need the details.
@lru_cache(maxsize=128)
def read_body(body: str, office: str) -> ParsedBody:
    """The office tells apart the municipalities of one name."""
    found = passages(body.split("\n") if body else [])
    # The layout is the one that most first lines of places are in.
    roles = Counter(passage.role for passage in found)
    layout = max(_LAYOUTS, key=roles.__getitem__)
    emergency_column = layout == "municipalities" and _has_emergency_column(found)
    parts = _read_blocks(found, layout, emergency_column)

    # Of the rows above the first block, only the sentence on the scope has a meaning.
    above = [passage.as_text() for passage in parts.above]
    scope = _scope(parts.above[0]) if above else None
    if scope:
        above[0] = parts.above[0]
    preamble: list[str] = []
    for passage in above:
        if passage.line is None:
            preamble += passage.rows

    places = []
    by_kind = None
    for read in parts.blocks:
        if isinstance(read.block, ByKind):
            by_kind = read.block
        elif layout == "municipalities":
            places.append(_with_code_and_area(read.block, office))
        else:
            places.append(read.block)
    details = Details(
        layout=layout if places else "areas",
        compact=parts.compact,
        emergency_column=emergency_column and bool(places),
        scope=scope,
        preamble=tuple(preamble),
        places=tuple(places),
        by_kind=by_kind,
    )
    return ParsedBody(details, above, [read.passages for read in parts.blocks])


def _read_blocks(found: list[Passage], layout: Layout, emergency_column: bool) -> _Parts:
    while True:
        above, *groups = _groups(found, layout)
        compact = layout == "areas" and _is_compact(groups)
        blocks = []
        failed_rows = set()
        for index, group in enumerate(groups):
            apart = index > 0 and stands_apart(layout, compact, is_list_by_kind(group))
            block = read_block(group, Style(layout, emergency_column, apart))
            if block:
                blocks.append(block)
            else:
                failed_rows.add(head_of(group).start)
        if not failed_rows:
            return _Parts(above, blocks, compact)
        # A place whose first line cannot be written again joins the text of the one above.
        found = [item.as_text() if item.start in failed_rows else item for item in found]


def _is_compact(groups: list[list[Passage]]) -> bool:
    """Whether most places after the first have no empty row above them."""
    places = [group for group in groups[1:] if not is_list_by_kind(group)]
    without_gap = [group for group in places if group[0].text]
    return 2 * len(without_gap) > len(places)


def _scope(first: Passage) -> str | None:
    """The scope that the first passage states, if it stands on one row with no blank after it."""
    if first.line is None or len(first.rows) > 1 or first.text.endswith("　"):
        return None
    return first.line.scope


def _has_emergency_column(found: list[Passage]) -> bool:
    """Whether ［特別警報］ is given for every municipality, even as なし. The majority decides."""
    lines = [passage.text for passage in found if passage.role == "municipalities"]
    lacking = sum("［特別警報］" not in line for line in lines)
    empty = sum("［特別警報］なし" in line for line in lines)
    return lacking == 0 or empty > lacking


def _groups(found: list[Passage], layout: Layout) -> list[list[Passage]]:
    """What stands above the first block, and then each block with the empty rows above it."""
    groups: list[list[Passage]] = [[]]
    # The list by kind comes last, so no block starts after its ＊＊＊.
    in_list = False
    for passage in found:
        if not in_list and passage.role in (layout, "stars"):
            in_list = passage.role == "stars"
            previous = groups[-1]
            empty_rows = []
            while previous and not previous[-1].text:
                empty_rows.append(previous.pop())
            groups.append(empty_rows[::-1])
        groups[-1].append(passage)
    return groups


def _with_code_and_area(place: Place, office: str) -> Place:
    row = municipality_named(place.name or "", office)
    if row is None:
        return place
    return place.model_copy(update={"code": row.code, "area": row.area.name})
