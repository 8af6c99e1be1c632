"""The corner cases of the warning bulletin. Those of its details are in warning_details.py."""

from collections.abc import Iterator
from datetime import datetime

from denbun.codec import WarningBulletin, compose
from denbun.codec.warning import hazards

from . import warning_details
from .dates import DATE_LINE_CORNERS, jst

# The codes of the kinds that are in force, by the name or code of an area.
_InForce = dict[str, list[str]]


def warning() -> Iterator[object]:
    """Bulletins, or the data for those that `compose` would not write."""
    yield from _series("奈良地方気象台", {time: {"奈良県": ["14"]} for time in DATE_LINE_CORNERS})
    yield from _areas_divided()
    yield from _office_closed()
    yield from _every_kind()
    yield from _headings_and_headlines()
    yield from warning_details.by_area()
    for series, details in warning_details.other_layouts().items():
        yield _from_nara("大雨に警戒。", series=series) | {"details": details}


def _series(office: str, in_force_by_time: dict[datetime, _InForce]) -> Iterator[WarningBulletin]:
    previous: list[WarningBulletin] = []
    for time, in_force in in_force_by_time.items():
        previous = compose(office, time, in_force, previous[-1:])
        yield from previous


def _areas_divided() -> Iterator[WarningBulletin]:
    """Bulletins just before and after Gifu's areas were divided."""
    in_force_by_time = {
        jst("1999-03-03T14:58"): {"5210": ["15"]},
        jst("1999-03-03T15:00"): {"5211": ["15"], "5222": ["22"]},
    }
    return _series("岐阜地方気象台", in_force_by_time)


def _office_closed() -> list[WarningBulletin]:
    """Saigo's last bulletin for Oki, and the first after Matsue took the islands over."""
    last = compose("西郷測候所", jst("2005-03-31T12:00"), {"隠岐": ["16"]})
    in_force = {"隠岐": ["16"], "東部": ["21"]}
    return last + compose("松江地方気象台", jst("2005-03-31T13:00"), in_force, last)


def _every_kind() -> Iterator[WarningBulletin]:
    """Every code, a level at a time from the gravest, and then a bulletin that lifts them all."""
    # A code's first figure tells its level: 3 for an emergency warning, 4 for an urgent warning,
    # 0 for a warning, and 1 or 2 for an advisory.
    in_force_by_time = {}
    for hour, first_figures in enumerate(["3", "4", "0", "12", ""]):
        codes = [code for code in hazards.BY_CODE if code[0] in first_figures]
        in_force_by_time[jst(f"2026-06-01T{hour:02}:00")] = {"京都府": codes}
    return _series("京都地方気象台", in_force_by_time)


def _headings_and_headlines() -> Iterator[object]:
    areas = {"areas": [{"code": "6410", "name": "北部", "kinds": ["03"]}]}
    # With its brackets this headline fills one line, so that = is the 35th character.
    yield _from_nara("大雨に警戒。" * 5, series=None) | areas
    # This one runs on into a second line.
    yield _from_nara("警戒。" * 11, correction=True) | areas


def _from_nara(headline: str, **heading: object) -> dict[str, object]:
    """The data of a bulletin without its areas. The keywords are further fields of its heading."""
    return {
        "issued": jst("2026-06-02T00:00"),
        "office": "奈良地方気象台",
        "heading": {"type": "warning", "call_name": "ﾅﾗ", **heading},
        "headline": headline,
    }
