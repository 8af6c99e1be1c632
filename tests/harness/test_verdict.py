"""How one run is judged, and how a failure is shrunk. No process is started."""

import json
import re

import pytest
from samples import CODE, TIDE, rules

from denbun.codec import decode, validate
from denbun.harness.conform import Case, KnownFailures, Trial, kit
from denbun.harness.conform.receiver import Outcome
from denbun.harness.conform.verdict import Failure, Verdict, judge

ROW = "ﾁﾖｳｲｶﾝｼ ｷｼﾖｳ 040100\nﾀｶｼｵ  04010 10150 21  9 30 45 4 3 3 50 60 6     ﾄｳｷﾖｳ\n"
VALID = Case("valid/tide/a.txt", ROW, decode(ROW))
ERROR = Case("faulty/tide/b.txt", TIDE, decode(TIDE), "tide/time", must_refuse=True)
DOUBTFUL = ERROR._replace(rule="tide/row-time", must_refuse=False)
TRACEBACK = b"Traceback (most recent call last):\n  File 'a', line 1\nKeyError: 3\n"


@pytest.fixture(scope="module")
def cases():
    return kit(seed=3, count=2)


def symptom(case, status=0, out=b"", err=b"", overrun=None, compare=False):
    failure = judge(case, Outcome(status, out, err, 0, overrun), compare=compare).failure
    return failure and failure.symptom


@pytest.mark.parametrize(
    ("outcome", "valid", "error", "doubtful"),
    [
        ({"status": 0}, None, "accepted", None),
        ({"status": 1}, "refused", None, None),
        ({"status": 255}, "refused", None, None),
        ({"status": -11}, "signal", "signal", "signal"),
        ({"status": 139}, "signal", "signal", "signal"),
        ({"status": 127}, "not-started", "not-started", "not-started"),
        ({"status": 1, "err": TRACEBACK}, "exception", "exception", "exception"),
        ({"status": 2, "err": b"panic: index out of range"}, *["exception"] * 3),
        ({"status": 0, "err": TRACEBACK}, None, "accepted", None),
        ({"status": -9, "overrun": "timeout"}, "timeout", "timeout", "timeout"),
        ({"status": 0, "compare": True}, "no-fields", "accepted", None),
    ],
)
def test_what_each_ending_means_for_each_sort_of_case(outcome, valid, error, doubtful):
    assert [symptom(c, **outcome) for c in (VALID, ERROR, DOUBTFUL)] == [valid, error, doubtful]


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ('{"day": 4}', None),
        ('\ufeff{"day": 4.0, "mine": 1}', None),
        ('{"day": 5}', "differs"),
        ('{"day": "4"}', "differs"),
        ('{"day": null}', "differs"),
        ('{"day": NaN}', "differs"),
        ('{"day": 1' + "0" * 400 + "}", "differs"),
        ('{"hour": true}', "differs"),
        ('{"minute": 0, "correction": false, "office": "ｷｼﾖｳ"}', None),
        ('{"minute": null}', None),
        ('{"minute": 10}', "differs"),
        ('{"correction": 0}', "differs"),
        ('{"rows": [{"level_tp_cm": -9, "duration_hours": null}]}', None),
        ('{"rows": [{"level_tp_cm": 9}]}', "differs"),
        ('{"rows": [{"duration_hours": 0}]}', "differs"),
        ('{"rows": [{"high_tide": null}]}', "differs"),
        ('{"rows": [{"high_tide": {"minute": 3}}]}', None),
        ('{"rows": []}', "differs"),
        ('{"rows": [{}, {}]}', "differs"),
        ('{"rows": {}}', "differs"),
        ('{"rows": [{}]}', "no-fields"),
        ('{"version": 1, "month": null, "mine": 1}', "no-fields"),
        ("{}", "no-fields"),
        ("ok", "not-json"),
        ("[4]", "not-json"),
        ('{"day": 4}\n{"day": 4}', "not-json"),
        pytest.param("[" * 100_000, "not-json", id="deep"),
    ],
)
def test_the_printed_fields_are_compared(printed, expected):
    assert symptom(VALID, out=printed.encode(), compare=True) == expected


@pytest.mark.parametrize(
    ("time", "expected"),
    [
        ("1996-09-21T00:00:00Z", None),
        ("1996-09-21T09:00+09:00", None),
        ("1996-09-21T00:00+09:00", "differs"),
        ("1996-09-21T00:00", "differs"),
    ],
)
def test_times_are_compared_as_instants(time, expected):
    case = Case("a", CODE, decode(CODE))
    assert symptom(case, out=json.dumps({"time": time}).encode(), compare=True) == expected


def test_a_right_reader_passes_the_whole_kit_with_or_without_its_defaults(cases):
    for case in (case for case in cases if case.expected):
        telegram = decode(case.text)
        for printed in (telegram.to_json(), telegram.model_dump_json()):
            assert symptom(case, out=printed.encode(), compare=True) is None, case.name


class Fake:
    """A receiver whose exit status is a function of the text."""

    def __init__(self, status):
        self.status, self.runs = status, 0

    def run(self, data):
        self.runs += 1
        return Outcome(self.status(data.decode()), b"", b"", 0)


def bugs_of(receiver, cases, seconds=600):
    trial = Trial(receiver, str.encode, compare=False, jobs=1)
    return list(trial.shrunk(trial.bugs(trial.verdicts(cases)), seconds))


def test_a_shrunk_fault_is_the_same_fault_in_a_few_lines(cases):
    bugs = bugs_of(Fake(lambda _: 0), cases)
    assert len(bugs) == sum(case.must_refuse for case in cases)
    for bug in bugs:
        assert rules(bug.example.text) == [bug.cases[0].rule]
        assert bug.example.text.count("\n") <= 12


@pytest.mark.parametrize("mark", ["36059", "29087", "ｵﾝﾀﾞﾝｾﾝ", "4////", "融雪", "以上"])
def test_a_shrunk_valid_telegram_stays_valid_and_keeps_what_fails(cases, mark):
    valid = [case for case in cases if case.expected]
    bugs = bugs_of(Fake(lambda text: int(mark in text)), valid)
    assert bugs
    for bug in bugs:
        text = bug.example.text
        assert (mark in text, validate(text), bug.is_least) == (True, [], True)
        assert decode(text) == bug.example.expected
        # An amount in a warning needs its place and its forecast, under six lines of heading.
        assert text.count("\n") <= (12 if bug.example.kind == "warning" else 8)


def test_shrinking_does_not_slip_into_another_bug():
    case = Case("a", CODE, decode(CODE))
    [bug] = bugs_of(Fake(lambda text: -11 if re.search("^F ", text, re.M) else -6), [case])
    assert (bug.failure.trait, "\nF " in bug.example.text) == ("SIGSEGV", True)


@pytest.mark.parametrize(("seconds", "runs"), [(0, 1), (600, 201)])
def test_shrinking_is_bounded(cases, seconds, runs):
    case = max((case for case in cases if case.kind == "wwjp60"), key=lambda case: len(case.text))
    receiver = Fake(lambda text: int(text == case.text))
    [bug] = bugs_of(receiver, [case], seconds)
    assert (receiver.runs, bug.example, bug.is_least) == (runs, case, False)


def test_known_failures_are_names_or_patterns():
    known = KnownFailures("# mine\nvalid/tide/a  # reason\n\nfaulty/*\ngone.txt\n")
    verdicts = [Verdict(VALID, None, 0), Verdict(ERROR, Failure("accepted"), 0)]
    assert [VALID in known, ERROR in known, VALID in KnownFailures()] == [True, True, False]
    assert known.mended(verdicts) == ["valid/tide/a"]
    assert known.strays([VALID, ERROR], kinds=[]) == ["gone.txt"]
    assert KnownFailures("valid/tide/b\nvalid/wwjp60/b").strays([VALID], ["tide"]) == [
        "valid/tide/b"
    ]
