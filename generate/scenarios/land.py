"""Writes what an office issues during a scenario: warnings and advisories, and record rain."""

from collections.abc import Iterator, Mapping
from datetime import timedelta

from denbun.codec import WarningBulletin
from denbun.codec.core import JST
from denbun.codec.warning import Details, Request, compose_trusted
from denbun.templates import environment

from ..dice import Dice
from ..stories import record_rain
from .details import DetailsWriter
from .spells import REVIEW_HOURS, AreaTimeline, Spell
from .weather import TimedTelegram, Weather


def warnings(
    weather: Weather, dice: Dice, office: str, timelines: Mapping[str, AreaTimeline]
) -> Iterator[TimedTelegram]:
    """The bulletins of each review at which what is in force changes."""
    previous: WarningBulletin | None = None
    in_force_before: dict[str, tuple[str, ...]] = {}
    # The offices do not all review at the same time. The last review falls after the weather has
    # ended, and so lifts everything.
    first_review = dice.whole(1, REVIEW_HOURS)
    for hour in range(first_review, len(weather.hours) + REVIEW_HOURS, REVIEW_HOURS):
        past_the_hour = timedelta(minutes=dice.whole(1, 58))
        spells_by_area = {}
        in_force = {}
        for code, timeline in timelines.items():
            spells = timeline.in_force(hour)
            if spells:
                spells_by_area[code] = spells
                in_force[code] = tuple(spell.kind for spell in spells)
        if in_force == in_force_before:
            continue

        writer = DetailsWriter(weather, hour)
        places = []
        all_spells = []
        for code, spells in spells_by_area.items():
            places.append(writer.place(code, timelines[code], spells))
            all_spells += spells
        request = Request(
            office=office,
            issued=(weather.time(hour) + past_the_hour).astimezone(JST),
            in_force=in_force,
            headline=_headline(all_spells),
            details=Details(places=tuple(places)),
        )
        for bulletin in compose_trusted(request, previous):
            yield TimedTelegram(bulletin.issued, bulletin)
            previous = bulletin
        in_force_before = in_force


def _headline(spells: list[Spell]) -> str:
    """A sentence on the warnings, and one on the advisories whose hazard has no warning."""
    warned = {spell.kind for spell in spells if spell.is_warning}
    warned_hazards = {spell.hazard.name for spell in spells if spell.is_warning}
    advised = {spell.kind for spell in spells if spell.hazard.name not in warned_hazards}
    template = environment().get_template("generate/headline.j2")
    return template.render(warned=sorted(warned), advised=sorted(advised)).strip()


def record_rains(weather: Weather, dice: Dice, office: str) -> Iterator[TimedTelegram]:
    """A bulletin for each hour of each cloudburst in the office's areas."""
    for burst in weather.cloudbursts:
        site = burst.site
        if site.office(weather.start) != office:
            continue
        region = record_rain.region_of(office, weather.start)
        region = region._replace(gauges=site.gauges, towns=site.towns)
        for number, hour in enumerate(burst.hours, 1):
            rain_ended = weather.time(hour).astimezone(JST)
            bulletin = record_rain.bulletin(dice, region, number, rain_ended)
            yield TimedTelegram(bulletin.issued, bulletin)
