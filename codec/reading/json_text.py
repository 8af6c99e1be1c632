"""Reads denbun's JSON: one document, as the wire cuts it out, becomes a model or a DecodeError."""

import json
from collections import Counter
from typing import TypeVar

from pydantic import ValidationError

from ..core import rules
from ..core.findings import DecodeError
from ..core.messages import reason
from ..core.model import Model, Telegram, Undated, refused
from ..wire import Text
from .json_places import JsonLocator, finding_at
from .kinds import KINDS, model_of

M = TypeVar("M", bound=Model)

# Beyond this, a float cannot tell neighbouring integers apart.
_LARGEST_EXACT = 2**53
# A message quotes no more characters of a value than this.
_LONGEST_QUOTE = 60


def telegram_from_json(text: Text, month: str | None) -> Telegram:
    """The telegram of the kind that the object names. `month` fills in one that it lacks."""
    data = parse_json(text)
    kind, version = data.get("kind"), data.get("version", 1)
    if "kind" not in data:
        fault = rules.JSON_VALUE("no-kind", kinds=list(KINDS))
    elif not isinstance(kind, str) or kind not in KINDS:
        fault = rules.JSON_VALUE("kind", found=kind, kinds=list(KINDS)).on("kind")
    elif type(version) is not int:
        fault = rules.JSON_VALUE("version-form", found=json.dumps(version)[:_LONGEST_QUOTE]).on(
            "version"
        )
    elif version != 1:
        fault = rules.JSON_VALUE("version", found=version).on("version")
    else:
        model = model_of(kind)
        if month and issubclass(model, Undated) and data.get("month") is None:
            data["month"] = month
        return _validated(model, data, text)
    raise DecodeError(JsonLocator(text)([fault]))


def model_from_json(model: type[M], text: Text) -> M:
    return _validated(model, parse_json(text), text)


def _validated(model: type[M], data: dict[str, object], given: Text) -> M:
    try:
        # Strict, so that true is not taken for 1, nor "0914" for 914.
        return model.model_validate_json(json.dumps(data), strict=True)
    except ValidationError as error:
        raise DecodeError(JsonLocator(given)(refused(rules.JSON_VALUE, error))) from None


def parse_json(text: Text) -> dict[str, object]:
    """The object as plain data. A key that stands twice is refused."""
    try:
        return dict(json.loads(text.whole, object_pairs_hook=_without_repeats, parse_float=_number))
    except json.JSONDecodeError as error:
        raise DecodeError([finding_at(rules.JSON_SYNTAX(why=error.msg), text, error.pos)]) from None
    except ValueError as error:
        raise DecodeError([finding_at(rules.JSON_SYNTAX(why=reason(error)), text, 0)]) from None


def _number(figures: str) -> int | float:
    """A whole number as an int. JSON Schema counts 955.0 as an integer, and programs write it."""
    number = float(figures)
    return int(number) if number.is_integer() and abs(number) <= _LARGEST_EXACT else number


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    data = dict(pairs)
    if len(data) < len(pairs):
        counts = Counter(key for key, _ in pairs)
        key = max(counts, key=counts.__getitem__)
        raise ValueError(rules.JSON_SYNTAX("twice", key=key).message)
    return data
