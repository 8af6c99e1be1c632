import hashlib
import json
from datetime import UTC, datetime, timedelta
from itertools import pairwise

import pytest
from samples import records, telegrams

from denbun.codec import decode, encode, validate
from denbun.codec.marine.dictionary import BY_CODE
from denbun.codec.marine.sphere import distance_nm
from denbun.codec.reading import KINDS, catalogue
from denbun.codec.warning.tables.hazards import BY_CODE as HAZARDS
from denbun.generate import corners, faults, generate
from denbun.generate.faults import PLANTS


@pytest.mark.parametrize("kind", KINDS)
def test_a_thousand_telegrams_are_clean_and_come_back(kind):
    for seed in range(20):
        story = list(generate(kind, seed=seed, count=50))
        text = "".join(map(encode, story))
        assert validate(text) == []
        assert telegrams(text) == story


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("start", ["1988-12-30", "1999-02-25", "2004-11-29", "2019-12-28"])
def test_any_season_and_era_is_clean(kind, start):
    story = generate(kind, seed=3, count=40, start=datetime.fromisoformat(start))
    assert validate("".join(map(encode, story))) == []


def test_a_seed_gives_the_same_bytes_in_another_process(shell):
    line = "for kind in " + " ".join(KINDS) + "; do denbun generate $kind --seed 7 --count 5; done"
    here = "".join(encode(t) for kind in KINDS for t in generate(kind, seed=7, count=5)).encode()
    assert shell(line, PYTHONHASHSEED="1", LC_ALL="C", TZ="America/Adak").stdout == here
    assert (
        len(
            {
                hashlib.sha256(encode(*generate("wwjp60", seed=s)).encode()).digest()
                for s in range(5)
            }
        )
        == 5
    )


@pytest.mark.parametrize(
    ("kind", "digest"),
    [
        ("wwjp60", "d8ca7753436c2c28"),
        ("marine-text", "ad864be83c38a540"),
        ("tide", "0c72490fc3bf98eb"),
        ("record-rain", "2b4c5169b228ecc3"),
        ("warning", "83a4402ce9bc3df0"),
    ],
)
def test_a_seed_keeps_its_bytes(kind, digest):
    """The digests guard against unmeant change. The last two are those of release 1.0.0."""
    text = "".join(map(encode, generate(kind, seed=7, count=30)))
    assert hashlib.sha256(text.encode()).hexdigest().startswith(digest)


def test_a_typhoon_lives_a_whole_life():
    lives = {}
    for telegram in generate("wwjp60", seed=1, count=200):
        for storm in (
            d for _, section in telegram.sections() for d in section.disturbances if d.serial
        ):
            lives.setdefault(storm.serial, []).append((telegram.time, storm))
    life = max(lives.values(), key=len)
    types = list(dict.fromkeys(storm.type for _, storm in life))
    assert types == [
        "tropical-depression",
        "tropical-storm",
        "severe-tropical-storm",
        "typhoon",
        "low",
    ]
    assert life[0][1].motion.bearing_deg > 270 > 90 > life[-1][1].motion.bearing_deg
    for (before, a), (after, b) in pairwise(life):
        if after - before == timedelta(hours=3):
            assert distance_nm(a.position, b.position) == pytest.approx(
                3 * a.motion.speed_kt, abs=5
            )


def test_the_first_telegram_is_at_the_start():
    start = datetime(2003, 1, 5, 6, tzinfo=UTC)
    assert next(generate("wwjp60", start=start)).time == start
    with pytest.raises(ValueError, match="1950 to 2099"):
        generate("tide", start=datetime(1, 1, 1))


@pytest.mark.parametrize("kind", KINDS)
def test_the_corners_are_clean_and_come_back(kind):
    text = "".join(map(encode, corners(kind)))
    assert (validate(text), telegrams(text)) == ([], corners(kind))


def test_the_corners_use_every_code():
    assert set(BY_CODE) <= set("".join(map(encode, corners("wwjp60"))).split())
    assert {*HAZARDS, "00"} <= set("".join(map(encode, corners("warning"))).split())


def test_every_error_of_a_kind_has_a_fault():
    due = {
        (kind, rule.name) for rule in catalogue() if rule.severity == "error" for kind in rule.kinds
    }
    assert due <= {(kind, rule) for kind in PLANTS for rule in PLANTS[kind]}


@pytest.mark.parametrize(
    ("kind", "rule"), [(kind, rule) for kind in PLANTS for rule in PLANTS[kind]]
)
def test_a_fault_trips_its_rule_on_its_line_and_no_other(kind, rule):
    for seed in range(3):
        [fault] = faults(kind, rule, seed=seed)
        found = [(f.rule, f.line) for f in validate(fault.text) if f.severity != "note"]
        assert found == [(rule, fault.line)]


@pytest.mark.parametrize(
    "wire",
    [
        [],
        ["--encoding", "cp932", "--framing", "gts"],
        ["--framing", "zczc"],
        ["--framing", "wmo-01"],
    ],
)
def test_the_suite_says_what_a_receiver_should_find(run, tmp_path, wire):
    assert run("generate", "suite", "-o", tmp_path / "kit", "--count", 2, *wire).exit_code == 0
    cases = json.loads((tmp_path / "kit/manifest.json").read_bytes())["cases"]
    assert {(case["kind"], case["valid"]) for case in cases} == {
        (k, v) for k in KINDS for v in (True, False)
    }
    for case in cases:
        data = (tmp_path / "kit" / case["file"]).read_bytes()
        if case["valid"]:
            assert json.loads(decode(data).to_json()) == case["expected"]
        else:
            found = [
                (f.rule, f.severity, f.line)
                for f in records(data)[0].findings
                if f.severity != "note"
            ]
            assert found == [(case["rule"], case["severity"], case["line"])]
