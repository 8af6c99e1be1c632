"""What the models of all kinds share."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic_core import ErrorDetails, InitErrorDetails, PydanticCustomError

from denbun.templates import messages

from .findings import Path, Remark, Rule
from .kana import narrow
from .messages import Wording, reason

REFUSAL = Wording("refusal")

# The validation context of a decoder: what was just read from the wire need not be read back.
FROM_WIRE = {"from_wire": True}

MONTH_PATTERN = r"^[1-9][0-9]{3}-(0[1-9]|1[0-2])$"
Day = Annotated[int, Field(ge=1, le=31)]
Hour = Annotated[int, Field(ge=0, le=23)]
Minute = Annotated[int, Field(ge=0, le=59)]
Kana = Annotated[str, Field(min_length=1), AfterValidator(narrow)]
# The wordings of the katakana text. They stand here so that an option need not load that kind.
Edition = Literal[1997, 2008]


class Refusal(NamedTuple):
    path: Path
    why: str


class Difference(NamedTuple):
    """None stands for what is absent."""

    path: Path
    old: object
    new: object


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """Unlike pydantic's own, this validates the update."""
        if update:
            return self.model_validate({**self.__dict__, **update})
        return super().model_copy(deep=deep)

    def _data(self) -> dict[str, Any]:
        """A mutable copy without the fields that are at their default."""
        return self.model_dump(mode="json", exclude_defaults=True)


def _require_kind(schema: dict[str, Any]) -> None:
    """A class knows its kind, but JSON must state it."""
    schema["required"] = list(dict.fromkeys(["kind", *schema.get("required", [])]))


class Telegram(Model):
    """A telegram of any kind. Only what the wire can say can be built."""

    model_config = ConfigDict(json_schema_extra=_require_kind)

    kind: str
    version: Literal[1] = 1

    _read_back: ClassVar[Callable[[Any], list[Refusal]]]

    @classmethod
    def read_back_with(cls, refusals: Callable[[Self], list[Refusal]]) -> None:
        """A kind's `Codec` hands its model the means to write itself and read itself again."""
        cls._read_back = refusals

    def to_json(self, *, indent: int | None = None) -> str:
        """denbun's JSON, in which fields at their default are left out."""
        data = {"kind": self.kind, "version": self.version, **self._data()}
        return json.dumps(data, ensure_ascii=False, indent=indent)

    def _other_path(self, path: Path) -> Path:
        """Where JSON that lacks this field has the same value, if the kind has two spellings."""
        return path

    def _refusals(self) -> Iterable[Refusal]:
        """Faults that a kind can name better than reading back would."""
        return ()

    @model_validator(mode="after")
    def _survives_the_wire(self, info: ValidationInfo) -> Self:
        if info.context is FROM_WIRE:
            return self
        refusals = list(self._refusals()) or type(self)._read_back(self)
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


def differences(old: object, new: object, path: Path = ()) -> Iterator[Difference]:
    """Where two models, or two trees of JSON data, differ."""
    if isinstance(old, Model) and isinstance(new, Model):
        yield from differences(old._data(), new._data(), path)
    elif isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from differences(old.get(key), new.get(key), (*path, key))
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, path=(*path, index))
    elif old != new:
        yield Difference(path, old, new)


def fields_of(model: Model, path: Path = ()) -> Iterator[tuple[Path, object]]:
    """Every field that has a value, at any depth, with its path. A part precedes its fields."""
    for name, value in model.__dict__.items():
        items = enumerate(value) if isinstance(value, tuple) else [(None, value)]
        for index, item in items if value is not None else ():
            at = (*path, name) if index is None else (*path, name, index)
            yield at, item
            if isinstance(item, Model):
                yield from fields_of(item, at)


def refused(rule: Rule, error: ValidationError) -> list[Remark]:
    """pydantic's errors in our words, each with the path of its field."""
    remarks = []
    for item in error.errors(include_url=False):
        fault, context = item["type"], item.get("ctx", {})
        if fault == "too_short" and item["input"]:
            continue  # an echo of the error in one of its items
        path = item["loc"]
        if path[-1:] in (("int",), ("float",)):
            # A field that takes either kind of number gets an error for each.
            if path[-1] == "int":
                continue
            path = path[:-1]
        if fault in ("unwritable", "value_error"):
            why = context.get("why") or reason(context["error"])
        elif fault in ("extra_forbidden", "missing"):
            why = REFUSAL("missing" if fault == "missing" else "unknown-key")
        else:
            why = REFUSAL("found", found=item["input"], why=_expectation(item))
        remarks.append(Remark(rule, why, path).named())
    return remarks


def _expectation(error: ErrorDetails) -> str:
    if (fault := error["type"]) in messages("expected", "en"):
        return Wording("expected")(fault, **error.get("ctx", {}))
    return error["msg"][0].lower() + error["msg"][1:]
