"""The file of `--known-failures`: cases that the user knows to fail, and that fail no run."""

from collections.abc import Sequence
from fnmatch import fnmatchcase

from .cases import Case
from .verdict import Verdict


class KnownFailures:
    """The file has a case's name or a shell pattern on each line. `#` starts a comment."""

    def __init__(self, text: str = "") -> None:
        without_comments = (line.partition("#")[0].strip() for line in text.splitlines())
        # The dict drops repeated lines and keeps the order.
        self._patterns = list(dict.fromkeys(line for line in without_comments if line))

    def __contains__(self, case: Case) -> bool:
        return any(_matches(pattern, case) for pattern in self._patterns)

    def mended(self, verdicts: Sequence[Verdict]) -> list[str]:
        """The lines that name cases which all passed, and so can be removed from the file."""
        mended = []
        for pattern in self._patterns:
            named = [verdict for verdict in verdicts if _matches(pattern, verdict.case)]
            if named and all(verdict.failure is None for verdict in named):
                mended.append(pattern)
        return mended

    def strays(self, cases: Sequence[Case], kinds: Sequence[str]) -> list[str]:
        """The lines that name no case.

        If only some `kinds` were run, a line may be about another kind. It is then a stray only if
        it spells out one of those that were run.
        """
        strays = []
        for pattern in self._patterns:
            is_about_this_run = not kinds or any(f"/{kind}/" in pattern for kind in kinds)
            if is_about_this_run and not any(_matches(pattern, case) for case in cases):
                strays.append(pattern)
        return strays


def _matches(pattern: str, case: Case) -> bool:
    """Whether the line names the case. The ending .txt may be left out."""
    return fnmatchcase(case.name.removesuffix(".txt"), pattern.removesuffix(".txt"))
