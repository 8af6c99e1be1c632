"""What both conversions need: to walk the draft of a telegram, and to edit it with a record.

A conversion takes a telegram's data as plain dictionaries (see ../marine/drafts.py) and changes it
in place until the other kind can say it. Whatever is dropped or rounded goes through `Changes`,
which makes a finding of it. Each part travels with its path, so that the finding can name it.
"""

import json
from collections.abc import Iterator, Mapping
from typing import TypeVar, cast

from ..core import rules
from ..core.findings import Finding, Path, Remark
from ..marine.drafts import ContentDraft, SectionDraft, StateDraft

T = TypeVar("T")


class Changes:
    """Edits drafts, and keeps a finding for each edit. `path` is always that of `draft`."""

    def __init__(self) -> None:
        self.findings: list[Finding] = []

    def report(self, remark: Remark, *path: str | int) -> None:
        """Keep a finding. It has no line to point at, so its message starts with the path."""
        self.findings.append(remark.on(*path).named().at())

    def report_dropped(self, path: Path, value: object) -> None:
        """Report the loss of a value that the caller removes itself."""
        self.report(rules.DROPPED(value=json.dumps(value, ensure_ascii=False)), *path)

    def drop(self, path: Path, draft: Mapping[str, object] | None, *keys: str) -> None:
        """Remove those of the fields that the draft has."""
        for key in keys:
            if draft and key in draft:
                self.report_dropped((*path, key), _editable(draft).pop(key))

    def replace(self, path: Path, draft: Mapping[str, object], key: str, value: object) -> None:
        """Give a field another value. Nothing is reported if it has that value already."""
        if draft[key] != value:
            self.report(rules.ROUNDED(old=draft[key], new=value), *path, key)
            _editable(draft)[key] = value


def _editable(draft: Mapping[str, object]) -> dict[str, object]:
    """A draft is a dict, but mypy lets a TypedDict pass only as a read-only Mapping."""
    return cast(dict[str, object], draft)


def with_paths(path: Path, key: str, items: list[T] | None) -> list[tuple[Path, T]]:
    """The items of the list under `key` in the draft at `path`, each with its own path."""
    return [((*path, key, index), item) for index, item in enumerate(items or [])]


def sections(content: ContentDraft) -> Iterator[tuple[Path, SectionDraft]]:
    """The warnings, and then the summary."""
    yield from with_paths((), "warnings", content.get("warnings"))
    if "summary" in content:
        yield ("summary",), content["summary"]


def disturbances(path: Path, section: SectionDraft) -> Iterator[tuple[Path, StateDraft]]:
    """The systems of a warning, the main one first, or those of the summary."""
    if "disturbance" in section:
        yield (*path, "disturbance"), section["disturbance"]
    yield from with_paths(path, "other_disturbances", section.get("other_disturbances"))
    yield from with_paths(path, "disturbances", section.get("disturbances"))


def forecasts(path: Path, disturbance: StateDraft) -> list[tuple[Path, StateDraft]]:
    return with_paths(path, "forecasts", disturbance.get("forecasts"))


def implied_cause(warning: SectionDraft) -> str | None:
    """The cause of a warning, as far as its other contents show it.

    WWJP60 states the cause as 21nnn. JMA's katakana text has no words for it, so one conversion
    infers it with this, and the other leaves out a cause that this would infer.
    """
    if "disturbance" in warning:
        system_type = warning["disturbance"].get("type")
        # 21nnn has no code for a high, nor for an area of low pressure.
        if system_type in ("high", "high-pressure-area"):
            return None
        return "low" if system_type == "low-pressure-area" else system_type
    if warning.get("warning_class") == "dense-fog":
        return "fog"
    if any(front.get("type") == "stationary" for front in warning.get("fronts", [])):
        return "stationary-front"
    if "wind" in warning or "expected" in warning:
        return "prevailing-wind"
    return None
