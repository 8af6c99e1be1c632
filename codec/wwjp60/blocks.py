"""Cuts the body of a WWJP60 telegram into blocks, and checks their form and their counts.

A block is a letter, a count 99nnn, and nnn groups of five digits (notice 17 ①):

    W 99002 20005 21008

Line breaks mean nothing within the body, so it is read as one run of tokens: the letters, the
counts and the groups. A finding names its token by number, and `Locator` finds the line.
"""

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ..core.findings import Remark
from ..core.source import Source, Span
from . import rules

# Index, warning, disturbance, front, region and summary.
_LETTERS = "IWDFRS"
UNKNOWN_LETTER = "?"
# The count of a block without groups. Each group adds one.
EMPTY_COUNT = 99000
# The letter and the count stand before a block's first group.
_HEAD_TOKENS = 2
# Reduces a text to its shape: L for a block letter, 0 for a digit, and a blank for a line break.
# A real L becomes ?, so that it cannot pass for a block letter.
_TO_SHAPE = bytes.maketrans(_LETTERS.encode() + b"123456789\nL", b"LLLLLL000000000 ?")
_GROUP = re.compile(r"[0-9]{5}")
# The count that follows a block's letter: 99006.
_COUNT = re.compile(r"99[0-9]{3}")
_TOKEN = re.compile(r"\S+")


@dataclass(slots=True)
class Block:
    """`start` is the number of the letter's token. `groups` leaves out the count.

    A `broken` block has had an error reported, and its groups are not read.
    """

    letter: str
    start: int
    groups: list[str]
    broken: bool = False

    def token_of(self, index: int) -> int:
        """The number of the token that holds `groups[index]`."""
        return self.start + _HEAD_TOKENS + index


class Locator:
    """Tells the row and column of a token. That is worked out only when a finding needs it."""

    def __init__(self, lines: list[str], first_row: int) -> None:
        self.lines = lines
        self.first_row = first_row

    @cached_property
    def line_starts(self) -> list[int]:
        """The number of the first token of each line, and then the count of all tokens."""
        starts = [0]
        for line in self.lines:
            starts.append(starts[-1] + len(line.split()))
        return starts

    def span(self, token: int) -> Span:
        """Where a token stands. One beyond the end gives the whole last line."""
        index = min(bisect_right(self.line_starts, token), len(self.lines)) - 1
        row = self.first_row + index
        matches = _TOKEN.finditer(self.lines[index])
        for number, match in enumerate(matches, self.line_starts[index]):
            if number == token:
                return Span(row, match.start(), len(match[0]))
        return Span(row)


class Body:
    """The lines below the title, and the means to report a finding on one of their tokens."""

    def __init__(self, source: Source, lines: list[str], first_row: int) -> None:
        self.source = source
        self.lines = lines
        self.locator = Locator(lines, first_row)
        # Set when a fault leaves in doubt which blocks there are. The index is then not checked.
        self.in_doubt = False

    def report(self, remark: Remark, token: int) -> None:
        if self.source.wants(remark.rule):
            self.source.report(remark, *self.locator.span(token))

    def blocks(self) -> list[Block]:
        """Cut the body the fast way if it is sound, and otherwise the way that reports faults."""
        text = "\n".join(self.lines)
        if not text or text.isspace():
            return []
        return _sound_blocks(text) or self._blocks_with_faults(text.split())

    def _blocks_with_faults(self, tokens: list[str]) -> list[Block]:
        """End each block where the next one seems to start, whatever its count says."""
        line_starts = set(self.locator.line_starts)
        starts = [0]
        for number in range(1, len(tokens)):
            token = tokens[number]
            is_letter = len(token) == 1 and token.isalpha()
            # A count at the start of a line is that of a block which has lost its letter.
            is_count_first = number in line_starts and _COUNT.fullmatch(token)
            if is_letter or (is_count_first and not _may_precede_99nnn(tokens[number - 1])):
                starts.append(number)

        blocks = []
        for start, stop in pairwise([*starts, len(tokens)]):
            blocks.append(self._checked_block(tokens[start:stop], start))
        # A telegram that is cut short need not be told that its index is wrong as well.
        if blocks[-1].broken:
            self.in_doubt = True
        return blocks

    def _checked_block(self, tokens: list[str], start: int) -> Block:
        letter = tokens[0]
        if len(letter) != 1 or letter not in _LETTERS:
            self.report(rules.BLOCK_LETTER(found=letter), start)
            self.in_doubt = True
            return Block(UNKNOWN_LETTER, start, [], broken=True)
        block = Block(letter, start, tokens[_HEAD_TOKENS:])
        count = tokens[1] if len(tokens) > 1 else None
        block.broken = not (self._check_groups(tokens, start) and self._check_count(block, count))
        return block

    def _check_groups(self, tokens: list[str], start: int) -> bool:
        """Report each token after the letter that is not five digits. True if there is none."""
        is_sound = True
        for number, token in enumerate(tokens[1:], start + 1):
            if not _GROUP.fullmatch(token):
                self.report(rules.GROUP_FORM(found=token), number)
                is_sound = False
                if not token.isdigit():
                    self.in_doubt = True  # It may hold the letter of another block.
        return is_sound

    def _check_count(self, block: Block, count: str | None) -> bool:
        """Report a count that is absent, is no 99nnn, or is wrong. True if it is right."""
        if count is None:
            self.report(rules.GROUP_COUNT("nothing", found="", letter=block.letter), block.start)
            return False
        if not _COUNT.fullmatch(count):
            remark = rules.GROUP_COUNT("other", found=count, letter=block.letter)
            self.report(remark, block.start + 1)
            return False
        stated, found = int(count) - EMPTY_COUNT, len(block.groups)
        if stated != found:
            remark = rules.GROUP_COUNT(
                letter=block.letter, groups=found, count=count, stated=stated
            )
            self.report(remark, block.start + 1)
        return stated == found


def _may_precede_99nnn(token: str) -> bool:
    """A letter is followed by its count, and a pressure or a serial number can be any figure."""
    return token.isalpha() or token in ("10001", "10005")


def _sound_blocks(text: str) -> list[Block] | None:
    """The blocks, if each is a letter and as many five-digit groups as it counts; else None.

    Every telegram passes through here, so the form of all tokens is checked at once, on bytes.
    """
    # Take the groups out of the text's shape. In a sound text, one " L" remains for each block.
    letters = f" {text}".encode().translate(_TO_SHAPE).replace(b" 00000", b"")
    if letters.replace(b" L", b""):
        return None

    tokens = text.split()
    blocks = []
    start = 0
    while start + 1 < len(tokens):
        letter, count = tokens[start], tokens[start + 1]
        if len(letter) != 1 or not count.isdigit() or count < "99000":
            return None
        first_group = start + _HEAD_TOKENS
        stop = first_group + int(count) - EMPTY_COUNT
        blocks.append(Block(letter, start, tokens[first_group:stop]))
        start = stop
    # With as many blocks as letters, no letter stands among the groups.
    is_sound = start == len(tokens) and len(blocks) == letters.count(b"L")
    return blocks if is_sound else None


def is_complete(text: str) -> bool:
    """Whether all the blocks that the index promises are there, each with all its groups.

    WWJP60 has no closing =, so this is how a reader of a stream knows that a telegram has ended.
    """
    body = re.search(r"(?ms)^I .*", text)
    if not body:
        return False
    blocks = _sound_blocks(" ".join(body[0].split()))
    if not blocks:
        return False
    index, *others = blocks
    return sum(int(group) for group in index.groups) == len(others)
