"""The cases on which a receiver is tried: the files of `denbun generate suite`, as objects."""

import json
from collections.abc import Collection
from typing import NamedTuple

from denbun.codec import Telegram, decode
from denbun.generate import suite
from denbun.generate.faults import sound_original


class Case(NamedTuple):
    """One telegram for the receiver, and what is known about it."""

    # The file's path in the kit, such as valid/tide/story-001.txt.
    name: str
    # What the receiver gets: `source` written out, with the fault planted if there is one.
    text: str
    # The sound telegram from which the text was made.
    source: Telegram
    # The rule that the planted fault breaks.
    rule: str | None = None
    # Whether the fault is an error. One that is only a warning may be accepted or refused.
    must_refuse: bool = False

    @property
    def kind(self) -> str:
        return self.source.kind

    @property
    def expected(self) -> Telegram | None:
        """What the receiver should read from the text, or None if the text has a fault."""
        return None if self.rule else self.source


def kit(seed: int, count: int, kinds: Collection[str] = ()) -> list[Case]:
    """The cases of the given kinds, or of all. `count` is the length of each kind's story."""
    files = suite(seed=seed, count=count, kinds=kinds)
    manifest = json.loads(files["manifest.json"])
    cases = []
    for entry in manifest["cases"]:
        name = entry["file"]
        rule = entry.get("rule")
        if rule:
            source = sound_original(entry["kind"], rule, seed)
        else:
            source = decode(json.dumps(entry["expected"]))
        must_refuse = entry.get("severity") == "error"
        cases.append(Case(name, files[name].decode(), source, rule, must_refuse))
    return cases
