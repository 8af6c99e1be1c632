"""The forms that `render` can write, and what each of them is given.

A form is a module of this package with a `stream` function. It is loaded only when it is asked
for, so that plain text does not wait for the charts or need the extra of GeoJSON. The page
takes more than telegrams, such as findings and cancellations, so it is made by `page.page`.
"""

from collections.abc import Iterable, Iterator
from importlib import import_module
from os import PathLike
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias, get_args

from denbun.codec import Telegram
from denbun.codec.core import Edition
from denbun.templates import Language

if TYPE_CHECKING:  # a run without warnings does not load them
    from denbun.codec.warning.state import WarningReport

# A warning in XML is shown from its report, which loses nothing.
Content: TypeAlias = "Telegram | WarningReport"
Form = Literal["kana", "ja", "en", "csv", "geojson", "svg", "html"]
Extent = Literal["full", "japan"]

MARINE = ("wwjp60", "marine-text")
# The kinds of telegram that a form takes, if it does not take all.
_ONLY_FOR = {"kana": MARINE, "svg": (*MARINE, "tide")}
# The module of each form that is not named after it.
_MODULES = {"ja": "text", "en": "text", "csv": "csv_export", "svg": "chart"}


class Options(NamedTuple):
    """The keyword arguments of `render`, which explains them."""

    templates: str | PathLike[str] | None = None
    full_width: bool = False
    edition: Edition | None = None
    extent: Extent = "full"
    lang: Language | None = None


def refusal(form: Form, telegram: Content, first: Content) -> str | None:
    """Why a telegram cannot go into a document that starts with `first`."""
    if form in _ONLY_FOR and telegram.kind not in _ONLY_FOR[form]:
        return f"{form} is for {', '.join(_ONLY_FOR[form])}, not for {telegram.kind}"
    # The two marine kinds have the same columns.
    are_both_marine = telegram.kind in MARINE and first.kind in MARINE
    if form == "csv" and telegram.kind != first.kind and not are_both_marine:
        return f"this table has the columns of {first.kind}; {telegram.kind} needs one of its own"
    return None


def check_options(form: Form, options: Options) -> None:
    """Raises ValueError for a form or an option that does not exist."""
    if form not in get_args(Form):
        raise ValueError(f"unknown form {form!r}; the forms are {', '.join(get_args(Form))}")
    if options.extent not in get_args(Extent) or options.edition not in (None, *get_args(Edition)):
        raise ValueError("extent is full or japan, and edition is 1997 or 2008")
    if options.lang not in (None, *get_args(Language)):
        raise ValueError(f"unknown language {options.lang!r}; lang is en or ja")


def stream(form: Form, telegrams: Iterable[Content], options: Options) -> Iterator[str]:
    """Any form but the page, in pieces. Text and tables come telegram by telegram."""
    module = import_module(f".{_MODULES.get(form, form)}", __package__)
    pieces: Iterator[str] = module.stream(form, telegrams, options)
    return pieces
