"""The body of a warning bulletin as values: what is said of each area or municipality."""

from itertools import groupby
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, WithJsonSchema, model_validator

from ...core.model import Model
from ..tables.hazards import BY_VALUE, LEVELS, Hazard, Kind
from .periods import Period, When
from .terms import (
    ATTENTION,
    BOUNDS,
    DIRECTIONS,
    ELEMENTS,
    LIKELIHOODS,
    QUALIFIERS,
    QUANTITIES,
    REFUSAL,
    SCOPES,
    STATUSES,
)

# JMA's sample texts wrap after this many characters.
COLUMNS = 34
# A free word, such as a name. It has none of the marks that give a line or a telegram its form.
WORD = r"[^\s［］「」｣。，=＝]{1,20}"
_RANK_OF_KIND = {kind: hazard.rank for kind, hazard in BY_VALUE.items()}

Layout = Literal["areas", "municipalities", "titles"]
Word = Annotated[str, Field(pattern=f"^{WORD}$")]
Status = Annotated[str, AfterValidator(STATUSES.value), WithJsonSchema(STATUSES.schema)]
Qualifier = Annotated[str, AfterValidator(QUALIFIERS.value), WithJsonSchema(QUALIFIERS.schema)]
Attention = Annotated[str, AfterValidator(ATTENTION.value), WithJsonSchema(ATTENTION.schema)]
Likelihood = Annotated[str, AfterValidator(LIKELIHOODS.value), WithJsonSchema(LIKELIHOODS.schema)]
Element = Annotated[str, AfterValidator(ELEMENTS.value), WithJsonSchema(ELEMENTS.schema)]
Direction = Annotated[str, AfterValidator(DIRECTIONS.value), WithJsonSchema(DIRECTIONS.schema)]
Bound = Annotated[str, AfterValidator(BOUNDS.value), WithJsonSchema(BOUNDS.schema)]
Scope = Annotated[str, AfterValidator(SCOPES.value), WithJsonSchema(SCOPES.schema)]
Measure = Annotated[str, AfterValidator(QUANTITIES.value), WithJsonSchema(QUANTITIES.schema)]


def _number(value: float) -> float:
    """The text has room for two decimals. A whole number is kept as an int."""
    if value != round(value, 2):
        raise ValueError(REFUSAL("decimals", found=value, nearest=round(value, 2)))
    return int(value) if value == int(value) else value


class Qualified(Model):
    """A kind, and what it is for: 大雨警報（土砂災害）."""

    kind: Kind
    qualifiers: tuple[Qualifier, ...] = ()

    @property
    def hazard(self) -> Hazard:
        return BY_VALUE[self.kind]


class Entry(Qualified):
    """A kind in one place. The list by municipality has no `status`; a title has only 解除."""

    status: Status | None = None

    @property
    def in_force(self) -> bool:
        return self.status != "cancelled"


class Outlook(Qualified):
    """The kind that may be issued by a time: ３日夜遅くまでに暴風警報に切り替える可能性が高い."""

    by: When
    likelihood: Likelihood = "likely"


class Listing(Qualified):
    """A line of the list by kind."""

    places: Annotated[tuple[Word, ...], Field(min_length=1)]


class Wind(Model):
    """Where the wind is from, and where from later (のち)."""

    locality: Word | None = None
    direction: Direction
    later: Direction | None = None


class Amount(Model):
    """The name of the `quantity` has its unit. Rainfall and snowfall are those in `hours`."""

    quantity: Measure
    hours: Annotated[int, Field(ge=1, le=99)] | None = None
    locality: Word | None = None
    value: Annotated[
        int | float,
        Field(ge=0, lt=10000),
        AfterValidator(_number),
        WithJsonSchema({"type": "number", "minimum": 0, "exclusiveMaximum": 10000}),
    ]
    bound: Bound | None = None
    # ＴＰ上, or 標高…の高さ.
    datum: Literal["tp", "elevation"] | None = None

    @model_validator(mode="after")
    def _has_its_hours(self) -> Self:
        if QUANTITIES[self.quantity].timed != (self.hours is not None):
            key = "no-hours" if self.hours else "hours"
            raise ValueError(REFUSAL(key, quantity=self.quantity))
        return self

    @property
    def severity(self) -> float:
        """Greater for the more dangerous of two amounts of one quantity."""
        return -self.value if QUANTITIES[self.quantity].low_is_worse else self.value

    @property
    def figures(self) -> str:
        """The value as JMA prints it: a tide has its tenths, even if they are none."""
        places = QUANTITIES[self.quantity].decimals
        return f"{self.value:.{places}f}" if isinstance(self.value, int) else str(self.value)


class Forecast(Model):
    """One element's period, peak and amounts. `peak_of` is the 雨 of 雨のピークは."""

    element: Element
    period: Period | None = None
    winds: tuple[Wind, ...] = ()
    peak: When | None = None
    peak_of: Element | None = None
    amounts: tuple[Amount, ...] = ()

    def is_for(self, hazard: Hazard) -> bool:
        """Whether this element is forecast under that kind, as 風 is under 暴風 and 強風."""
        # `more` is the kanji of the kinds that the element is for.
        return hazard.kanji in ELEMENTS[self.element].more

    def amount_lines(self) -> list[list[Amount]]:
        """The amounts line by line. Neighbours of one quantity and duration share a line."""
        lines = groupby(self.amounts, key=lambda amount: (amount.quantity, amount.hours))
        return [list(line) for _, line in lines]


class Extra(Model):
    """A line that the grammar does not know, after so many of its block's lines, or else last."""

    text: Annotated[str, Field(pattern=r"^[^\n]*$")]
    after: Annotated[int, Field(ge=1)] | None = None


# `text` is the word as it stood, with the blanks and breaks before it. `skip` is how many times the
# same word comes earlier in the block. If the word is edited away, the entry has no effect.
class Spacing(Model):
    """A word with irregular blanks before it or a break in it; `skip` counts its like above.

    It lapses when the word changes.
    """

    text: str
    skip: Annotated[int, Field(ge=0)] = 0


class Block(Model):
    """Lines that belong together, with what it takes to write an irregular text as it came."""

    extras: tuple[Extra, ...] = ()
    spacing: tuple[Spacing, ...] = ()
    columns: Annotated[int, Field(ge=COLUMNS)] = COLUMNS


def _grouped(entries: tuple[Entry, ...]) -> tuple[Entry, ...]:
    """Each status together, 解除 last, and within a status the gravest level first."""
    if len(entries) < 2:
        return entries
    by_status: dict[str | None, list[Entry]] = {}
    for entry in entries:
        by_status.setdefault(entry.status, []).append(entry)
    cancelled = by_status.pop("cancelled", [])
    ordered: list[Entry] = []
    for group in (*by_status.values(), cancelled):
        ordered += sorted(group, key=lambda entry: _RANK_OF_KIND[entry.kind])
    return tuple(ordered)


class Named(Model):
    """A municipality has JMA's `code` and its `area` from the table. The code may stand alone."""

    name: Word | None = None
    code: Annotated[str, Field(pattern="^[0-9]{7}$")] | None = None
    area: str | None = None


class Place(Block, Named):
    """An area or municipality. 特記事項 is `attention` and `outlooks`, 付加事項 `additions`."""

    kinds: Annotated[tuple[Entry, ...], AfterValidator(_grouped)] = ()
    attention: tuple[Attention, ...] = ()
    outlooks: tuple[Outlook, ...] = ()
    forecasts: tuple[Forecast, ...] = ()
    additions: tuple[Word, ...] = ()

    def by_status(self) -> dict[str | None, dict[str, list[Entry]]]:
        """The kinds by status, and then by the kanji of their level."""
        groups: dict[str | None, dict[str, list[Entry]]] = {}
        for entry in self.kinds:
            levels = groups.setdefault(entry.status, {})
            levels.setdefault(LEVELS[entry.hazard.level], []).append(entry)
        return groups


class ByKind(Block):
    """The list under ＊＊＊."""

    kinds: tuple[Listing, ...] = ()


class Details(Model):
    """`preamble` is the text above the first place, and so the whole of a body of free text.

    `compact` leaves out the empty lines between areas. `emergency_column` gives every
    municipality its ［特別警報］, as ｹｲﾎｳ13 does. With a `scope`, the bulletin is silent on all
    other kinds, as the XML of 2026 is.
    """

    layout: Layout = "areas"
    compact: bool = False
    emergency_column: bool = False
    scope: Scope | None = None
    preamble: tuple[Annotated[str, Field(pattern=r"^[^\n]*$")], ...] = ()
    places: tuple[Place, ...] = ()
    by_kind: ByKind | None = None

    def covers(self, hazard: Hazard) -> bool:
        """Whether the bulletin would name this kind if it were in force."""
        # `more` is the kanji of the kinds that the scope is for.
        return self.scope is None or hazard.kanji in SCOPES[self.scope].more

    def blocks(self) -> list[Place | ByKind]:
        return [*self.places, self.by_kind] if self.by_kind else [*self.places]

    def unread(self) -> list[str]:
        """The lines that are kept as text."""
        lines = list(self.preamble)
        for block in self.blocks():
            lines += [extra.text for extra in block.extras]
        return [line for line in lines if line.strip()]
