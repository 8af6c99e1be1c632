"""Corner cases: for each kind, a small fixed set of valid telegrams with every code and boundary.

They test a receiver's range, and need not make sense as weather. stories/ has the realistic ones.
"""

from collections.abc import Callable, Iterable

from denbun.codec import Telegram
from denbun.codec.reading import model_of

from . import marine, tide_and_rain, warning

# Each of these yields telegrams, or the data from which the kind's model builds them.
_CASES: dict[str, Callable[[], Iterable[object]]] = {
    "wwjp60": marine.wwjp60,
    "marine-text": marine.marine_text,
    "tide": tide_and_rain.tide,
    "record-rain": tide_and_rain.record_rain,
    "warning": warning.warning,
}


def corners(kind: str) -> list[Telegram]:
    """The same telegrams every time. None has an error."""
    model = model_of(kind)
    return [model.model_validate(data) for data in _CASES[kind]()]
