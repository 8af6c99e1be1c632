"""Telegrams for people and for other tools: text, tables, maps, charts and a report page."""

from collections.abc import Iterable
from os import PathLike

from denbun.codec import Record, Telegram
from denbun.codec.core import Edition
from denbun.templates import Language

from .forms import Extent, Form, Options, check_options, refusal, stream

__all__ = ["render"]


def render(
    telegrams: Telegram | Record | Iterable[Telegram | Record],
    form: Form = "ja",
    *,
    templates: str | PathLike[str] | None = None,
    full_width: bool = False,
    edition: Edition | None = None,
    extent: Extent = "full",
    lang: Language | None = None,
) -> str:
    """One telegram, or several as one document.

    A `Record` of a warning in JMA XML is shown whole, without the losses of its legacy text. On
    the page, a `Record` that cancels record rain withdraws it.

    `templates` is a folder whose files replace those of the same name in denbun.templates.
    `full_width` and `edition` are for kana, and `extent` for charts. `lang` is the language of
    charts, which is Japanese without it. Raises ValueError if the form does not apply to a
    telegram, and ImportError if it needs an extra that is not installed.
    """
    options = Options(templates, full_width, edition, extent, lang)
    check_options(form, options)
    given = [telegrams] if isinstance(telegrams, Telegram | Record) else telegrams
    if form == "html":
        from .page import as_inputs, page  # loaded here so that the other forms start sooner

        return "".join(page(as_inputs(given), options))

    contents = (item.content if isinstance(item, Record) else item for item in given)
    listed = [content for content in contents if content is not None]
    for telegram in listed:
        why = refusal(form, telegram, first=listed[0])
        if why:
            raise ValueError(why)
    return "".join(stream(form, listed, options))
