"""What the offices issue during a story: warnings and advisories, and record rain."""

from collections.abc import Iterator, Mapping
from datetime import timedelta

from denbun.codec import RecordRain, WarningBulletin
from denbun.codec.core import JST
from denbun.codec.warning import Details, Request, compose_trusted
from denbun.templates import environment

from ..dice import Dice
from ..stories import record_rain
from .outlook import REVIEW_HOURS, Outlook, Spell
from .particulars import Review
from .weather import Weather


def warnings(
    weather: Weather, dice: Dice, office: str, areas: Mapping[str, Outlook]
) -> Iterator[WarningBulletin]:
    previous: WarningBulletin | None = None
    before: dict[str, tuple[str, ...]] = {}
    first = dice.whole(1, REVIEW_HOURS)
    for hour in range(first, len(weather.hours) + REVIEW_HOURS, REVIEW_HOURS):
        issued = (weather.time(hour) + timedelta(minutes=dice.whole(1, 58))).astimezone(JST)
        spells = {code: due for code, area in areas.items() if (due := area.in_force(hour))}
        in_force = {code: tuple(spell.kind for spell in due) for code, due in spells.items()}
        if in_force != before:
            review = Review(weather, hour)
            places = [review.place(code, areas[code], due) for code, due in spells.items()]
            request = Request(
                office=office,
                issued=issued,
                in_force=in_force,
                headline=_headline([spell for due in spells.values() for spell in due]),
                details=Details(places=tuple(places)),
            )
            bulletins = compose_trusted(request, previous)
            yield from bulletins
            previous = bulletins[-1]
        before = in_force


def _headline(spells: list[Spell]) -> str:
    warned = {spell.kind for spell in spells if spell.level}
    covered = {spell.hazard.name for spell in spells if spell.level}
    advised = {spell.kind for spell in spells if spell.hazard.name not in covered}
    template = environment().get_template("generate/headline.j2")
    return template.render(warned=sorted(warned), advised=sorted(advised)).strip()


def record_rains(weather: Weather, dice: Dice, office: str) -> Iterator[RecordRain]:
    for burst in weather.cloudbursts:
        site = burst.site
        if site.office(weather.start) == office:
            region = record_rain.region_of(office, weather.start)
            region = region._replace(gauges=site.gauges, towns=site.towns)
            for number, hour in enumerate(burst.hours, 1):
                yield record_rain.bulletin(dice, region, number, weather.time(hour).astimezone(JST))
