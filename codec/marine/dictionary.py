"""The dictionary of notice 17 ②, from dictionary.tsv, by code and by meaning.

Each row is a term: a WWJP60 code, the value that stands for it in the models, and its words in
kanji, kana and English. Terms come in families, such as "place" (29nnn) or "radius" (24nnn). A
term that only the katakana text uses has no code.
"""

from collections import defaultdict
from typing import NamedTuple

from ..core.findings import Path
from ..core.tables import read_table


class Term(NamedTuple):
    code: str
    family: str
    value: str
    kanji: str
    kana: str
    english: str


def _by_family(terms: list[Term]) -> dict[str, dict[str, Term]]:
    families: dict[str, dict[str, Term]] = defaultdict(dict)
    for entry in terms:
        # Where several codes share a value, the first stands for them.
        families[entry.family].setdefault(entry.value, entry)
    return families


TERMS = [Term(*row[: len(Term._fields)]) for row in read_table(__file__, "dictionary.tsv")]
BY_CODE = {term.code: term for term in TERMS if term.code}
# FAMILIES["place"]["hachijojima"] is a term. Each family keeps the order of the table.
FAMILIES = _by_family(TERMS)

# The figures that WWJP60 has a code for. Winds such as "30+", for 30 or more, are left out.
RADII_NM = [int(value) for value in FAMILIES["radius"]]
WINDS_KT = [int(value) for value in FAMILIES["wind"] if value.isdigit()]
SPEEDS_KT = [int(value) for value in FAMILIES["speed"]]
BEARINGS_DEG = [int(value) for value in FAMILIES["bearing"]]
HOURS = [int(value) for value in FAMILIES["hours"]]
# Notice 17 reads every speed up to this one (34003 to 34005) as ゆっくり.
SLOW_KT = 5
_DEGREES_A_COMPASS_POINT = 360 / 16


def term(family: str, value: object) -> Term:
    """The words for a value. A name that the dictionary lacks stands for itself, with no code."""
    text = str(value)
    known = FAMILIES[family].get(text)
    return known or Term(code="", family=family, value=text, kanji=text, kana=text, english=text)


def coded(family: str) -> list[str]:
    """The values of a family that WWJP60 has a code for."""
    return [value for value, term in FAMILIES[family].items() if term.code]


def family_of_name(path: Path) -> str:
    """The family for the field `name` at this path: "place", or "name" for a typhoon's."""
    return "place" if path[-2] == "place" or "places" in path else "name"


def compass(bearing_deg: float) -> Term:
    """The words for the nearest of the 16 compass points."""
    # The dictionary has bearings in tens of degrees, each with the words of its compass point.
    return term("bearing", round(nearest_point(bearing_deg) / 10) * 10)


def nearest_point(bearing_deg: float) -> float:
    """The nearest of the 16 compass points in degrees. North is 360, as on the wire."""
    degrees = round(bearing_deg / _DEGREES_A_COMPASS_POINT) * _DEGREES_A_COMPASS_POINT
    if degrees == 0:
        return 360
    # A whole number is written to JSON without a decimal point.
    return int(degrees) if degrees.is_integer() else degrees


def opposite(side: str) -> str:
    """The side across the centre: "southwest" for "northeast"."""
    clockwise = [value for value in FAMILIES["side"] if value != "all"]
    half_turn = len(clockwise) // 2
    return clockwise[(clockwise.index(side) + half_turn) % len(clockwise)]
