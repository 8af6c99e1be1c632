"""Tries the receiver on all the cases, and reduces its failures to the bugs behind them.

A `Trial` has three steps, which the command takes in turn: `verdicts`, `bugs` and `shrunk`.
"""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple, TypeVar

from .cases import Case
from .receiver import Receiver
from .shrinking import smaller_cases
from .verdict import CAUSES, Failure, Verdict, judge

T = TypeVar("T")
R = TypeVar("R")

# Our own limit on the runs that are spent on shrinking one bug.
_MOST_RUNS_FOR_A_BUG = 200


class Bug(NamedTuple):
    """Cases of one kind that fail alike, and so probably for one reason."""

    cases: list[Case]
    # The smallest telegram that was seen to fail in this way, and how it failed.
    example: Case
    failure: Failure
    # Whether shrinking came to its end, and was not stopped by a limit.
    is_least: bool = False


class Trial(NamedTuple):
    """A receiver, and how it is to be tried."""

    receiver: Receiver
    # Turns a telegram's text into the bytes that the receiver gets.
    to_bytes: Callable[[str], bytes]
    # Whether the values that the receiver prints are checked.
    compare: bool
    # How many cases run at once.
    jobs: int

    def verdicts(self, cases: Iterable[Case]) -> Iterator[Verdict]:
        """Runs the receiver on each case, and judges it. The order is that of the cases."""
        return self._map(self._try, cases)

    def bugs(self, verdicts: Iterable[Verdict]) -> list[Bug]:
        """Groups the failures into bugs, in the order of their symptoms in `CAUSES`.

        That puts the hangs last, so shrinking them spends no other bug's time.
        """
        found: dict[tuple[str, str, str], Bug] = {}
        for verdict in verdicts:
            case, failure = verdict.case, verdict.failure
            if not failure:
                continue
            key = (case.kind, failure.symptom, failure.trait)
            bug = found.setdefault(key, Bug(cases=[], example=case, failure=failure))
            bug.cases.append(case)
            if _is_better_example(case, than=bug.example):
                found[key] = bug._replace(example=case, failure=failure)
        symptoms = list(CAUSES)
        return sorted(found.values(), key=lambda bug: symptoms.index(bug.failure.symptom))

    def shrunk(self, bugs: Sequence[Bug], seconds: float) -> Iterator[Bug]:
        """The bugs, each with as small an example as is found. No run starts after `seconds`."""
        deadline = time.monotonic() + seconds
        return self._map(lambda bug: self._shrink(bug, deadline), bugs)

    def _try(self, case: Case) -> Verdict:
        outcome = self.receiver.run(self.to_bytes(case.text))
        return judge(case, outcome, compare=self.compare)

    def _shrink(self, bug: Bug, deadline: float) -> Bug:
        """Takes the first smaller case that fails alike and goes on from it, until none does."""
        tried: set[str] = set()
        candidates = smaller_cases(bug.example)
        while time.monotonic() < deadline and len(tried) < _MOST_RUNS_FOR_A_BUG:
            case = next(candidates, None)
            if case is None:
                return bug._replace(is_least=True)
            if case.text in tried:
                continue
            tried.add(case.text)
            failure = self._try(case).failure
            if failure and failure.is_like(bug.failure):
                bug = bug._replace(example=case, failure=failure)
                candidates = smaller_cases(case)
        return bug

    def _map(self, work: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """Like `map`, on `jobs` threads."""
        pool = ThreadPoolExecutor(self.jobs)
        try:
            yield from pool.map(work, items)
        finally:
            # After an interrupt the receiver's context stops the workers; waiting would not.
            pool.shutdown(wait=False, cancel_futures=True)


def _is_better_example(case: Case, *, than: Case) -> bool:
    """Whether `case` shows a bug better: a valid telegram beats a faulty one, and then a shorter.

    If valid telegrams fail alike, a planted fault in the example would be a false lead.
    """
    is_valid = case.expected is not None
    if is_valid != (than.expected is not None):
        return is_valid
    return len(case.text) < len(than.text)
