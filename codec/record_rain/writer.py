"""From a RecordRain to its text. The layout is in templates/record_rain/telegram.j2."""

from denbun.templates import environment

from ..core.dateline import era_year
from ..core.garbling import HOUR_LINE, with_sic
from .model import RecordRain


def write(bulletin: RecordRain) -> str:
    """The whole text with its closing =."""
    era, year = era_year(bulletin.issued)
    template = environment().get_template("record_rain/telegram.j2")
    text = template.render(t=bulletin, era=era, year=year)
    return with_sic(text, HOUR_LINE)
