"""Compares the JSON that a receiver printed with the telegram that it was given (`--compare`).

A receiver may print any of the fields of denbun's JSON, and only those are compared.
"""

import json
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from pydantic import JsonValue

from denbun.codec import Telegram

# The keys and list indexes that lead to a value, such as ("rows", 0, "station").
JsonPath = tuple[str | int, ...]

# These top-level fields are not on the wire, so a receiver proves nothing by them.
_NOT_ON_THE_WIRE = ("version", "month")
# This is far below the wire's tenths of a degree, and above the error of single precision.
_TOLERANCE = 1e-4


class Mismatch(NamedTuple):
    """A value that the receiver got wrong. If `is_length`, the two values are lengths of lists."""

    path: JsonPath
    printed: JsonValue
    expected: JsonValue
    is_length: bool = False


class Comparison:
    """The result of comparing what was printed with a telegram.

    denbun's JSON leaves out a field that has its default. A receiver may print such a field with
    that default, or as null. So the methods follow two forms of the telegram side by side: `full`
    has every field, and `brief` is denbun's JSON, or None where that leaves the value out.
    """

    def __init__(self, printed: JsonValue, telegram: Telegram) -> None:
        self.mismatches: list[Mismatch] = []
        self.compared_count = 0
        # The names of the printed fields that denbun's JSON does not have.
        self.unknown_fields: set[str] = set()
        full = telegram.model_dump(mode="json")
        brief = json.loads(telegram.to_json())
        self._compare((), printed, full, brief)

    def _compare(
        self, path: JsonPath, printed: JsonValue, full: JsonValue, brief: JsonValue
    ) -> None:
        if isinstance(printed, dict) and isinstance(full, dict):
            self._compare_objects(path, printed, full, brief if isinstance(brief, dict) else {})
        elif isinstance(printed, list) and isinstance(full, list) and full:
            self._compare_lists(path, printed, full, brief if isinstance(brief, list) else full)
        else:
            # An empty list has no items to go through, so it too is compared as one value.
            self._compare_values(path, printed, full, brief)

    def _compare_objects(
        self,
        path: JsonPath,
        printed: dict[str, JsonValue],
        full: dict[str, JsonValue],
        brief: dict[str, JsonValue],
    ) -> None:
        self.unknown_fields.update(field_name((*path, key)) for key in printed if key not in full)
        for key, value in full.items():
            is_ignored = not path and key in _NOT_ON_THE_WIRE
            if key in printed and not is_ignored:
                self._compare((*path, key), printed[key], value, brief.get(key))

    def _compare_lists(
        self,
        path: JsonPath,
        printed: list[JsonValue],
        full: list[JsonValue],
        brief: list[JsonValue],
    ) -> None:
        if len(printed) != len(full):
            self.compared_count += 1
            self.mismatches.append(Mismatch(path, len(printed), len(full), is_length=True))
            return
        for index, item in enumerate(printed):
            self._compare((*path, index), item, full[index], brief[index])

    def _compare_values(
        self, path: JsonPath, printed: JsonValue, full: JsonValue, brief: JsonValue
    ) -> None:
        self.compared_count += 1
        is_left_out = brief is None
        if (is_left_out and printed is None) or _is_same(printed, full):
            return
        self.mismatches.append(Mismatch(path, printed, expected=full if is_left_out else brief))


def field_name(path: JsonPath) -> str:
    """The path without its indexes, such as rows.station. It is the same for all items."""
    return ".".join(step for step in path if isinstance(step, str))


def _is_same(printed: JsonValue, expected: JsonValue) -> bool:
    # To Python, True equals 1. In JSON they differ.
    if isinstance(printed, bool) != isinstance(expected, bool):
        return False
    if isinstance(printed, int | float) and isinstance(expected, int | float):
        return expected - _TOLERANCE < printed < expected + _TOLERANCE
    # A time in ISO 8601 has a T. It is compared as an instant, so it may be printed in any zone.
    if isinstance(printed, str) and isinstance(expected, str) and "T" in expected:
        with suppress(ValueError):
            return datetime.fromisoformat(printed) == datetime.fromisoformat(expected)
    return printed == expected
