"""Times denbun beside other decoders of weather codes, and a damaged WWJP60 beside a sound one.

`make bench` runs this, and docs/performance.md has the figures. The other decoders read other
formats, so the common measure is groups a second; a group is what stands between blanks. All cases
take turns in one run. Each figure is the CPU time of the best round, since other work on the
machine can only add time.
"""

import platform
import re
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from aviconv_met import format_metar, parse_metar
from metar.Metar import Metar
from pymetdecoder.synop import SYNOP

from denbun.codec import decode, encode, validate
from denbun.codec.reading import KINDS
from denbun.generate import generate
from denbun.render import render

ROUNDS = 21
SECONDS_A_ROUND = 0.03
GENERATED_SAMPLES = 8
# Each WWJP60 sample is damaged this many times. A few rounds pick out the costliest copies for each
# rule. Those are timed again in full, since the highest of many short timings is mostly noise.
DAMAGED_COPIES = 100
SCREENING_ROUNDS = 3
COSTLIEST_COPIES = 3

EXAMPLE = (Path(__file__).parents[1] / "examples" / "wwjp60.txt").read_text("utf-8")
METARS = [
    "METAR RJTT 210000Z 34012KT 9999 FEW030 SCT045 BKN100 22/15 Q1013 NOSIG",
    "METAR RJAA 210030Z 02018G30KT 3000 -SHRA BR FEW005 BKN010 OVC020 19/18 Q0998 NOSIG",
    "METAR ROAH 210100Z 09025G38KT 060V120 5000 SHRA SCT010 BKN020 FEW025CB 27/25 Q0990",
]
SYNOPS = [
    "AAXX 21001 47662 12970 53406 10221 20154 30098 40132 52008 60001 81131 333 20183",
    "AAXX 21061 47918 11458 80925 10268 20251 39894 49902 57035 60122 78082 8732/ 333 10291",
]
NEIGHBOURS = ["python-metar decode", "pymetdecoder decode", "aviconv-met decode"]


class Case(NamedTuple):
    """A function to time on each of some inputs, which hold `groups` groups in all."""

    name: str
    work: Callable[[Any], object]
    inputs: Sequence[Any]
    groups: int


def floor(text: str) -> list[int]:
    """The least that any decoder of WWJP60 has to do."""
    return [int(group) for group in text.split() if group.isdigit()]


def count_groups(texts: Sequence[str]) -> int:
    return sum(len(text.split()) for text in texts)


def generated(kind: str) -> list[str]:
    return [encode(telegram) for telegram in generate(kind, count=GENERATED_SAMPLES)]


def all_cases() -> list[Case]:
    parsed_metars = [parse_metar(text) for text in METARS]
    cases = [
        Case("floor", floor, [EXAMPLE], count_groups([EXAMPLE])),
        Case("python-metar decode", Metar, METARS, count_groups(METARS)),
        Case("pymetdecoder decode", SYNOP().decode, SYNOPS, count_groups(SYNOPS)),
        Case("aviconv-met decode", parse_metar, METARS, count_groups(METARS)),
        Case("aviconv-met encode", format_metar, parsed_metars, count_groups(METARS)),
    ]
    samples = {"example": [EXAMPLE]}
    for kind in KINDS:
        samples[kind] = generated(kind)
    for name, texts in samples.items():
        telegrams = [decode(text) for text in texts]
        groups = count_groups(texts)
        cases += [
            Case(f"{name} decode", decode, texts, groups),
            Case(f"{name} validate", validate, texts, groups),
            Case(f"{name} encode", encode, telegrams, groups),
            Case(f"{name} render", render, telegrams, groups),
        ]
    return cases


def seconds_a_pass(case: Case) -> float:
    """Go through the case's inputs again and again for one round."""
    passes, spent = 0, 0.0
    start = time.process_time()
    while spent < SECONDS_A_ROUND:
        for item in case.inputs:
            case.work(item)
        passes += 1
        spent = time.process_time() - start
    return spent / passes


def report_speed() -> None:
    cases = all_cases()
    timings = defaultdict(list)
    for _ in range(ROUNDS):
        for case in cases:
            timings[case.name].append(seconds_a_pass(case))

    print("| | µs a telegram | groups a second |\n|---|--:|--:|")
    rates = {}
    for case in cases:
        seconds = min(timings[case.name])
        rates[case.name] = case.groups / seconds
        microseconds = seconds / len(case.inputs) * 1e6
        print(f"| {case.name} | {microseconds:,.0f} | {rates[case.name]:,.0f} |")

    fastest_neighbour = max(rates[name] for name in NEIGHBOURS)
    for name in ("example", "wwjp60"):
        decoding = rates[f"{name} decode"] / fastest_neighbour
        validating = rates[f"{name} validate"] / fastest_neighbour
        encoding = rates["floor"] / rates[f"{name} encode"]
        print(f"\n{name}")
        print(f"  decode / fastest neighbour:   {decoding:.2f} (target 2 or more)")
        print(f"  validate / fastest neighbour: {validating:.2f} (target 1 or more)")
        print(f"  encode time / floor:          {encoding:.2f} (target 3 or less)")


def with_a_digit_changed(text: str, dice: Random) -> str:
    at = dice.choice([digit.start() for digit in re.finditer("[0-9]", text)])
    other_digit = dice.choice("0123456789".replace(text[at], ""))
    return text[:at] + other_digit + text[at + 1 :]


def seconds_to_validate(text: str) -> float:
    start = time.process_time()
    validate(text)
    return time.process_time() - start


def cost_of_damage(sound: str, damaged: str, rounds: int) -> float:
    """The time to validate a damaged telegram, as a multiple of the time for its original."""
    sound_seconds, damaged_seconds = [], []
    for _ in range(rounds):
        sound_seconds.append(seconds_to_validate(sound))
        damaged_seconds.append(seconds_to_validate(damaged))
    return min(damaged_seconds) / min(sound_seconds)


def damaged_copies() -> dict[str, list[tuple[str, str]]]:
    """Pairs of a sound WWJP60 and a copy with one digit changed, by the copy's first finding."""
    dice = Random(0)
    pairs = defaultdict(list)
    for sound in [EXAMPLE, *generated("wwjp60")]:
        for _ in range(DAMAGED_COPIES):
            damaged = with_a_digit_changed(sound, dice)
            findings = validate(damaged)
            if findings:
                pairs[findings[0].rule].append((sound, damaged))
    return pairs


def report_findings() -> None:
    print("\n| finding | telegrams | worst time ÷ a sound one's |\n|---|--:|--:|")
    worst_of_all = 0.0
    for rule, pairs in sorted(damaged_copies().items()):
        ranked = sorted(pairs, key=lambda pair: cost_of_damage(*pair, SCREENING_ROUNDS))
        worst = max(cost_of_damage(*pair, ROUNDS) for pair in ranked[-COSTLIEST_COPIES:])
        worst_of_all = max(worst_of_all, worst)
        print(f"| {rule} | {len(pairs)} | {worst:.1f} |")
    print(f"\n  worst WWJP60 with a finding / sound: {worst_of_all:.2f} (target 3 or less)")


if __name__ == "__main__":
    print(f"Python {platform.python_version()}, {platform.machine()}\n")
    report_speed()
    report_findings()
