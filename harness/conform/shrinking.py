"""Makes the cases that are one step smaller than a case, and just as valid or as faulty.

trial.py runs the receiver on them, to find a small example of each bug. Parts are removed from the
telegram's JSON, not from its text, and a fault is then planted again. So the expected values never
depend on a reader, and a faulty telegram gets no second fault that its first one would hide.
"""

import json
from collections.abc import Iterator

from pydantic import JsonValue

from denbun.codec import DecodeError, Telegram, WarningBulletin, decode, encode, validate
from denbun.generate.faults import faulty_text

from .cases import Case


def smaller_cases(case: Case) -> Iterator[Case]:
    """The smallest come first. Each breaks the same rules as `case`, and no others."""
    broken_rules = _broken_rules(case.text)
    whole = json.loads(_json_in_parts(case.source))
    # The dict drops repeats and keeps the order, so that every run tries the same cases.
    candidates = dict.fromkeys(json.dumps(data) for data in _with_one_part_removed(whole))
    for candidate in sorted(candidates, key=len):
        try:
            source = decode(candidate)
        except DecodeError:
            continue  # A telegram needs the part that was removed.
        sound_text = encode(source)
        text = faulty_text(case.rule, source) if case.rule else sound_text
        if not text or len(text) >= len(case.text):
            continue
        if not _broken_rules(sound_text) and _broken_rules(text) == broken_rules:
            yield case._replace(text=text, source=source)


def _json_in_parts(telegram: Telegram) -> str:
    """The telegram's JSON, with a warning's body parsed into fields that can be removed."""
    if isinstance(telegram, WarningBulletin):
        return telegram.to_json(details=True)
    return telegram.to_json()


def _broken_rules(text: str) -> list[str]:
    return [finding.rule for finding in validate(text)]


def _with_one_part_removed(data: JsonValue) -> Iterator[JsonValue]:
    """Copies of `data`, each without one field or one span of a list's items, at any depth."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield {other: kept for other, kept in data.items() if other != key}
            for smaller_value in _with_one_part_removed(value):
                yield data | {key: smaller_value}
    elif isinstance(data, list):
        for span in _spans(len(data)):
            yield data[: span.start] + data[span.stop :]
        for index, item in enumerate(data):
            for smaller_item in _with_one_part_removed(item):
                yield [*data[:index], smaller_item, *data[index + 1 :]]


def _spans(length: int) -> Iterator[range]:
    """The whole of a list, then its halves, its quarters and so on, down to single items."""
    size = length
    while size > 0:
        for start in range(0, length, size):
            yield range(start, start + size)
        if size == 1:
            return
        size = (size + 1) // 2
