"""The bulletin of warnings and advisories for the areas of one office.

reader.py and writer.py go between this model and its text. The body has its own model, in details/.
"""

import json
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationError, field_validator
from pydantic_core import InitErrorDetails, PydanticCustomError

from ..core.dateline import Issued, Name
from ..core.findings import Path
from ..core.messages import Wording
from ..core.model import REFUSAL, Kana, Model, Refusal, Telegram
from .area_warnings import AreaWarnings as AreaWarnings
from .details.model import Details
from .details.reader import read_body
from .details.writer import write_body
from .details.writing_back import completed, refusals
from .statements import Statement, statements
from .tables.hazards import BY_VALUE

HeadingType = Literal["advisory", "warning", "warning-lifted"]
HEADING_WORDS: dict[HeadingType, str] = {
    "advisory": "ﾁﾕｳｲﾎｳ",
    "warning": "ｹｲﾎｳ",
    "warning-lifted": "ｹｲﾎｳﾄｸ",
}
# The code of a district in which nothing remains in force (notice 185).
CANCELLED = "00"
_REFUSAL = Wording("warning/refusal")
_EXPECTED = Wording("expected")


class Heading(Model):
    """`series` ends the first word. 11 and 13 are by municipality, and 21 is by title and kind."""

    type: HeadingType
    series: Literal[1, 11, 13, 21] | None = 1
    call_name: Kana
    correction: bool = False

    @field_validator("series", mode="before")
    @classmethod
    def _is_no_boolean(cls, series: object) -> object:
        """Refuse true, which even a strict Literal takes for 1."""
        if isinstance(series, bool):
            raise ValueError(REFUSAL("found", found=series, why=_EXPECTED("int_type")))
        return series

    @property
    def word(self) -> str:
        return f"{HEADING_WORDS[self.type]}{self.series or ''}"


class WarningBulletin(Telegram):
    """`headline` is unwrapped and lacks its brackets; `body` is kept line for line.

    `details` is the body as values. Either may be given, and the other follows from it.
    """

    kind: Literal["warning"] = "warning"
    heading: Heading | None = None
    issued: Issued
    office: Name
    areas: tuple[AreaWarnings, ...] = ()
    headline: Annotated[str, Field(min_length=1)] | None = None
    body: Annotated[str, Field(min_length=1)] | None = None
    # Only a way in: it becomes the body, and leaves the object.
    given_details: Details | None = Field(default=None, alias="details", exclude=True)

    def model_post_init(self, context: object, /) -> None:
        """Write details that were given as the body, which is all that the bulletin keeps."""
        given: Details | None = self.__dict__.pop("given_details", None)
        if given is None:
            return
        given = completed(given)
        if self.body:
            faults = [Refusal((), _REFUSAL("body-and-details"))]
        else:
            faults = refusals(given, self.office)
        if faults:
            errors = [
                InitErrorDetails(
                    type=PydanticCustomError("unwritable", "{why}", {"why": fault.why}),
                    loc=("details", *fault.path),
                    input=None,
                )
                for fault in faults
            ]
            raise ValidationError.from_exception_data(type(self).__name__, errors, hide_input=True)
        self.__dict__["body"] = write_body(given) or None
        self.model_fields_set.discard("given_details")
        self.model_fields_set.add("body")

    @property
    def details(self) -> Details:
        return read_body(self.body or "", self.office).details

    def statements(self) -> list[Statement]:
        """What the bulletin says of each area or municipality, kind by kind, in any layout."""
        return statements(self.areas, self.details, self.office, self.issued)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """New `details` take the place of the old body."""
        if update and "details" in update:
            update = {"body": None, **update}
        return super().model_copy(update=update, deep=deep)

    def to_json(self, *, indent: int | None = None, details: bool = False) -> str:
        """With `details`, these stand in place of the body."""
        if not (details and self.body):
            return super().to_json(indent=indent)
        data = json.loads(super().to_json())
        del data["body"]
        return json.dumps(
            data | {"details": self.details._data()}, ensure_ascii=False, indent=indent
        )

    def _other_path(self, path: Path) -> Path:
        """The path in the details of a row of the body."""
        match path:
            case ("body", int(row), *within):
                return "details", *read_body(self.body or "", self.office).path(row, tuple(within))
            case ("body",):
                return ("details",)
        return path

    def _refusals(self) -> Iterator[Refusal]:
        needs_codes = any(area.code for area in self.areas) or self.heading
        for index, area in enumerate(self.areas):
            if needs_codes and area.code is None:
                yield Refusal(("areas", index, "code"), _REFUSAL("code"))
            if not area.titles:
                yield Refusal(("areas", index, "kinds"), _REFUSAL("kinds"))


def code_lines(areas: tuple[AreaWarnings, ...]) -> list[tuple[str, list[str]]]:
    """Each code line, as an area's code and its kinds'. A district's cancelled areas share one."""
    lines = []
    for (code, cancelled), group in groupby(areas, lambda area: (area.code, area.cancelled)):
        if code and cancelled:
            lines.append((code, [CANCELLED]))
        elif code:
            for area in group:
                codes = [BY_VALUE[kind].code for kind in area.kinds] + list(area.unknown_codes)
                lines.append((code, sorted(codes)))
    return lines
