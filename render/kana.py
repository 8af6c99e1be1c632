"""The katakana text of a marine warning."""

from collections.abc import Iterable, Iterator

from denbun.codec import MarineText, Wwjp60
from denbun.codec.conversion.changes import Changes
from denbun.codec.conversion.to_text import to_text
from denbun.codec.kana import widen
from denbun.codec.marine_text.writer import write
from denbun.codec.model import FROM_WIRE

from .forms import Form, Item, Options


def stream(form: Form, items: Iterable[Item], options: Options) -> Iterator[str]:
    for telegram, *_ in items:
        assert isinstance(telegram, Wwjp60 | MarineText)
        if isinstance(telegram, Wwjp60) or options.edition:
            data = to_text(telegram, options.edition or 1997, Changes())
            telegram = MarineText.model_validate(data, context=FROM_WIRE)
        text = write(telegram, options.templates)
        yield widen(text) if options.full_width else text
