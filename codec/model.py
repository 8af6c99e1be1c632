"""What the models of all kinds share."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic_core import InitErrorDetails, PydanticCustomError

from .findings import Path, quote
from .kana import narrow

Data = dict[str, Any]
Refusal = tuple[Path, str]

# The validation context of a decoder: what was just read from the wire need not be read back.
FROM_WIRE = {"from_wire": True}

MONTH_PATTERN = r"^[1-9][0-9]{3}-(0[1-9]|1[0-2])$"
Day = Annotated[int, Field(ge=1, le=31)]
Hour = Annotated[int, Field(ge=0, le=23)]
Minute = Annotated[int, Field(ge=0, le=59)]
Kana = Annotated[str, Field(min_length=1), AfterValidator(narrow)]


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """Unlike pydantic's own, this validates the update."""
        if update:
            return self.model_validate({**self.__dict__, **update})
        return super().model_copy(deep=deep)

    def _data(self) -> Data:
        """A mutable copy without the fields that are at their default."""
        return self.model_dump(mode="json", exclude_defaults=True)


class Telegram(Model):
    """A telegram of any kind. Only what the wire can say can be built."""

    kind: str
    version: Literal[1] = 1

    def to_json(self, *, indent: int | None = None) -> str:
        """denbun's JSON, in which fields at their default are left out."""
        data = {"kind": self.kind, "version": self.version, **self._data()}
        return json.dumps(data, ensure_ascii=False, indent=indent)

    def _refusals(self) -> Iterable[Refusal]:
        """Faults that a kind can name better than reading back would."""
        return ()

    @model_validator(mode="after")
    def _survives_the_wire(self, info: ValidationInfo) -> Self:
        if info.context is FROM_WIRE:
            return self
        from .readback import read_back_refusals  # the reader in turn builds these models

        refusals = list(self._refusals()) or read_back_refusals(self)
        if refusals:
            errors = [
                InitErrorDetails(
                    type=PydanticCustomError("unwritable", "{why}", {"why": why}),
                    loc=path,
                    input=None,
                )
                for path, why in refusals
            ]
            raise ValidationError.from_exception_data(type(self).__name__, errors, hide_input=True)
        return self


class Undated(Telegram):
    """A kind whose wire form gives only the day.

    `month` (YYYY-MM) is context from the user or from XML. It is kept in JSON, but it is no
    part of the telegram, so it does not count in comparisons.
    """

    month: Annotated[str, Field(pattern=MONTH_PATTERN)] | None = None

    def _on_the_wire(self) -> tuple[Any, ...]:
        return tuple(value for name, value in self if name != "month")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._on_the_wire() == other._on_the_wire()

    def __hash__(self) -> int:
        return hash(self._on_the_wire())


def differences(old: Any, new: Any, path: Path = ()) -> Iterator[tuple[Path, Any, Any]]:
    """Where two trees of JSON data differ. None stands for what is absent."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from differences(old.get(key), new.get(key), (*path, key))
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, path=(*path, index))
    elif old != new:
        yield path, old, new


def leaves(data: Any, path: Path = ()) -> Iterator[tuple[Path, Data, str]]:
    """Each scalar field in a tree of JSON data: its path, the dict that holds it, its key."""
    for key, value in list(data.items() if isinstance(data, dict) else enumerate(data)):
        if isinstance(value, dict | list):
            yield from leaves(value, (*path, key))
        elif isinstance(key, str):
            yield (*path, key), data, key


def reasons(error: ValidationError) -> list[Refusal]:
    """pydantic's errors in our words."""
    found: list[Refusal] = []
    for item in error.errors(include_url=False):
        why = item["msg"].removeprefix("Value error, ")
        if item["type"] == "extra_forbidden":
            why = "unknown key"
        elif item["type"] == "too_short" and item["input"]:
            continue  # an echo of the error in one of its items
        elif item["type"] not in ("unwritable", "missing", "value_error"):
            why = f"found {quote(item['input'])}; {why[0].lower()}{why[1:]}"
        found.append((item["loc"], why))
    return found
