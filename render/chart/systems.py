"""Each marine warning in one line: for a first screen, and for those who cannot see a chart."""

from typing import NamedTuple, get_args

from denbun.codec import MarineText, Wwjp60
from denbun.codec.marine import MarineWarning, WarningClass

from ..forms import Options
from .templating import Macros

_WIND_CLASSES = ("typhoon", "storm", "gale", "near-gale")
_OTHER_CLASSES = [name for name in get_args(WarningClass) if name not in _WIND_CLASSES]
# A class whose code is unknown (None) may be anything, so it stands above those not for wind.
_WORST_FIRST = [*_WIND_CLASSES, None, *_OTHER_CLASSES]


class System(NamedTuple):
    """A warning in plain text, which is yet to be escaped."""

    warning: MarineWarning
    # The name of the warning's class.
    title: str
    text: str
    # The same as `text`, in two parts: the system or else the waters, and all that is said of it.
    subject: str
    facts: str


def systems(telegram: Wwjp60 | MarineText, options: Options) -> list[System]:
    """The worst class comes first, and within a class the strongest wind."""
    macros = Macros("marine/systems.j2", options, t=telegram)

    def one_line(macro: str, warning: MarineWarning) -> str:
        return " ".join(macros.call(macro, warning).split())

    return [
        System(
            warning,
            title=one_line("title", warning),
            text=one_line("text", warning),
            subject=one_line("subject", warning),
            facts=one_line("others", warning),
        )
        for warning in sorted(telegram.warnings, key=_rank)
    ]


def _rank(warning: MarineWarning) -> tuple[int, int]:
    strongest_kt = 0
    for part in (warning, warning.expected, *warning.disturbances):
        if part and part.wind:
            strongest_kt = max(strongest_kt, part.wind.max_kt or 0)
    return _WORST_FIRST.index(warning.warning_class), -strongest_kt
