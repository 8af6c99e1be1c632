"""Cuts the body of a WWJP60 telegram into blocks, and checks their form and counts."""

import re
from bisect import bisect_right
from functools import cached_property

from ..findings import Rule, quote
from ..source import Source, Span
from . import rules

_WELL_FORMED = re.compile(r"(?:\s*+[IWDFRS](?:\s++[0-9]{5})++(?!\S))*+\s*").fullmatch
_LETTER = re.compile(r"([A-Z])").split
_GROUP = re.compile(r"[0-9]{5}").fullmatch
_COUNT = re.compile(r"99[0-9]{3}").fullmatch
_TOKEN = re.compile(r"\S+")


class Block:
    """`start` is the number of tokens before the letter. `groups` leaves out the count."""

    __slots__ = ("broken", "groups", "letter", "start")

    def __init__(self, letter: str, start: int, groups: list[str], broken: bool = False) -> None:
        self.letter, self.start, self.groups, self.broken = letter, start, groups, broken


class Body:
    """The lines below the title. Where a token stands is worked out only for a finding."""

    def __init__(self, source: Source, lines: list[str], first_row: int) -> None:
        self.source, self.lines, self.first_row = source, lines, first_row
        # Set when a fault leaves in doubt which blocks there are.
        self.in_doubt = False

    @cached_property
    def _row_starts(self) -> list[int]:
        starts = [0]
        for line in self.lines:
            starts.append(starts[-1] + len(line.split()))
        return starts

    def span(self, token: int) -> Span:
        index = min(bisect_right(self._row_starts, token), len(self.lines)) - 1
        for number, match in enumerate(_TOKEN.finditer(self.lines[index]), self._row_starts[index]):
            if number == token:
                return self.first_row + index, match.start(), len(match[0])
        return self.first_row + index, 0, 0

    def report(self, rule: Rule, message: str, token: int) -> None:
        if self.source.wants(rule):
            self.source.report(rule, message, *self.span(token))

    def blocks(self) -> list[Block]:
        text = "\n".join(self.lines)
        if _WELL_FORMED(text):
            parts = _LETTER(text)
            blocks, start = [], 0
            for letter, rest in zip(parts[1::2], parts[2::2], strict=True):
                groups = rest.split()
                if int(groups.pop(0)) != 99000 + len(groups):
                    break
                blocks.append(Block(letter, start, groups))
                start += len(groups) + 2
            else:
                return blocks
        return self._blocks_with_faults(text.split())

    def _blocks_with_faults(self, tokens: list[str]) -> list[Block]:
        """Each block ends at the next letter, whatever its count says."""
        line_starts = set(self._row_starts)
        starts = [
            index
            for index, token in enumerate(tokens)
            if index == 0
            or (len(token) == 1 and token.isalpha())
            or (index in line_starts and _COUNT(token) and not _takes_count(tokens[index - 1]))
        ]
        stops = [*starts[1:], len(tokens)]
        return [
            self._block(tokens[a:b], a, b == len(tokens))
            for a, b in zip(starts, stops, strict=True)
        ]

    def _block(self, tokens: list[str], start: int, is_last: bool) -> Block:
        letter, count, groups = tokens[0], "".join(tokens[1:2]), tokens[2:]
        if len(letter) != 1 or letter not in "IWDFRS":
            message = f"found {quote(letter)}; expected a block letter: I, W, D, F, R or S"
            self.report(rules.BLOCK_LETTER, message, start)
            self.in_doubt = True
            return Block("?", start, [], broken=True)
        malformed = [index for index, token in enumerate(tokens) if index and not _GROUP(token)]
        for index in malformed:
            message = f"found {quote(tokens[index])}; expected five digits"
            self.report(rules.GROUP_FORM, message, start + index)
            self.in_doubt |= not tokens[index].isdigit()
        if malformed:
            pass
        elif not _COUNT(count):
            found = count or "nothing"
            message = f"found {found} after {letter}; expected the count, 99nnn"
            self.report(rules.GROUP_COUNT, message, start + bool(count))
        elif int(count[2:]) != len(groups):
            message = f"the {letter} block has {len(groups)} groups; {count} says {int(count[2:])}"
            self.report(rules.GROUP_COUNT, message, start + 1)
        else:
            return Block(letter, start, groups)
        # A telegram that is cut short need not be told that its index is wrong as well.
        self.in_doubt |= is_last
        return Block(letter, start, groups, broken=True)


def _takes_count(previous: str) -> bool:
    """Whether a 99nnn that starts a line continues a block: as its count, or as a number."""
    return previous.isalpha() or previous in ("10001", "10005")


def is_complete(text: str) -> bool:
    """Whether all the blocks that the index promises are there, each with all its groups."""
    body = re.search(r"(?ms)^I .*", text)
    if body is None or not _WELL_FORMED(body[0]):
        return False
    index, *_ = blocks = [rest.split() for rest in _LETTER(body[0])[2::2]]
    counted = all(int(groups[0]) == 98999 + len(groups) for groups in blocks)
    return counted and sum(map(int, index[1:])) == len(blocks) - 1
