"""The table of kinds, and what can be asked of any of them.

Each kind has a folder in codec/ that exports a `Codec`. The functions here find that by the name of
the kind, so that no other module needs to list the kinds.
"""

from collections.abc import Iterable
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

from ..core import rules
from ..core.codec import Codec, Gloss
from ..core.findings import Rule, Severity
from ..core.messages import Wording
from ..core.model import Telegram
from ..wire import HeadingPattern, Headings

# Each kind, as the wire knows it. Its folder is imported when it is first met.
KINDS = {
    "wwjp60": HeadingPattern("WWJP60", figures="IWDFRS"),
    "marine-text": HeadingPattern("ｳﾐｹｲﾎｳ[12]"),
    "tide": HeadingPattern("ﾁﾖｳｲｶﾝｼ"),
    "record-rain": HeadingPattern("ｷﾛｸｱﾒ1", if_absent="発表"),
    "warning": HeadingPattern("(?:ﾁﾕｳｲﾎｳ|ｹｲﾎｳﾄｸ|ｹｲﾎｳ)(?:11|13|21|1)?", if_absent="発表"),
}


class RuleEntry(NamedTuple):
    """A row of the catalogue. A rule that is not about a telegram's text lists no kinds."""

    name: str
    severity: Severity
    summary: str
    clause: str
    kinds: tuple[str, ...]


def folder(kind: str) -> str:
    """The name of a kind's folder, in codec/ and in templates/."""
    return kind.replace("-", "_")


@cache
def codec_for(kind: str) -> Codec[Any]:
    if kind not in KINDS:
        raise ValueError(f"unknown kind {kind!r}; the kinds are {', '.join(KINDS)}")
    codec: Codec[Any] = import_module(f"..{folder(kind)}", __package__).CODEC
    return codec


HEADINGS = Headings(KINDS, lambda kind: codec_for(kind).outline)


def model_of(kind: str) -> type[Telegram]:
    return codec_for(kind).model


def encode(telegram: Telegram) -> str:
    """The canonical text: LF line ends, with one at the end."""
    return codec_for(telegram.kind).write(telegram)


def explain(telegram: Telegram) -> Iterable[Gloss]:
    """Each piece of the canonical text, with its meaning."""
    return codec_for(telegram.kind).explain(telegram)


def catalogue() -> list[RuleEntry]:
    """Every rule: those of each kind, then the common ones."""
    kinds_by_rule: dict[Rule, tuple[str, ...]] = {}
    for kind in KINDS:
        for rule in dict.fromkeys(codec_for(kind).rules):
            kinds_by_rule[rule] = (*kinds_by_rule.get(rule, ()), kind)
    for rule in rules.ON_ANY_TEXT:
        kinds_by_rule[rule] = tuple(KINDS)
    for rule in rules.ON_NO_TEXT:
        kinds_by_rule[rule] = ()
    return [
        RuleEntry(rule.name, rule.severity, Wording(rule.name)("summary"), rule.clause, kinds)
        for rule, kinds in kinds_by_rule.items()
    ]
