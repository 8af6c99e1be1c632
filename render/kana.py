"""The katakana text of a marine warning."""

from collections.abc import Iterable, Iterator

from denbun.codec import MarineText, Wwjp60
from denbun.codec.conversion import as_text
from denbun.codec.core import widen
from denbun.codec.marine_text import write

from .forms import Content, Form, Options


def stream(form: Form, telegrams: Iterable[Content], options: Options) -> Iterator[str]:
    """A text keeps its own edition unless one is asked for. WWJP60 is worded in that of 1997."""
    for telegram in telegrams:
        assert isinstance(telegram, Wwjp60 | MarineText)
        if isinstance(telegram, Wwjp60) or options.edition:
            telegram = as_text(telegram, options.edition or 1997)
        text = write(telegram, options.templates)
        yield widen(text) if options.full_width else text
