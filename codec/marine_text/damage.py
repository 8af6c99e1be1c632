"""Tells a sentence that was damaged in transit from one that is merely unknown.

An unknown sentence can be kept as text. A damaged one held a figure or a system that is now lost,
and whatever was made of the rest would pass for the whole warning. So damage is an error.
assembly.py asks about each sentence, and docs/damage.md says how much goes unseen.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..core.findings import Remark
from ..core.kana import LETTER
from ..marine.dictionary import FAMILIES
from . import rules
from .grammar import meaning_of
from .phrases import ANOTHER, CENTRE, IDENTITY, LABEL, POSITION
from .places import read_place

# What a receiver prints for a character that it could not read. NAVTEX has *.
_ERROR_MARK = re.compile(r"[*?#$&@_^~|\\\[\]{}<>!\"';=�〓□■]")
# Damage matters only in a sentence with a digit, or with a word of a warning: knots, miles,
# marine, warning, "in (an area)", visibility, low, or forming.
_IMPORTANT = re.compile("[0-9]|ﾉﾂﾄ|ｶｲﾘ|ｶｲｼﾞﾖｳ|ｹｲﾎｳ|ﾃﾞﾊ|ﾐﾄｵｼｶﾞ|ﾃｲ|ﾊﾂｾｲ")
# Signs of a sentence with figures: a position or a time, knots, miles, pressure, hours, wind
# speed, or "position unknown".
_HAS_FIGURES = re.compile("[ﾎﾄｾﾋ][0-9]|ﾉﾂﾄ|ｶｲﾘ|ｷｱﾂ|ｼﾞｶﾝ|ﾌｳｿｸ|ｲﾁﾌﾒｲ")
# A position such as ﾎ27,6ﾄ134,2, with no digit left over after it.
_WHOLE_POSITION = re.compile(f"{POSITION}(?![0-9])")
# This is sought after the whole positions have been blotted out with #. A latitude with no position
# beside it is not matched, since it might be a boundary.
_BROKEN_POSITION = re.compile(
    "ﾎ[0-9,]+(?:[ﾄｾ][0-9,]+|(?=#))"  # a malformed position, or a latitude before a position
    "|(?<=#)[ﾎﾄｾ][0-9,]+"  # half a position after a whole one
    "|^[ﾄｾ][0-9,]+(?=#|ﾉｶｸﾃﾝ|ﾆﾉﾋﾞﾙ)"  # a longitude that starts an outline or a front
)
# The sentence of a warning's centre breaks its line after the pressure. These match its two lines.
_SYSTEM_AND_PRESSURE = re.compile(f"(?:{ANOTHER})?{IDENTITY}(?:{LABEL},)?[0-9]{{3,4}}")
_PLACE_AND_POSITION = re.compile(f"(?P<place>{LETTER}+?){POSITION}")
_CENTRE = re.compile(f"(?:{ANOTHER})?{CENTRE}")
# "A low of 1000 hPa", to try in place of a first line that seems to be lost.
_SOME_SYSTEM = "ﾃｲ1000"
# A pressure below this has lost a digit, as when 1004 leaves 100.
_CUT_PRESSURE_HPA = 200
# A sentence with one of these roles cannot be the end of another sentence.
_OPENING_ROLES = ("warning", "summary", "forecast")
# These digits are enough to try: 1 fits any figure, 9 the top of a range, and 0, 3 and 5 make the
# 30 and 50 of a wind area.
_TRIAL_DIGITS = "19035"
_TRIAL_LETTERS = "ｦ" + "".join(map(chr, range(ord("ｱ"), ord("ﾟ") + 1))) + "-,"
# Trying every character in every place takes some milliseconds, so it has a limit.
_LONGEST_SEARCHED = 200


class Damage(NamedTuple):
    """A finding, on `length` characters from index `at` of the sentence's text."""

    remark: Remark
    at: int
    length: int = 1


def in_unknown(lines: list[str], *, thorough: bool) -> Damage | None:
    """The damage in a sentence that the grammar does not know, if it shows any.

    The two slow searches are made only if `thorough`.
    """
    text = "".join(lines)
    if not _IMPORTANT.search(text):
        return None
    found = _error_mark(text) or _half_a_centre(text) or _broken_position(text)
    if found:
        return found
    if thorough and len(text) <= _LONGEST_SEARCHED and _HAS_FIGURES.search(text):
        return _two_run_together(lines) or _one_character_garbled(text)
    return None


def in_centre(text: str) -> Damage | None:
    """The damage in the sentence of a centre that the grammar has accepted.

    A letter in place of a pressure's digit can pass for the start of an unknown place.
    """
    match = _CENTRE.fullmatch(text)
    if not (match and match["pressure"] and match["place"]):
        return None
    if int(match["pressure"]) >= _CUT_PRESSURE_HPA or _is_a_place(match["place"]):
        return None
    return _garbled(text, match.start("place"), was_digit=True)


def _error_mark(text: str) -> Damage | None:
    mark = _ERROR_MARK.search(text)
    if not mark:
        return None
    return Damage(rules.DAMAGED("mark", mark=mark[0], found=text), mark.start())


def _half_a_centre(text: str) -> Damage | None:
    """A centre that has lost its second line, with the position, or its first, with the system."""
    system = _SYSTEM_AND_PRESSURE.match(text)
    if system and _is_a_sentence(text[system.end() :]):
        return Damage(rules.DAMAGED("no-position", found=system[0]), 0, system.end())
    rest = _PLACE_AND_POSITION.match(text)
    if rest and _is_a_place(rest["place"]) and _is_a_sentence(_SOME_SYSTEM + text):
        return Damage(rules.DAMAGED("no-system", found=text), 0, rest.end())
    return None


def _broken_position(text: str) -> Damage | None:
    blotted = _WHOLE_POSITION.sub(lambda whole: "#" * len(whole[0]), text)
    broken = _BROKEN_POSITION.search(blotted)
    if not broken:
        return None
    return Damage(rules.DAMAGED("position", found=broken[0]), broken.start(), len(broken[0]))


def _two_run_together(lines: list[str]) -> Damage | None:
    """Two sentences, of which the first has lost its ｣ or its last line."""
    for count in range(1, len(lines)):
        first, second = "".join(lines[:count]), "".join(lines[count:])
        meaning = meaning_of(second)
        if meaning is None:
            continue
        # The ｣ of the first may be gone, or may have turned into another character.
        if meaning.role in _OPENING_ROLES or _is_a_sentence(first) or _is_a_sentence(first[:-1]):
            return Damage(rules.DAMAGED("joined", first=first, second=second), len(first) - 1)
    return None


@lru_cache(maxsize=64)
def _one_character_garbled(text: str) -> Damage | None:
    """The first place where another character would make a known sentence."""
    for at, new in _replacements(text):
        meaning = meaning_of(text[:at] + new + text[at + 1 :])
        if meaning is None:
            continue
        # Any letters can pass for a storm's name, so a name counts only where one is expected.
        fields = meaning.fields
        if "name" not in fields or "number" in fields or "former" in fields:
            return _garbled(text, at, was_digit=new.isdigit())
    return None


def _replacements(text: str) -> Iterator[tuple[int, str]]:
    """Each index with each character to try there, the digits first."""
    for at, old in enumerate(text):
        # A sentence that only another digit would mend has odd figures, but is not garbled.
        if not old.isdigit():
            for digit in _TRIAL_DIGITS:
                yield at, digit
    for at in range(len(text)):
        for letter in _TRIAL_LETTERS:
            yield at, letter


def _garbled(text: str, at: int, *, was_digit: bool) -> Damage:
    key = "digit" if was_digit else "letter"
    return Damage(rules.DAMAGED(key, character=text[at], found=text), at)


def _is_a_place(kana: str) -> bool:
    return read_place(kana)["name"] in FAMILIES["place"]


def _is_a_sentence(text: str) -> bool:
    return bool(text) and meaning_of(text) is not None
