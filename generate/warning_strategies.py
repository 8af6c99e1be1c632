"""Strategies for the warning bulletin and its details."""

from collections.abc import Iterable
from typing import get_args

from hypothesis import strategies as st

from denbun.codec import WarningBulletin
from denbun.codec.warning import (
    Amount,
    ByKind,
    Details,
    Entry,
    Forecast,
    Listing,
    Outlook,
    Period,
    Place,
    When,
    Wind,
    hazards,
    terms,
)

from .common_strategies import GARBLED, ISSUED, KANA, NAMES, PROSE, fields
from .marine_strategies import few, maybe


def _one_of(words: Iterable[str]) -> st.SearchStrategy[str]:
    return st.sampled_from(list(words))


_DAY, _PART = st.integers(1, 31), _one_of(terms.PARTS)
_WHEN = st.one_of(
    st.builds(When, day=_DAY, part=maybe(_PART)),
    st.builds(When, day=_DAY, hour=st.integers(0, 24)),
    st.builds(When, day=_DAY, hour=st.integers(0, 9), zero_padded=st.just(True)),
    st.builds(When, part=st.just("high-tide")),
)
_PERIODS = st.builds(Period, start=maybe(_WHEN), end=_WHEN, continues=st.booleans())
_PERIODS |= st.builds(Period, start=_WHEN, continues=st.booleans())
_LOCALITY = maybe(_one_of(terms.LOCALITIES) | NAMES)
_DIRECTION = _one_of(terms.DIRECTIONS)
_WINDS = st.builds(Wind, locality=_LOCALITY, direction=_DIRECTION, later=maybe(_DIRECTION))
_QUALIFIED = {"kind": _one_of(hazards.BY_VALUE), "qualifiers": few(_one_of(terms.QUALIFIERS))}
_OUTLOOKS = st.builds(Outlook, by=_WHEN, likelihood=_one_of(terms.LIKELIHOODS), **_QUALIFIED)
_LISTINGS = st.builds(Listing, places=few(NAMES, 1, 8), **_QUALIFIED)
_STATUSES = {
    "areas": _one_of(terms.STATUSES),
    "municipalities": st.none(),
    "titles": st.none(),
}


@st.composite
def _amounts(draw: st.DrawFn) -> Amount:
    quantity = terms.QUANTITIES[draw(_one_of(terms.QUANTITIES))]
    return Amount(
        quantity=quantity.value,
        hours=draw(st.integers(1, 99)) if quantity.timed else None,
        locality=draw(_LOCALITY),
        value=draw(st.integers(0, 9999)) / draw(st.sampled_from([1, 10, 100])),
        bound=draw(maybe(_one_of(terms.BOUNDS))),
        datum=draw(st.sampled_from([None, "tp", "elevation"])),
    )


@st.composite
def _forecasts(draw: st.DrawFn) -> Forecast:
    peak = draw(maybe(_WHEN))
    return Forecast(
        element=draw(_one_of(terms.ELEMENTS)),
        period=draw(maybe(_PERIODS)),
        winds=tuple(draw(few(_WINDS))),
        peak=peak,
        peak_of=draw(maybe(_one_of(terms.ELEMENTS))) if peak else None,
        amounts=tuple(draw(few(_amounts(), most=4))),
    )


def _places(layout: str) -> st.SearchStrategy[Place]:
    entries = st.builds(Entry, status=_STATUSES[layout], **_QUALIFIED)
    kinds = few(entries, int(layout == "titles"), 6)
    if layout != "areas":
        return st.builds(Place, name=NAMES, kinds=kinds)
    return st.builds(
        Place,
        name=NAMES,
        kinds=kinds,
        attention=few(_one_of(terms.ATTENTION)),
        outlooks=few(_OUTLOOKS),
        forecasts=few(_forecasts(), most=3),
        additions=few(_one_of(terms.ADDITIONS), most=7),
    )


@st.composite
def details(draw: st.DrawFn) -> Details:
    layout = draw(st.sampled_from(get_args(Details.model_fields["layout"].annotation)))
    places = draw(few(_places(layout), 1, 3))
    by_kind = maybe(st.builds(ByKind, kinds=few(_LISTINGS, 1, 3)))
    return Details(
        layout=layout,
        compact=layout == "areas" and len(places) > 1 and draw(st.booleans()),
        emergency_column=layout == "municipalities" and draw(st.booleans()),
        scope=draw(maybe(_one_of(terms.SCOPES))),
        places=tuple(places),
        by_kind=draw(by_kind) if layout == "titles" else None,
    )


@st.composite
def warning(draw: st.DrawFn) -> WarningBulletin:
    heading = {
        "type": st.sampled_from(["advisory", "warning", "warning-lifted"]),
        "series": st.sampled_from([1, None, 11, 13, 21]),
        "call_name": KANA,
        "correction": st.booleans(),
    }
    sentence = PROSE | st.builds("{}{}。".format, PROSE, GARBLED)
    line = sentence.map("　{}".format) | GARBLED.map("　　　最大風速　{}".format) | GARBLED
    body = st.lists(line, min_size=1, max_size=3).map("\n".join)
    data = draw(
        fields(
            {"issued": ISSUED, "office": NAMES},
            heading=fields(heading),
            headline=sentence,
            body=body,
        )
    )
    if draw(st.booleans()):
        data |= {"body": None, "details": draw(details())}
        if data["details"].layout == "titles":  # only a headline parts these from title lines
            data["headline"] = draw(PROSE)
    if data.get("heading", {}).get("series") not in (None, 1):
        return WarningBulletin.model_validate(data)
    if "heading" not in data and "headline" in data and draw(st.booleans()):
        return WarningBulletin.model_validate(data)  # free text alone, as in a weather summary
    has_codes = "heading" in data or draw(st.booleans())
    kinds = st.lists(st.sampled_from(list(hazards.BY_CODE)), min_size=1, max_size=12)
    data["areas"] = []
    # The table has none of these districts, so any office may issue them at any time.
    for district in draw(
        st.lists(st.sampled_from(["25", "37", "59", "99"]), min_size=1, unique=True)
    ):
        cancelled = draw(st.booleans())
        for part in ["00"] if cancelled else draw(st.sampled_from([["00"], ["10", "21", "22"]])):
            area = draw(fields({"name": NAMES, "kinds": kinds})) | {"cancelled": cancelled}
            if has_codes and not cancelled and draw(st.booleans()):
                area |= {"unknown_codes": ["98"], "unknown_titles": ["竜巻注意報"]}
            data["areas"].append(area | {"code": district + part if has_codes else None})
    return WarningBulletin.model_validate(data)
