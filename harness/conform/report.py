"""Writes the result for a person, and the files with which to repeat each failure.

This module gathers the facts. templates/conform/ has their layout, and the words of each language.
"""

import json
import os
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from denbun.codec.core import Language, translate, translate_clause
from denbun.codec.reading import catalogue
from denbun.templates import environment

from .cases import Case
from .known_failures import KnownFailures
from .receiver import OUTPUT_MIB
from .trial import Bug, Trial
from .verdict import Failure, Verdict

# The first file lists the failed cases, in the form that --known-failures reads. If that option
# was given the very same file, it is left alone and the list goes to the second.
_FAILURES_FILES = ("failures.txt", "failures.new.txt")
# A list as denbun writes it has one case's name on each line, and nothing else.
_SAVED_LIST = re.compile(rb"(?:[a-z]+/[\w-]+/[\w.-]+\.txt\n)*")
# A value from the receiver's JSON is cut to this length.
_VALUE_CHARACTERS = 100


class CaseCounts(NamedTuple):
    """How many cases passed, failed, and failed as they are known to."""

    passed: int
    failed: int
    known: int

    @property
    def total(self) -> int:
        return self.passed + self.failed + self.known


class TrialReport(NamedTuple):
    """All that a trial found, and how to show it."""

    trial: Trial
    verdicts: Sequence[Verdict]
    bugs: Sequence[Bug]
    known: KnownFailures
    # The lines of the known failures that name no case.
    strays: Sequence[str]
    # Where the caller will save `files`.
    folder: str
    language: Language
    # Makes a line from the receiver safe to show on a terminal.
    harmless: Callable[[str], str]
    # The file from which `known` was read.
    known_path: str | None = None

    def files(self) -> Iterator[tuple[str, bytes]]:
        """The path and the content of each file that the text refers to.

        A list of failures that an earlier run saved is brought up to date, even if all cases pass.
        """
        for bug in self.bugs:
            yield self._example_path(bug, ".txt"), self.trial.to_bytes(bug.example.text)
            if bug.example.expected:
                expected_json = bug.example.expected.to_json(indent=1) + "\n"
                yield self._example_path(bug, ".json"), expected_json.encode()
        names = "".join(f"{case.name}\n" for case in self._failed_cases())
        for path in self._list_paths():
            if (self.bugs and path == self._failures_path()) or _is_saved_list(path):
                yield path, names.encode()

    def text(self) -> str:
        """The whole report."""
        unknown_fields: set[str] = set()
        for verdict in self.verdicts:
            unknown_fields |= verdict.unknown_fields
        return self._call_macro(
            "report",
            bugs=[(bug, self.bug_text(bug)) for bug in self.bugs],
            counts=self._counts(),
            unknown_fields=sorted(unknown_fields),
            mended=self.known.mended(self.verdicts),
            strays=self.strays,
            kinds_to_suggest=self._kinds_to_suggest(),
            failures_path=self._failures_path(),
        )

    def bug_text(self, bug: Bug) -> str:
        """The part of the report on one bug."""
        return self._call_macro(
            "bug_text",
            bug=bug,
            headline=self.headline(bug.example, bug.failure),
            shell_line=self.trial.receiver.shell_line(self._example_path(bug, ".txt")),
        )

    def headline(self, case: Case, failure: Failure) -> str:
        """One line on a failure, with the clause of the notice that the receiver should follow."""
        rule = next((rule for rule in catalogue() if rule.name == case.rule), None)
        summary = translate(rule.summary, self.language) if rule else None
        clause = rule.clause if rule and rule.clause else _main_clause(case.kind)
        return self._call_macro(
            "headline",
            case=case,
            failure=failure,
            summary=summary,
            clause=translate_clause(clause, self.language),
        )

    def _failed_cases(self) -> list[Case]:
        return [verdict.case for verdict in self.verdicts if verdict.failure]

    def _counts(self) -> CaseCounts:
        failed = self._failed_cases()
        known = [case for case in failed if case in self.known]
        return CaseCounts(
            passed=len(self.verdicts) - len(failed),
            failed=len(failed) - len(known),
            known=len(known),
        )

    def _kinds_to_suggest(self) -> list[str]:
        """The kinds that the receiver reads, if it refused every valid telegram of another kind.

        It was then probably not written for that kind, and the user should narrow the run.
        """
        is_read: dict[str, bool] = {}
        for verdict in self.verdicts:
            if verdict.case.expected:
                is_read.setdefault(verdict.case.kind, False)
                if not verdict.failure or verdict.failure.cause != "refused":
                    is_read[verdict.case.kind] = True
        if all(is_read.values()):
            return []
        return [kind for kind in is_read if is_read[kind]]

    def _example_path(self, bug: Bug, suffix: str) -> str:
        name = bug.example.name.removesuffix(".txt").replace("/", "-")
        return os.path.join(self.folder, name + suffix)

    def _failures_path(self) -> str:
        return self._list_paths()[0]

    def _list_paths(self) -> list[str]:
        """Where the failed cases may be listed, which is never in the file of known failures."""
        paths = [os.path.join(self.folder, name) for name in _FAILURES_FILES]
        if self.known_path is None:
            return paths
        known = os.path.realpath(self.known_path)
        return [path for path in paths if os.path.realpath(path) != known] or paths

    def _call_macro(self, macro: str, **values: object) -> str:
        """The text of a macro of conform/layout.j2, in the report's language."""
        templates = environment()
        helpers = {
            "harmless": self.harmless,
            "value": self._shown_value,
            "timeout": f"{self.trial.receiver.timeout:g}",
            "output_mib": OUTPUT_MIB,
        }
        words = templates.get_template(f"conform/{self.language}.j2").make_module(helpers)
        layout = templates.get_template("conform/layout.j2").make_module(helpers | {"words": words})
        return str(getattr(layout, macro)(**values))

    def _shown_value(self, value: object) -> str:
        text = json.dumps(value, ensure_ascii=False)
        if len(text) > _VALUE_CHARACTERS:
            text = text[:_VALUE_CHARACTERS] + "…"
        return self.harmless(text)


def _is_saved_list(path: str) -> bool:
    """Whether a file holds only names of cases. One with comments or patterns is the user's."""
    if not os.path.isfile(path):
        return False
    try:
        with open(path, "rb") as file:
            return bool(_SAVED_LIST.fullmatch(file.read()))
    except OSError:
        return False


@cache
def _main_clause(kind: str) -> str:
    """The clause that defines a kind, taken to be the one that most of its rules cite."""
    clauses = Counter(rule.clause for rule in catalogue() if rule.name.startswith(f"{kind}/"))
    [(clause, _count)] = clauses.most_common(1)
    return clause
