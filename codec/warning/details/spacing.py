"""Blanks and line breaks: the regular ones, and those that a block records as irregular.

JMA's texts do not all indent and wrap alike, yet each must be written again as it came. So a block
keeps every word whose blanks or breaks differ from the template's, as a `Spacing`.
"""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from .model import COLUMNS, Block, Spacing

# Marks where a line was wrapped at an irregular column. A newline would not do: it parts two words,
# while a wrap can fall in the middle of one.
BREAK = "\0"
# A word with the blanks and breaks before it, or else the blanks at the very end.
_TOKEN = re.compile(f"[　\n{BREAK}]*[^　\n]+|[　\n]*\\Z")
_WITHOUT_SPACING = str.maketrans("", "", f"　\n{BREAK}")
# A reader strips half-width blanks from the ends of a row, and takes a final = for the end mark.
_BLANKS = " \t"
_NEVER_LAST = _BLANKS + "=＝"


class _Token(NamedTuple):
    word: str
    # How many times the same word has come before in the block.
    skip: int
    # The word as it is written, with the blanks and breaks before it and within it.
    text: str


def wrap(text: str, columns: int = COLUMNS) -> str:
    """Break after 34 characters, mid-word; but earlier where a reader would lose a blank there."""
    rows = []
    start = 0
    while len(text) - start > columns:
        end = start + columns
        while end > start + 1 and (text[end - 1] in _NEVER_LAST or text[end] in _BLANKS):
            end -= 1
        rows.append(text[start:end])
        start = end
    rows.append(text[start:])
    return "\n".join(rows)


def irregularities(regular: str, found: str) -> tuple[Spacing, ...] | None:
    """What turns the regular text into the one found. None if their words differ."""
    if regular == found:
        return ()
    regular_tokens = list(_tokens(regular))
    found_tokens = list(_tokens(found))
    if [token.word for token in regular_tokens] != [token.word for token in found_tokens]:
        return None
    spacing = []
    for token, regular_token in zip(found_tokens, regular_tokens, strict=True):
        if token != regular_token:
            spacing.append(Spacing(text=token.text.replace(BREAK, "\n"), skip=token.skip))
    return tuple(spacing)


def lay_out(regular: str, block: Block) -> list[str]:
    """A block's rows, from its lines as the template gives them."""
    text = _with_spacing(regular, block.spacing) if block.spacing else regular
    lines = [wrap(line, block.columns) for line in text.split("\n")]
    # An extra says how many lines stand above it, not counting the empty ones.
    filled = [index for index, line in enumerate(lines) if line]
    for extra in block.extras:
        lines_above = min(extra.after or len(filled), len(filled))
        lines[filled[lines_above - 1]] += "\n" + extra.text
    return "\n".join(lines).split("\n")


def _with_spacing(regular: str, spacing: tuple[Spacing, ...]) -> str:
    irregular = {}
    for item in spacing:
        word = item.text.translate(_WITHOUT_SPACING)
        irregular[word, item.skip] = item.text
    return "".join(
        irregular.get((token.word, token.skip), token.text) for token in _tokens(regular)
    )


def _tokens(text: str) -> Iterator[_Token]:
    """The words of a text. The last token has no word, only the blanks at the end."""
    seen: Counter[str] = Counter()
    for written in _TOKEN.findall(text):
        word = written.translate(_WITHOUT_SPACING)
        yield _Token(word, seen[word], written)
        seen[word] += 1
        if not word:
            return
