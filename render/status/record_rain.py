"""The status lines for record rain. Which readings stand is decided in the codec."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from functools import cache

from denbun.codec.record_rain import Rain, RainEvent, Reading, standing
from denbun.codec.warning import areas, places
from denbun.codec.warning.state import AreaFilter, TelegramRef, WarnedPlace

from .land import includes_all_of, prefecture_name
from .lines import StatusLine
from .words import Name, Words, office_name, phrase

# After so long, an hour's rain is marked as old. The figure is our own choice.
_FRESH_FOR = timedelta(hours=3)
# The endings of the names of cities, wards, towns and villages.
_MUNICIPAL_ENDINGS = ("市", "区", "町", "村")


def rain_lines(
    rains: Iterable[Rain[TelegramRef]],
    cancellations: Iterable[RainEvent],
    at: datetime,
    only: AreaFilter | None,
) -> Iterator[StatusLine]:
    """A line for each reading that stands and may lie in `only`, however long ago it was."""
    for rain, observation, reading in standing(rains, cancellations):
        # The office is no guide to the place, since JMA's headquarters issues for all Japan.
        written = observation.prefecture
        prefecture = _prefectures().get(written)
        towns = _towns_named(reading, prefecture)
        if only and not only.touches_prefecture(written):
            continue
        if only and towns and not any(map(only.touches, towns)):
            continue
        yield StatusLine(
            kind="record-rain",
            office=office_name(rain.bulletin.office),
            area=_place(reading, prefecture),
            warning=phrase("record-rain"),
            level="record-rain",
            since=observation.time,
            source=rain.source,
            old=at - observation.time > _FRESH_FOR,
            remark=_amount(reading),
            prefecture=prefecture_name(prefecture) or Name(written, written),
            figures={"amount_mm": reading.amount_mm},
            may_be_elsewhere=not towns and not includes_all_of(only, prefecture),
        )


@cache
def _towns_by_prefecture() -> dict[places.Prefecture, list[places.Municipality]]:
    towns: dict[places.Prefecture, list[places.Municipality]] = {}
    for town in places.municipalities():
        prefecture = places.prefecture_of(town.code)
        if prefecture:
            towns.setdefault(prefecture, []).append(town)
    return towns


def _prefectures() -> dict[str, places.Prefecture]:
    return {prefecture.name: prefecture for prefecture in _towns_by_prefecture()}


def _towns_in(prefecture: places.Prefecture | None) -> list[places.Municipality]:
    return _towns_by_prefecture()[prefecture] if prefecture else []


def _towns_named(reading: Reading, prefecture: places.Prefecture | None) -> list[WarnedPlace]:
    """The municipality that a reading names, or its parts where JMA divides it (北見市常呂).

    Empty if that is not known. The name of a rain gauge does not tell in which one it stands.
    """
    if reading.source == "gauge" or not reading.place.endswith(_MUNICIPAL_ENDINGS):
        return []
    found = []
    for town in _towns_in(prefecture):
        if town.name.startswith(reading.place):
            district = areas.district(town.area.code)
            area = WarnedPlace(town.area.name, "area", district, town.area.code)
            place = WarnedPlace(
                town.name, "municipality", district, town.code, prefecture=prefecture, area=area
            )
            found.append(place)
    return found


def _place(reading: Reading, prefecture: places.Prefecture | None) -> Words:
    """A gauge stands at its place, and an analysed amount fell near it (付近)."""
    english_names = {town.name: town.english for town in _towns_in(prefecture)}
    name = Name(reading.place, english_names.get(reading.place, reading.place))
    return name if reading.source == "gauge" else phrase("near", name=name)


def _amount(reading: Reading) -> Words:
    key = "rain-or-more" if reading.or_more else f"rain-{reading.source}"
    return phrase(key, mm=reading.amount_mm)
