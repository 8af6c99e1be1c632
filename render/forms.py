"""The table of forms. Each is a module, loaded when it is asked for, with a `stream` function."""

from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from os import PathLike
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias, get_args

from denbun.codec import Finding, Telegram
from denbun.codec.core import Edition
from denbun.templates import Language

if TYPE_CHECKING:  # a run without warnings does not load them
    from denbun.codec.warning.state import WarningReport

# A warning in XML is shown from its report, which loses nothing.
Content: TypeAlias = "Telegram | WarningReport"
Form = Literal["kana", "ja", "en", "csv", "geojson", "svg", "html"]
Extent = Literal["full", "japan"]

MARINE = ("wwjp60", "marine-text")
_ONLY_FOR = {"kana": MARINE, "svg": (*MARINE, "tide")}
_MODULES = {"ja": "text", "en": "text", "csv": "table", "svg": "chart", "html": "page"}


class Options(NamedTuple):
    templates: str | PathLike[str] | None = None
    full_width: bool = False
    edition: Edition | None = None
    extent: Extent = "full"
    lang: Language | None = None


class Item(NamedTuple):
    """A telegram, with the findings on its input and where that was, if it was read from one."""

    telegram: Content
    findings: Sequence[Finding] | None = None
    origin: str = ""


def refusal(form: Form, telegram: Content, first: Content) -> str | None:
    """Why a telegram cannot go into a document that starts with `first`."""
    if telegram.kind not in _ONLY_FOR.get(form, [telegram.kind]):
        return f"{form} is for {', '.join(_ONLY_FOR[form])}, not for {telegram.kind}"
    if (
        form == "csv"
        and telegram.kind != first.kind
        and not {telegram.kind, first.kind} <= {*MARINE}
    ):
        return f"this table has the columns of {first.kind}; {telegram.kind} needs one of its own"
    return None


def stream(form: Form, items: Iterable[Item], options: Options) -> Iterator[str]:
    """The document in pieces. Text and tables come telegram by telegram."""
    if form not in get_args(Form):
        raise ValueError(f"unknown form {form!r}; the forms are {', '.join(get_args(Form))}")
    if options.extent not in get_args(Extent) or options.edition not in (None, *get_args(Edition)):
        raise ValueError("extent is full or japan, and edition is 1997 or 2008")
    if options.lang not in (None, *get_args(Language)):
        raise ValueError(f"unknown language {options.lang!r}; lang is en or ja")
    module = import_module(f".{_MODULES.get(form, form)}", __package__)
    pieces: Iterator[str] = module.stream(form, items, options)
    return pieces
