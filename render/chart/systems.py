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

    return [
        System(
            warning,
            title=_one_line(macros, "title", warning),
            text=_one_line(macros, "text", warning),
            subject=_one_line(macros, "subject", warning),
            facts=_one_line(macros, "others", warning),
        )
        for warning in sorted(telegram.warnings, key=_rank)
    ]


def describe(
    telegram: Wwjp60 | MarineText, warning: MarineWarning, macro: str, options: Options
) -> str:
    """What one macro of the template says of one of a telegram's warnings."""
    return _one_line(Macros("marine/systems.j2", options, t=telegram), macro, warning)


def _one_line(macros: Macros, macro: str, warning: MarineWarning) -> str:
    return " ".join(macros.call(macro, warning).split())


def _rank(warning: MarineWarning) -> tuple[int, int]:
    strongest_kt = 0
    for part in (warning, warning.expected, *warning.disturbances):
        if part and part.wind:
            strongest_kt = max(strongest_kt, part.wind.max_kt or 0)
    return _WORST_FIRST.index(warning.warning_class), -strongest_kt
