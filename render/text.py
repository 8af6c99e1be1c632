"""Plain Japanese and English. The wording is in each kind's ja.j2 and en.j2."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path

from denbun.codec.core import era_year, widen
from denbun.codec.marine import GALE_KT, NAMED_STORMS, STORM_KT, TROPICAL, dictionary
from denbun.codec.reading import folder
from denbun.codec.warning import hazards, places, terms
from denbun.codec.warning.state import WarningReport
from denbun.templates import environment

from . import warning_view
from .forms import Content, Form, Options
from .marine_view import header_of, pace_of, view_of
from .stations import english_station, station_name
from .times import jst, utc

# JMA's English bulletins keep to the line of a teleprinter.
_ENGLISH_COLUMNS = 69
# A blank that a template leaves before a mark of punctuation.
_BEFORE_PUNCTUATION = re.compile(r" (?=[.,;:)](?: |$))")


def stream(form: Form, telegrams: Iterable[Content], options: Options) -> Iterator[str]:
    """The text of each telegram, with a blank line between two. The form is the language."""
    for index, telegram in enumerate(telegrams):
        separator = "\n" if index else ""
        yield separator + text(telegram, form, options)


def text(telegram: Content, language: str, options: Options) -> str:
    """One telegram in the words of its kind's template."""
    name = f"{folder(telegram.kind)}/{language}.j2"
    if isinstance(telegram, WarningReport):
        # A report comes from JMA XML, and has templates of its own. But a user's warning/ja.j2
        # or en.j2 expects a legacy bulletin, so it is given one if the report can be converted.
        is_replaced = options.templates is not None and Path(options.templates, name).is_file()
        bulletin = warning_view.legacy_bulletin(telegram) if is_replaced else None
        if bulletin:
            telegram = bulletin
        else:
            name = f"warning/report.{language}.j2"
    return environment(options.templates).get_template(name).render(TEMPLATE_HELPERS, t=telegram)


def _japanese(source: str) -> str:
    """Lets a template spread a sentence over lines: ¶ ends a line, and other white space goes."""
    return "\n".join(re.sub("[ \n]", "", line) for line in source.split("¶"))


def _english(source: str) -> str:
    """Likewise, but other white space parts words, and long lines are wrapped."""
    paragraphs = []
    for line in source.split("¶"):
        tidy = _BEFORE_PUNCTUATION.sub("", " ".join(line.split()))
        paragraphs.append(textwrap.fill(tidy, _ENGLISH_COLUMNS, break_on_hyphens=False))
    return "\n".join(paragraphs)


# What the templates of this package may use, beside the telegram `t`. Users' own templates rely
# on these names.
TEMPLATE_HELPERS = {
    "japanese": _japanese,
    "english": _english,
    "term": dictionary.term,
    "compass": dictionary.compass,
    "opposite": dictionary.opposite,
    "widen": widen,
    "utc": utc,
    "jst": jst,
    "era_year": era_year,
    "station_name": station_name,
    "english_station": english_station,
    "english_area": warning_view.english_area,
    "english_office": places.office_in_english,
    "english_region": places.region_in_english,
    "location": warning_view.location,
    "sections": warning_view.sections,
    "report_sections": warning_view.report_sections,
    "terms": terms,
    "header_of": header_of,
    # The name of `header_of` in release 1.1.0, which users' templates may have.
    "bulletin_of": header_of,
    "view_of": view_of,
    "pace_of": pace_of,
    "GALE_KT": GALE_KT,
    "STORM_KT": STORM_KT,
    "HAZARDS": hazards.BY_VALUE,
    "NAMED_STORMS": NAMED_STORMS,
    "TROPICAL": TROPICAL,
}
