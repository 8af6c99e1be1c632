"""The conformance kit: files with which to test a receiver that is written in any language.

For each kind it has valid telegrams (a story and the corner cases) and faulty ones, one to a file.
manifest.json says what a receiver should make of each. docs/generating.md describes its keys.
"""

import json
from collections.abc import Collection, Iterator
from datetime import datetime
from itertools import chain
from typing import NamedTuple

from denbun.codec import encode, frame
from denbun.codec.reading import KINDS, catalogue
from denbun.codec.wire import Framing, SequenceDigits

from .corners import corners
from .faults import PLANTS, faults
from .stories import generate

MANIFEST = "manifest.json"
# How many lines each framing puts above the telegram (codec/wire/envelopes.py). The manifest's line
# numbers count from the top of the file.
_LINES_ABOVE = {"plain": 0, "gts": 2, "wmo": 2, "wmo-01": 1, "zczc": 1}


class _KitFile(NamedTuple):
    path: str
    text: str
    # What the manifest says of the file, beside its path and its kind.
    answer: dict[str, object]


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
    unknown = sorted(set(kinds) - KINDS.keys())
    if unknown:
        raise ValueError(f"unknown kind {unknown[0]!r}; the kinds are {', '.join(KINDS)}")
    chosen_kinds = [kind for kind in KINDS if kind in kinds or not kinds]
    lines_above = _LINES_ABOVE[framing]

    files = {}
    cases = []
    for kind in chosen_kinds:
        valid = _valid_files(kind, seed, count, start)
        faulty = _faulty_files(kind, seed, lines_above)
        for file in chain(valid, faulty):
            files[file.path] = frame(
                file.text, framing, encoding=encoding, sequence_digits=sequence_digits
            )
            cases.append({"file": file.path, "kind": kind} | file.answer)

    manifest = {
        "version": 1,
        "seed": seed,
        "encoding": encoding,
        "framing": framing,
        "sequence_digits": sequence_digits,
        "cases": cases,
    }
    files[MANIFEST] = (json.dumps(manifest, ensure_ascii=False, indent=1) + "\n").encode()
    return files


def _valid_files(kind: str, seed: int, count: int, start: datetime | None) -> Iterator[_KitFile]:
    """A story and the corner cases, each with the JSON that it should be read as."""
    sets = {"story": generate(kind, seed=seed, count=count, start=start), "corner": corners(kind)}
    for set_name, telegrams in sets.items():
        for number, telegram in enumerate(telegrams, 1):
            expected = json.loads(telegram.to_json())
            expected.pop("month", None)  # The wire does not carry it.
            path = f"valid/{kind}/{set_name}-{number:03}.txt"
            yield _KitFile(path, encode(telegram), {"valid": True, "expected": expected})


def _faulty_files(kind: str, seed: int, lines_above: int) -> Iterator[_KitFile]:
    """One telegram for each rule that has a fault, with the finding that is due."""
    severities = {rule.name: rule.severity for rule in catalogue()}
    for rule, plant in PLANTS[kind].items():
        if plant.follows_original:
            continue  # This fault takes two telegrams, and a file of the kit holds one.
        [fault] = faults(kind, rule, seed=seed)
        path = f"faulty/{kind}/{rule.replace('/', '--')}.txt"
        answer = {
            "valid": False,
            "rule": rule,
            "severity": severities[rule],
            "line": fault.line + lines_above,
        }
        yield _KitFile(path, fault.text, answer)
