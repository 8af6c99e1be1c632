"""What the models of all kinds share: the base classes, and ways to compare and to refuse them.

A `Telegram` can be built only if the wire can say it. To find out, it writes itself and reads
itself back, by the means that its kind's `Codec` has handed it. Each reason against it is a
`Refusal`, and is raised as one of pydantic's own errors.
"""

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
_EXPECTED = Wording("expected")

# The validation context of a decoder: what was just read from the wire need not be read back.
FROM_WIRE = {"from_wire": True}

# YYYY-MM.
MONTH_PATTERN = r"^[1-9][0-9]{3}-(0[1-9]|1[0-2])$"
Day = Annotated[int, Field(ge=1, le=31)]
Hour = Annotated[int, Field(ge=0, le=23)]
Minute = Annotated[int, Field(ge=0, le=59)]
# Katakana in any spelling, which is kept as the wire has it.
Kana = Annotated[str, Field(min_length=1), AfterValidator(narrow)]
# The wordings of the katakana text. They stand here so that an option need not load that kind.
Edition = Literal[1997, 2008]


class Refusal(NamedTuple):
    """Why the field at a path cannot be written."""

    path: Path
    why: str


class Difference(NamedTuple):
    """A value that differs between two models. None stands for what is absent."""

    path: Path
    old: object
    new: object

    def refusal(self, kind: str) -> Refusal:
        """Why a value is refused that came back from a text of this kind as `new`."""
        if self.new is None:
            key = "no-place"
        elif self.old is None:
            key = "needed"
        else:
            key = "nearest"
        return Refusal(self.path, REFUSAL(key, kind=kind, old=self.old, new=self.new))


class Model(BaseModel):
    # With `defer_build`, pydantic prepares a model when it is first used, so a run starts sooner.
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
            raise as_validation_error(type(self).__name__, refusals)
        return self


def as_validation_error(title: str, refusals: Iterable[Refusal]) -> ValidationError:
    """The refusals in pydantic's form, so that a caller catches them with all other faults."""
    errors = []
    for refusal in refusals:
        error_type = PydanticCustomError("unwritable", "{why}", {"why": refusal.why})
        errors.append(InitErrorDetails(type=error_type, loc=refusal.path, input=None))
    return ValidationError.from_exception_data(title, errors, hide_input=True)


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
        for index, (old_item, new_item) in enumerate(zip(old, new, strict=True)):
            yield from differences(old_item, new_item, (*path, index))
    elif old != new:
        yield Difference(path, old, new)


def fields_of(model: Model, path: Path = ()) -> Iterator[tuple[Path, object]]:
    """Every field that has a value, at any depth, with its path. A part precedes its fields."""
    for name, value in model.__dict__.items():
        if isinstance(value, tuple):
            for index, item in enumerate(value):
                yield (*path, name, index), item
                if isinstance(item, Model):
                    yield from fields_of(item, (*path, name, index))
        elif value is not None:
            yield (*path, name), value
            if isinstance(value, Model):
                yield from fields_of(value, (*path, name))


def refused(rule: Rule, error: ValidationError) -> list[Remark]:
    """pydantic's errors in our words, each with the path of its field."""
    remarks = []
    for item in error.errors(include_url=False):
        if item["type"] == "too_short" and item["input"]:
            # The list was not empty. It only lost an item, which has an error of its own.
            continue
        path = item["loc"]
        # A field that takes either kind of number gets an error for each, and one is enough.
        if path[-1:] == ("int",):
            continue
        if path[-1:] == ("float",):
            path = path[:-1]
        remarks.append(Remark(rule, _why(item), path).named())
    return remarks


def _why(error: ErrorDetails) -> str:
    """The message for one of pydantic's errors."""
    context = error.get("ctx", {})
    match error["type"]:
        case "unwritable" | "value_error":
            own_words: str = context.get("why") or reason(context["error"])
            return own_words
        case "missing":
            return REFUSAL("missing")
        case "extra_forbidden":
            return REFUSAL("unknown-key")
    return REFUSAL("found", found=error["input"], why=_expectation(error))


def _expectation(error: ErrorDetails) -> str:
    """What the field takes: in the catalogue's words if it has any, or else in pydantic's."""
    if error["type"] in messages(_EXPECTED.section, "en"):
        return _EXPECTED(error["type"], **error.get("ctx", {}))
    sentence = error["msg"]
    return sentence[0].lower() + sentence[1:]
