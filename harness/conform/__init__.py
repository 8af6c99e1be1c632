"""Tests the user's receiver by running its program on each case of the conformance kit.

This is the work of `denbun conform`, in the order in which it is done:

    cases.py            makes the cases: valid telegrams, and ones with a planted fault
    receiver.py         runs the program on one case; orphans.py ends what it leaves running
    verdict.py          judges that run; compare.py checks the values that were printed
    known_failures.py   sets aside the failures that the user has listed
    trial.py            does this for all cases, and groups the failures into bugs
    shrinking.py        offers smaller cases, of which trial.py keeps those that still fail
    report.py, junit.py write the result for a person, and for a CI server
"""

from .cases import Case, kit
from .junit import junit_xml
from .known_failures import KnownFailures
from .receiver import CannotRun, Receiver
from .report import TrialReport
from .trial import Trial

__all__ = [
    "CannotRun",
    "Case",
    "KnownFailures",
    "Receiver",
    "Trial",
    "TrialReport",
    "junit_xml",
    "kit",
]
