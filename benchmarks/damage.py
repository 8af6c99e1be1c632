"""Damages JMA's own texts at random, and counts how often `validate` has nothing new to say.

`make bench` runs this, and docs/damage.md has the table that it prints. Damage counts as seen only
if it gives an error or a warning that the sound text lacks. The texts are the notices' examples,
and also JMA's samples where they are at hand, as in the tests. The tide example is a series of
reports, which check one another, so it is measured both whole and one report at a time.
"""

import os
import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import NamedTuple

from denbun.codec import validate

ROOT = Path(__file__).parents[1]
JMA = Path(os.environ.get("DENBUN_JMA_SAMPLES", ROOT.parent / "shared" / "jma"))
CASES = 2000
# The warning on a garbled number in free text, which is kept as it is and gives no value.
IN_FREE_TEXT = "figure/doubtful"
TIDE_HEADING = "ﾁﾖｳｲｶﾝｼ"

# Makes a damaged copy of a text.
Damage = Callable[[str, Random], str]


class Samples(NamedTuple):
    """Where a kind's texts are: a pattern in examples/, and a folder of JMA's samples if any."""

    pattern: str
    jma_folder: str | None = None


SAMPLES = {
    "wwjp60": Samples("wwjp60.txt"),
    "marine-text": Samples("wwjp60.kana.txt", "marine"),
    "tide": Samples("tide.txt"),
    "record-rain": Samples("record-rain-*.txt", "record-rain"),
    "warning": Samples("warning-*.txt", "warning"),
}


def sound_texts(kind: str) -> list[str]:
    samples = SAMPLES[kind]
    texts = [path.read_text("utf-8") for path in sorted((ROOT / "examples").glob(samples.pattern))]
    if samples.jma_folder:
        for path in sorted((JMA / samples.jma_folder).rglob("*_kana.txt")):
            # The title that stands above the heading of some samples is no part of the telegram.
            text = re.sub(r"(?s)\A.*?(?=ｳﾐｹｲﾎｳ)", "", path.read_text("cp932"))
            texts.append(text.rstrip() + "\n")
    return texts


def single_tide_reports() -> list[str]:
    """The reports of the tide example one by one, so that none is checked against another."""
    [series] = sound_texts("tide")
    return [TIDE_HEADING + rest for rest in series.split(TIDE_HEADING)[1:]]


def replace_one(text: str, pattern: str, dice: Random, new: Callable[[str], str]) -> str:
    """Pick one match of the pattern at random, and replace it with what `new` makes of it."""
    old = dice.choice(list(re.finditer(pattern, text)))
    return text[: old.start()] + new(old[0]) + text[old.end() :]


def digit_changed(text: str, dice: Random) -> str:
    def another_digit(digit: str) -> str:
        # Counting from the digit's own zero keeps a full-width digit full-width.
        zero = ord(digit) - int(digit)
        value = (int(digit) + dice.randint(1, 9)) % 10
        return chr(zero + value)

    return replace_one(text, r"\d", dice, another_digit)


def character_garbled(text: str, dice: Random) -> str:
    """NAVTEX prints * for a character that it could not read."""
    return replace_one(text, r"\S", dice, lambda _: "*")


def digit_garbled(text: str, dice: Random) -> str:
    return replace_one(text, r"\d", dice, lambda _: "*")


def line_lost(text: str, dice: Random) -> str:
    return replace_one(text, r".*\S.*\n", dice, lambda _: "")


def text_cut(text: str, dice: Random) -> str:
    """Cut early enough to lose more than the closing = and the last newline."""
    content_length = len(text.rstrip("=\n"))
    return text[: dice.randrange(1, content_length)]


DAMAGES: list[Damage] = [digit_changed, character_garbled, digit_garbled, line_lost, text_cut]


def count_findings(text: str, severities: tuple[str, ...]) -> Counter[str]:
    """How often each rule of these severities fires, and the one on garbled free text."""
    return Counter(
        finding.rule
        for finding in validate(text)
        if finding.severity in severities or finding.rule == IN_FREE_TEXT
    )


def share_unseen(kind: str, texts: list[str], damage: Damage) -> float:
    """The share of damaged copies that give no finding beyond those of their original."""
    # A garbled digit must be refused, or be named as such where it stands in free text.
    severities = ("error",) if damage is digit_garbled else ("error", "warning")
    # Each cell of the table has a seed of its own.
    dice = Random(f"{kind} {damage.__name__}")
    sound_findings = {text: count_findings(text, severities) for text in texts}
    unseen = 0
    for text in dice.choices(list(sound_findings), k=CASES):
        new_findings = count_findings(damage(text, dice), severities) - sound_findings[text]
        if not new_findings:
            unseen += 1
    return unseen / CASES


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |")


def print_shares(label: str, kind: str, texts: list[str]) -> None:
    print_row([label, *(f"{share_unseen(kind, texts, damage):.0%}" for damage in DAMAGES)])


def main() -> None:
    caveat = "" if JMA.is_dir() else ", without JMA's samples"
    print(f"Unseen of {CASES:,} cases each{caveat}\n")
    print_row(["kind", *(damage.__name__.replace("_", " ") for damage in DAMAGES)])
    print("|---|" + "--:|" * len(DAMAGES))
    for kind in SAMPLES:
        if kind == "tide":
            print_shares("`tide`, one report", kind, single_tide_reports())
            print_shares("`tide`, the whole series", kind, sound_texts(kind))
        else:
            print_shares(f"`{kind}`", kind, sound_texts(kind))


if __name__ == "__main__":
    main()
