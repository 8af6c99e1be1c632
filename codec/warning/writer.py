"""From a WarningBulletin to its text. The layout is in templates/warning/telegram.j2."""

from denbun.templates import environment

from ..core.dateline import era_year
from ..core.garbling import DETAIL_LINE, with_sic
from .details.spacing import wrap
from .model import WarningBulletin, code_lines
from .outline import is_lookalike

# A bulletin that has no heading and names no warning may read just like a weather summary, which
# is passed over. A summary never ends in double brackets, so the writer ends such a text with
# "sic" in those, and the reader takes that off. The convention is denbun's own.
CLOSING_SIC = "（（ママ））"


def write(bulletin: WarningBulletin) -> str:
    """The whole text, with the closing = at the end of its last line."""
    era, year = era_year(bulletin.issued)
    lines = code_lines(bulletin.areas)
    body = with_sic(bulletin.body or "", DETAIL_LINE)
    text = fill("telegram", t=bulletin, era=era, year=year, code_lines=lines, body=body)
    text = text.removesuffix("\n")
    if bulletin.heading is None and needs_closing_sic(text):
        text += CLOSING_SIC
    return text + "=\n"


def needs_closing_sic(text: str) -> bool:
    """Whether the text would be passed over as a weather summary.

    It is judged without such marks, so that the writer and the reader agree.
    """
    end = len(text)
    while text.endswith(CLOSING_SIC, 0, end):
        end -= len(CLOSING_SIC)
    return is_lookalike(text[:end], has_title=False)


def fill(template: str, **names: object) -> str:
    """Render one of the templates in templates/warning/."""
    return environment().get_template(f"warning/{template}.j2").render(wrap=wrap, **names)
