"""From a WarningBulletin to its text."""

from denbun.templates import environment

from ..core.dateline import era_year
from ..core.garbling import DETAIL_LINE, with_sic
from .details.spacing import wrap
from .model import WarningBulletin, code_lines


def write(bulletin: WarningBulletin) -> str:
    era, year = era_year(bulletin.issued)
    lines = code_lines(bulletin.areas)
    body = with_sic(bulletin.body or "", DETAIL_LINE)
    text = fill("telegram", t=bulletin, era=era, year=year, code_lines=lines, body=body)
    return text[:-1] + "=\n"


def fill(template: str, **names: object) -> str:
    return environment().get_template(f"warning/{template}.j2").render(wrap=wrap, **names)
