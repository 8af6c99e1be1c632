"""From a RecordRain to its text."""

from denbun.templates import environment

from ..core.dateline import era_year
from ..core.garbling import HOUR_LINE, with_sic
from .model import RecordRain


def write(bulletin: RecordRain) -> str:
    era, year = era_year(bulletin.issued)
    template = environment().get_template("record_rain/telegram.j2")
    return with_sic(template.render(t=bulletin, era=era, year=year), HOUR_LINE)
