"""Between the spellings that people type and the half-width alphabet of the wire.

The tables map single characters, so a column of the result can be traced to its source.
"""

import re
import unicodedata

# A letter of the wire: half-width katakana without the small ones, the two voicing marks, and the
# hyphen that stands for a long vowel.
LETTER = "[ｦｱ-ﾟ-]"
# An office's name in a heading. The limit on its length is our own.
CALL_NAME = f"{LETTER}{{1,20}}"

# What the wire lacks, and what it has in its place.
_SMALL = dict(zip("ｧｨｩｪｫｬｭｮｯヮヵヶ", "ｱｲｳｴｵﾔﾕﾖﾂﾜｶｹ", strict=True))
# Text that is copied from the OCR of JMA's notices has a backtick for the voicing mark.
_MARKS = {"゛": "ﾞ", "`": "ﾞ", "｀": "ﾞ", "\u3099": "ﾞ", "゜": "ﾟ", "\u309a": "ﾟ"}
_DASHES = dict.fromkeys("ｰー‐‑–—―−", "-")
_BLANKS = dict.fromkeys("\t\u3000\u00a0", " ")


def _characters(first: str, last: str) -> list[str]:
    return [chr(code) for code in range(ord(first), ord(last) + 1)]


def _narrow_table() -> dict[int, str]:
    """What each character becomes on the wire, as a table for `str.translate`."""
    table = dict(zip(_characters("！", "～"), _characters("!", "~"), strict=True))
    for half_width in _characters("｡", "ﾟ"):
        table[unicodedata.normalize("NFKC", half_width)] = half_width
    # A voiced kana is one character in full width, and two in half width.
    for kana in _characters("ァ", "ヴ"):
        parts = unicodedata.normalize("NFD", kana)
        if len(parts) > 1:
            table[kana] = "".join(table[part] for part in parts)
    for letter in _characters("a", "z"):
        table[letter] = letter.upper()

    # Some characters need a second step: ャ becomes ｬ and then ﾔ, and ａ becomes a and then A.
    substitutes = _SMALL | _MARKS | _DASHES | _BLANKS
    second_step = table | substitutes
    final = {old: second_step.get(new, new) for old, new in table.items()} | substitutes
    return {ord(old): new for old, new in final.items()}


_NARROW = _narrow_table()
_HALF_WIDTH = re.compile("[｡-ﾟ]+")
# A hyphen after a half-width kana stands for the long vowel, as in ｵﾎ-ﾂｸ.
_LONG_VOWEL = re.compile("(?<=[ｦ-ﾟ])-")
# A kana with its voicing mark as a character of its own: カ゛ for ガ.
_DECOMPOSED = re.compile("[ぁ-ヺ][\u3099\u309a゛゜]")
_COMBINING = str.maketrans("゛゜", "\u3099\u309a")
# The kana that the wire spells otherwise, and not only in another width.
IRREGULAR_KANA = frozenset([*_SMALL, *_MARKS, *"ァィゥェォャュョッｰ"])


def narrow(text: str) -> str:
    """Half-width, in capitals, without small kana: キショウ becomes ｷｼﾖｳ."""
    # For plain ASCII, `upper` does the same as the table and is ten times as fast.
    if text.isascii() and "\t" not in text and "`" not in text:
        return text.upper()
    return text.translate(_NARROW)


def is_word(text: str) -> bool:
    """Whether `text` is nothing but the katakana of the wire."""
    return bool(re.fullmatch(f"{LETTER}+", text))


def widen(text: str) -> str:
    """Katakana in full width, for reading. Digits and Latin letters stay as they are."""
    text = _LONG_VOWEL.sub("ｰ", text)
    return _HALF_WIDTH.sub(lambda run: unicodedata.normalize("NFKC", run[0]), text)


def join_marks(text: str) -> str:
    """Join full-width kana to their voicing marks. Full NFC would also alter some kanji."""
    return _DECOMPOSED.sub(_composed, text)


def _composed(pair: re.Match[str]) -> str:
    return unicodedata.normalize("NFC", pair[0].translate(_COMBINING))


def display_width(text: str) -> int:
    """How many columns of a terminal the text takes."""
    width = 0
    for char in text:
        if not unicodedata.combining(char):
            is_wide = unicodedata.east_asian_width(char) in ("W", "F")
            width += 2 if is_wide else 1
    return width
