"""Strategies for the warning bulletin: first the parts of its details, then the whole.

The details are the body as values. Their words come from the tables of codec/warning/.
"""

from collections.abc import Iterable
from typing import Any, get_args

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

from .common import GARBLED, ISSUED, KANA, NAMES, PROSE, few, maybe


def _one_of(words: Iterable[str]) -> st.SearchStrategy[str]:
    return st.sampled_from(list(words))


_DAY = st.integers(1, 31)
_PART_OF_DAY = _one_of(terms.PARTS)
_WHEN = st.one_of(
    st.builds(When, day=_DAY, part=maybe(_PART_OF_DAY)),
    st.builds(When, day=_DAY, hour=st.integers(0, 24)),
    st.builds(When, day=_DAY, hour=st.integers(0, 9), zero_padded=st.just(True)),
    st.builds(When, part=st.just("high-tide")),
)
_PERIODS = st.one_of(
    st.builds(Period, start=maybe(_WHEN), end=_WHEN, continues=st.booleans()),
    st.builds(Period, start=_WHEN, continues=st.booleans()),
)
_LOCALITY = maybe(_one_of(terms.LOCALITIES) | NAMES)
_DIRECTION = _one_of(terms.DIRECTIONS)
_WINDS = st.builds(Wind, locality=_LOCALITY, direction=_DIRECTION, later=maybe(_DIRECTION))
_KIND_FIELDS = {"kind": _one_of(hazards.BY_VALUE), "qualifiers": few(_one_of(terms.QUALIFIERS))}
_OUTLOOKS = st.builds(Outlook, by=_WHEN, likelihood=_one_of(terms.LIKELIHOODS), **_KIND_FIELDS)
_LISTINGS = st.builds(Listing, places=few(NAMES, least=1, most=8), **_KIND_FIELDS)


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
    """The places of a body. Only the layout by areas has statuses and forecasts."""
    statuses = _one_of(terms.STATUSES) if layout == "areas" else st.none()
    entries = st.builds(Entry, status=statuses, **_KIND_FIELDS)
    kinds = few(entries, least=1 if layout == "titles" else 0, most=6)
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
    """Any body, in any of its layouts."""
    layout = draw(st.sampled_from(get_args(Details.model_fields["layout"].annotation)))
    places = draw(few(_places(layout), least=1, most=3))
    by_kind = maybe(st.builds(ByKind, kinds=few(_LISTINGS, least=1, most=3)))
    return Details(
        layout=layout,
        compact=layout == "areas" and len(places) > 1 and draw(st.booleans()),
        emergency_column=layout == "municipalities" and draw(st.booleans()),
        scope=draw(maybe(_one_of(terms.SCOPES))),
        places=tuple(places),
        by_kind=draw(by_kind) if layout == "titles" else None,
    )


_HEADINGS = st.fixed_dictionaries(
    {
        "type": st.sampled_from(["advisory", "warning", "warning-lifted"]),
        "series": st.sampled_from([1, None, 11, 13, 21]),
        "call_name": KANA,
        "correction": st.booleans(),
    }
)
_SENTENCES = PROSE | st.builds("{}{}。".format, PROSE, GARBLED)
_BODY_LINES = _SENTENCES.map("　{}".format) | GARBLED.map("　　　最大風速　{}".format) | GARBLED
_FREE_BODIES = few(_BODY_LINES, least=1, most=3).map("\n".join)
# The table of areas has none of these districts, so any office may issue them at any time.
_DISTRICTS = st.lists(st.sampled_from(["25", "37", "59", "99"]), min_size=1, unique=True)
# The last two digits of the areas' codes: a whole district, or three parts of one.
_WHOLE_OR_PARTS = st.sampled_from([["00"], ["10", "21", "22"]])
_KIND_CODES = few(_one_of(hazards.BY_CODE), least=1, most=12)


@st.composite
def warning(draw: st.DrawFn) -> WarningBulletin:
    """Any warning bulletin, with or without a heading, code lines, a headline and a body."""
    data: dict[str, Any] = draw(
        st.fixed_dictionaries(
            {"issued": ISSUED, "office": NAMES},
            optional={"heading": _HEADINGS, "headline": _SENTENCES, "body": _FREE_BODIES},
        )
    )
    if draw(st.booleans()):
        data["body"] = None
        data["details"] = draw(details())
        if data["details"].layout == "titles":
            # This body looks like title lines, and only a headline parts it from the real ones.
            data["headline"] = draw(PROSE)

    has_heading = "heading" in data
    if has_heading and data["heading"]["series"] not in (None, 1):
        # The series 11, 13 and 21 have no code lines.
        return WarningBulletin.model_validate(data)
    if not has_heading and "headline" in data and draw(st.booleans()):
        # This is free text alone, as in a weather summary.
        return WarningBulletin.model_validate(data)
    has_codes = has_heading or draw(st.booleans())
    data["areas"] = draw(_areas(has_codes))
    return WarningBulletin.model_validate(data)


@st.composite
def _areas(draw: st.DrawFn, has_codes: bool) -> list[dict[str, Any]]:
    """The areas of some districts, as data. Without `has_codes` they have only title lines."""
    names_and_kinds = st.fixed_dictionaries({"name": NAMES, "kinds": _KIND_CODES})
    areas = []
    for district in draw(_DISTRICTS):
        # Only a whole district can be cancelled.
        cancelled = draw(st.booleans())
        parts = ["00"] if cancelled else draw(_WHOLE_OR_PARTS)
        for part in parts:
            area: dict[str, Any] = draw(names_and_kinds)
            area["code"] = district + part if has_codes else None
            area["cancelled"] = cancelled
            if has_codes and not cancelled and draw(st.booleans()):
                area["unknown_codes"] = ["98"]
                area["unknown_titles"] = ["竜巻注意報"]
            areas.append(area)
    return areas
