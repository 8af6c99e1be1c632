"""A bad line of the best track costs that line or that storm, and is reported."""

import gzip
import re
from random import Random

import pytest
from samples import ROOT, edit, telegrams

from denbun.codec import DecodeError
from denbun.generate import from_best_track, read_best_track

STRAY = ROOT / "tests/fixtures/best-track-stray.txt"
FIRST_HEADER = "66666 9101    3 0001 9101 0 6               VIOLET              19920701"
SECOND_HEADER = "66666 9102    3 0002 9102 0 6                  ANN              19920701"
LINES = [
    FIRST_HEADER,
    "91090100 002 3 100 1400  998     035     00000 0000 90080 0080",
    "91090106 002 3 105 1395  996     040     00000 0000 90100 0100",
    "91090112 002 3 110 1390  994     045     00000 0000 90120 0120",
    SECOND_HEADER,
    "91090200 002 3 200 1600  992",
    "91090206 002 3 205 1595  990",
    "91090212 002 3 210 1590  985",
]
TRACK = "".join(line.ljust(72) + "\n" for line in LINES)
FIRST = [("9101", 998), ("9101", 996), ("9101", 994)]
SECOND = [("9102", 992), ("9102", 990), ("9102", 985)]


def outcome(run, data, *options):
    """The exit code, each storm's number and pressure, and each finding's line and severity."""
    result = run("generate", "wwjp60", "--best-track", "-", *options, stdin=data)
    codes = telegrams(result.stdout) if result.stdout else []
    storms = [warning.disturbance for code in codes for warning in code.warnings]
    found = re.findall(r"^<stdin>:(\d+):\d+: (\w+)", result.stderr, re.MULTILINE)
    findings = [(int(line), severity) for line, severity in found]
    return result.exit_code, [(storm.number, storm.pressure_hpa) for storm in storms], findings


def test_a_stray_figure_in_the_landfall_column(run):
    result = run("generate", "wwjp60", "--best-track", STRAY)
    assert (result.exit_code, len(telegrams(result.stdout))) == (0, 3)
    assert f"{STRAY}:3:76: warning convert/dropped: dropped the stray '0'" in result.stderr
    assert len([r for r in from_best_track(STRAY.read_text()) if r.telegram]) == 3


@pytest.mark.parametrize("stray", ["0", "5", "x", "\x0c0", "\ufffd"])
def test_a_stray_character_is_no_wind(run, stray):
    damaged = edit(TRACK, LINES[6].ljust(72), LINES[6].ljust(71) + stray)
    assert outcome(run, damaged) == (0, FIRST + SECOND, [(7, "warning")])
    assert [r.telegram for r in from_best_track(damaged)] == [
        r.telegram for r in from_best_track(TRACK)
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"105 1395", b"1*5 1395"),
        (b"105 1395", b"105 139"),
        (b"105 1395", b"105 \xff\xfe95"),
        (b"105 1395", b"105 \x0c395"),
        (b"105 1395", b"995 1395"),
        (b" 996", b"9996"),
        (b"996     040", b"996     04"),
        (b"90100 0100 ", b"90100 01000"),
        (b"91090106", b"91093106"),
        (b"91090106", b"97090106"),
    ],
)
def test_a_bad_fix_costs_that_fix(run, old, new):
    damaged = edit(TRACK.encode(), old, new)
    assert outcome(run, damaged) == (1, [FIRST[0], FIRST[2], *SECOND], [(3, "error")])


@pytest.mark.parametrize(
    "header", ["66666 91x2    3", "6*666" + SECOND_HEADER[5:], "66666", "\ufffd" * 30, None]
)
def test_a_bad_or_lost_header_costs_its_storm_and_lends_it_no_other_name(run, header):
    damaged = edit(TRACK, SECOND_HEADER + "\n", header + "\n" if header else "")
    assert outcome(run, damaged) == (1, FIRST, [(5, "error")])
    assert outcome(run, damaged, "--storm", "9101") == (0, FIRST, [])
    assert outcome(run, damaged, "--storm", "9102") == (1, [], [(5, "error"), (1, "error")])
    with pytest.raises(DecodeError, match=r"5:1: error input/best-track: .*\(3 in all\)"):
        from_best_track(damaged)


def test_a_file_that_starts_within_a_storm(run):
    assert outcome(run, TRACK.removeprefix(FIRST_HEADER + "\n")) == (1, SECOND, [(1, "error")])


@pytest.mark.parametrize("count", ["2", "9"])
def test_a_wrong_count_costs_nothing(run, count):
    damaged = edit(TRACK, "9101    3", f"9101    {count}")
    assert outcome(run, damaged) == (0, FIRST + SECOND, [(1, "warning")])


def test_a_line_of_rubbish_costs_nothing_else(run):
    damaged = edit(TRACK, LINES[2], "rubbish\n" + LINES[2])
    assert outcome(run, damaged) == (1, FIRST + SECOND, [(3, "error")])


def test_a_file_that_is_cut_anywhere_keeps_its_whole_lines_and_invents_no_value():
    for length in range(73, len(TRACK)):
        records = list(read_best_track(TRACK[:length]))
        storms = [r.telegram.warnings[0].disturbance for r in records if r.telegram]
        whole_fixes = sum(" 002 " in line for line in TRACK[:length].split("\n")[:-1])
        assert len(storms) >= whole_fixes
        assert [(s.number, s.pressure_hpa) for s in storms] == (FIRST + SECOND)[: len(storms)]
        assert all(storm.wind.max_kt in (35, 40, 45) for storm in storms if storm.wind)


def test_a_cut_gzip_file_keeps_what_can_be_unpacked(run):
    packed = gzip.compress(TRACK.encode(), compresslevel=0)
    assert outcome(run, packed[:-50]) == (1, FIRST + SECOND[:2], [(8, "error"), (5, "warning")])


def test_one_garbled_character_never_costs_the_other_storm():
    chance = Random(0)
    for _ in range(300):
        place = chance.randrange(TRACK.index(SECOND_HEADER) - 1)
        damaged = TRACK[:place] + chance.choice([*"0169 x#\n", ""]) + TRACK[place + 1 :]
        codes = [record.telegram for record in read_best_track(damaged) if record.telegram]
        storms = [warning.disturbance for code in codes for warning in code.warnings]
        assert [(s.number, s.pressure_hpa) for s in storms if s and s.name == "ANN"] == SECOND


def test_after_three_findings_of_a_cause_the_rest_are_counted(run):
    fixes = [
        f"9109{day:02}00 002 3 100 1400  998     035     00000 0000 90105 0105"
        for day in range(1, 21)
    ]
    fixes[-1] = fixes[-1].ljust(71) + "0"
    text = "\n".join([edit(FIRST_HEADER, "   3", "  20"), *fixes])
    assert outcome(run, text)[2] == [
        (2, "warning"),
        (3, "warning"),
        (4, "warning"),
        (21, "warning"),
    ]
    for options, rest in (([], "17 more"), (["--count", 5], "2 more")):
        said = run("generate", "wwjp60", "--best-track", "-", *options, stdin=text).stderr
        assert f"<stdin>: {rest} of warning convert/rounded like that on line 2: lines 5, 6" in said
    assert sum(len(record.findings) for record in from_best_track(text)) == 21


def test_a_file_of_rubbish_is_given_up(run):
    result = run("generate", "wwjp60", "--best-track", "-", stdin=TRACK + "x\n" * 50_000)
    assert (result.exit_code, len(telegrams(result.stdout))) == (1, 6)
    assert "10,000 lines are bad" in result.stderr
    assert len(result.stderr.splitlines()) < 20


@pytest.mark.parametrize(
    ("data", "words"),
    [(b"9\n" * 100_001, "more than 100000 lines"), (b" " * (2**23 + 1), "longer than 8388608")],
    ids=["lines", "bytes"],
)
def test_a_track_beyond_the_limits_is_refused(run, data, words):
    result = run("generate", "wwjp60", "--best-track", "-", stdin=data)
    assert result.exit_code == 2
    assert words in result.stderr
