"""The vocabulary of the body. In JSON a term is given by its value or by its kanji."""

from collections.abc import Iterable
from typing import Generic, NamedTuple, TypeVar

from ...core.messages import Wording
from ...core.tables import read_table

REFUSAL = Wording("warning/refusal")


class Term(NamedTuple):
    """A row of terms.tsv. `value` is its name in JSON."""

    value: str
    kanji: str
    english: str
    # The table's last column, whose meaning depends on the vocabulary. In PARTS it is the hours at
    # which a part of the day starts and ends: ("15", "18") for 夕方. In ELEMENTS and SCOPES it is
    # the kanji of the kinds that the term is for: ("大雨", "洪水") for the element 雨.
    more: tuple[str, ...]


class Quantity(NamedTuple):
    """A row of quantities.tsv: something that an amount line can give."""

    value: str
    kanji: str
    english: str
    unit_kanji: str
    unit: str
    decimals: int
    # Whether its label starts with a number of hours, as １時間最大雨量 does.
    timed: bool
    low_is_worse: bool
    # The greatest value that denbun takes as plausible.
    most: int


T = TypeVar("T", bound=Term | Quantity)


class Vocabulary(dict[str, T], Generic[T]):
    """Terms by their value, in the order of their table."""

    def __init__(self, terms: Iterable[T]) -> None:
        super().__init__((term.value, term) for term in terms)
        self.by_kanji: dict[str, str] = {term.kanji: value for value, term in self.items()}
        # The longest come first, so that 北東 is not read as 北.
        self.pattern = "|".join(sorted(self.by_kanji, key=len, reverse=True))
        self.schema = {"enum": [*self, *self.by_kanji]}

    def value(self, name: str) -> str:
        """The value of a term that is given by its value or its kanji."""
        if name in self:
            return name
        if name in self.by_kanji:
            return self.by_kanji[name]
        raise ValueError(REFUSAL("term", found=name, legal=list(self)))


_ROWS = read_table(__file__, "terms.tsv")


def _vocabulary(name: str) -> Vocabulary[Term]:
    terms = []
    for group, value, kanji, english, more in _ROWS:
        if group == name:
            terms.append(Term(value, kanji, english, tuple(more.split())))
    return Vocabulary(terms)


def _quantity(row: list[str]) -> Quantity:
    value, kanji, english, unit_kanji, unit, decimals, timed, worst, most = row
    return Quantity(
        value=value,
        kanji=kanji,
        english=english,
        unit_kanji=unit_kanji,
        unit=unit,
        decimals=int(decimals),
        timed=bool(timed),
        low_is_worse=worst == "low",
        most=int(most),
    )


STATUSES = _vocabulary("status")
QUALIFIERS = _vocabulary("qualifier")
ATTENTION = _vocabulary("attention")
LIKELIHOODS = _vocabulary("likelihood")
ELEMENTS = _vocabulary("element")
PARTS = _vocabulary("part")
BOUNDS = _vocabulary("bound")
DIRECTIONS = _vocabulary("direction")
SCOPES = _vocabulary("scope")
# These two are open: a word that they lack is kept, and only has no English.
ADDITIONS = _vocabulary("addition")
LOCALITIES = _vocabulary("locality")
QUANTITIES = Vocabulary(map(_quantity, read_table(__file__, "quantities.tsv")))
