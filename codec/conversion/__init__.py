"""Converts between the two marine kinds, and reports all that is dropped or rounded.

WWJP60 and the katakana text give the same warning, but each can say things that the other cannot.
to_text.py and to_code.py make the changes, one for each direction.
"""

from typing import NamedTuple

from pydantic import ValidationError

from ..core import rules
from ..core.findings import DecodeError, Finding, has_error
from ..core.model import FROM_WIRE, Edition, Telegram, refused
from ..marine_text.model import MarineText
from ..wwjp60 import Wwjp60
from .editing import Changes
from .to_code import to_code
from .to_text import to_text

__all__ = ["as_text", "convert"]


class Converted(NamedTuple):
    telegram: Telegram
    findings: list[Finding]


def convert(
    telegram: Telegram, kind: str, *, edition: Edition | None = None, strict: bool = False
) -> Converted:
    """The telegram as another kind, with a finding for each value that changed.

    The text is in the 1997 edition when made from WWJP60, unless `edition` says otherwise.
    Raises DecodeError if there is no honest result or, with `strict`, if anything changed.
    """
    changes_edition = kind == "marine-text" and edition is not None
    if kind == telegram.kind and not changes_edition:
        return Converted(telegram, [])

    changes = Changes()
    model: type[Telegram]
    if kind == "marine-text" and isinstance(telegram, Wwjp60 | MarineText):
        model = MarineText
        data = to_text(telegram, edition or 1997, changes)
    elif kind == "wwjp60" and isinstance(telegram, MarineText):
        model = Wwjp60
        data = to_code(telegram, changes)
    else:
        raise DecodeError([rules.IMPOSSIBLE("kind", old=telegram.kind, new=kind).at()])

    findings = changes.findings
    if strict:
        findings = [finding._replace(severity="error") for finding in findings]
    if has_error(findings):
        raise DecodeError(findings)
    # Building the model writes it and reads it back, which catches what the conversion missed.
    try:
        return Converted(model.model_validate(data), findings)
    except ValidationError as error:
        refusals = [remark.at() for remark in refused(rules.IMPOSSIBLE, error)]
        raise DecodeError(findings + refusals) from None


def as_text(telegram: Wwjp60 | MarineText, edition: Edition) -> MarineText:
    """The text that `convert` gives, but faster: without findings, and without reading it back."""
    data = to_text(telegram, edition, Changes())
    return MarineText.model_validate(data, context=FROM_WIRE)
