"""Reads the place names of the katakana text into the dictionary's values.

A list of seas has nothing between its names. ｵﾎ-ﾂｸｶｲﾆﾎﾝｶｲﾋｶﾞｼｼﾅｶｲﾎｸﾌﾞ is the Sea of Okhotsk, the
Sea of Japan, and the northern part of the East China Sea.

The conversion to text and the reader of marine XML use this too, to normalise a place: they spell
it in kana and read that back, and so get the place that a reader of the text would.
"""

from functools import cache

from ..marine.dictionary import FAMILIES
from ..marine.drafts import PlaceDraft


@cache
def _spellings() -> dict[str, PlaceDraft]:
    """The kana of every place, alone and with each qualifier."""
    places = FAMILIES["place"].values()
    spellings = {}
    for place in places:
        for qualifier in FAMILIES["qualifier"].values():
            draft = PlaceDraft(name=place.value, qualifier=qualifier.value)
            spellings[place.kana + qualifier.kana] = draft
    # The bare names go in last, so that they win: 日本の東 is a place, not 日本 with の東.
    for place in places:
        spellings[place.kana] = PlaceDraft(name=place.value)
    return spellings


@cache
def _longest_spelling() -> int:
    return max(map(len, _spellings()))


def read_place(kana: str) -> PlaceDraft:
    """One place, with its qualifier if it has one. A name that is unknown stays in kana."""
    known = _spellings().get(kana)
    return known.copy() if known else PlaceDraft(name=kana)


def read_places(kana: str) -> list[PlaceDraft]:
    """Split a run of names, longest first. If that cannot use it up, it is one unknown name."""
    spellings = _spellings()
    # A long name may leave a rest that cannot be read, so work backwards. For each index from which
    # the rest can be read, note where the name that starts there ends.
    ends = {len(kana): len(kana)}
    for start in reversed(range(len(kana))):
        furthest_end = min(len(kana), start + _longest_spelling())
        for end in range(furthest_end, start, -1):
            if end in ends and kana[start:end] in spellings:
                ends[start] = end
                break
    if 0 not in ends:
        return [PlaceDraft(name=kana)]

    places = []
    start = 0
    while start < len(kana):
        places.append(read_place(kana[start : ends[start]]))
        start = ends[start]
    return places
