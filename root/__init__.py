"""The Japan Meteorological Agency's legacy telegrams.

This is the package `denbun` itself. It offers the four main functions of `denbun.codec`, which has
many more. The folders beside root/ are installed as its subpackages: see pyproject.toml.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from denbun.codec import decode, encode, read, validate

    __version__: str

__all__ = ["__version__", "decode", "encode", "read", "validate"]


def __getattr__(name: str) -> object:
    """Loads a name on first use, so that `cli.main` can tune Python before the codec loads."""
    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(".codec", __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
