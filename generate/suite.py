"""A conformance kit for a receiver in any language."""

import json
from collections.abc import Collection, Iterator
from datetime import datetime
from typing import NamedTuple

from denbun.codec import encode, frame
from denbun.codec.reading import KINDS, catalogue
from denbun.codec.wire import Framing, SequenceDigits

from .corners import corners
from .faults import faults
from .faults.plants import PLANTS
from .stories import generate

MANIFEST = "manifest.json"
_LINES_ABOVE = {"plain": 0, "gts": 2, "wmo": 2, "wmo-01": 1, "zczc": 1}


class _Case(NamedTuple):
    path: str
    text: str
    expected: dict[str, object]


def suite(
    *,
    seed: int = 0,
    count: int = 10,
    start: datetime | None = None,
    encoding: str = "utf-8",
    framing: Framing = "plain",
    kinds: Collection[str] = (),
    sequence_digits: SequenceDigits = 3,
) -> dict[str, bytes]:
    """The kit's files by their paths, manifest.json among them. `count` is for each kind's story.

    `kinds` narrows it. Raises ValueError if the encoding lacks a character.
    """
    files, cases = {}, []
    if unknown := sorted(set(kinds) - KINDS.keys()):
        raise ValueError(f"unknown kind {unknown[0]!r}; the kinds are {', '.join(KINDS)}")
    for kind in (kind for kind in KINDS if kind in kinds or not kinds):
        for path, text, expected in _cases(kind, seed, count, start, _LINES_ABOVE[framing]):
            files[path] = frame(text, framing, encoding=encoding, sequence_digits=sequence_digits)
            cases.append({"file": path, "kind": kind} | expected)
    manifest = {"version": 1, "seed": seed, "encoding": encoding, "framing": framing}
    manifest["sequence_digits"] = sequence_digits
    manifest["cases"] = cases
    return files | {MANIFEST: (json.dumps(manifest, ensure_ascii=False, indent=1) + "\n").encode()}


def _cases(kind: str, seed: int, count: int, start: datetime | None, above: int) -> Iterator[_Case]:
    sets = {"story": generate(kind, seed=seed, count=count, start=start), "corner": corners(kind)}
    for name, telegrams in sets.items():
        for number, telegram in enumerate(telegrams, 1):
            expected = json.loads(telegram.to_json())
            expected.pop("month", None)  # the wire does not carry it
            yield _Case(
                f"valid/{kind}/{name}-{number:03}.txt",
                encode(telegram),
                {"valid": True, "expected": expected},
            )
    severities = {rule.name: rule.severity for rule in catalogue()}
    for rule, plant in PLANTS[kind].items():
        # A file of the kit holds one telegram.
        if not plant.follows_original:
            [fault] = faults(kind, rule, seed=seed)
            expected = {
                "valid": False,
                "rule": rule,
                "severity": severities[rule],
                "line": fault.line + above,
            }
            yield _Case(f"faulty/{kind}/{rule.replace('/', '--')}.txt", fault.text, expected)
