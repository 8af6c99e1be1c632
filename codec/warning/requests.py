"""Reads requests for bulletins, and answers a series of them."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO, NamedTuple

from pydantic import ValidationError

from .. import rules
from ..findings import DecodeError, Finding, dotted
from ..model import Telegram, reasons
from ..months import Calendar
from ..reading import records
from ..structured import model_from_json, parse_json, telegram_from_json
from ..wire.charsets import canonical_name
from ..wire.documents import json_documents
from ..wire.stream import PackingError, chunks_of, open_chunks
from .areas import areas_of
from .checks import by_district
from .composing import Request, compose
from .model import WarningBulletin


class Entry(NamedTuple):
    """A request, a telegram, or neither if there is an error."""

    content: Request | Telegram | None
    findings: list[Finding]
    line: int


def read_entries(stream: BinaryIO, encoding: str | None) -> Iterator[Entry]:
    """A JSON object without a `kind` is a request. All else is read as by `read`."""
    try:
        form, chunks, encoding = open_chunks(
            chunks_of(stream), encoding and canonical_name(encoding)
        )
    except PackingError as error:
        yield Entry(None, [rules.PACKING.at(str(error))], 1)
        return
    if form != "json":
        yield from (
            Entry(r.telegram, r.findings, r.line) for r in records(chunks, encoding, Calendar(None))
        )
        return
    for document in json_documents(chunks, encoding):
        if isinstance(document, Finding):
            yield Entry(None, [document], document.line)
            continue
        try:
            is_telegram = "kind" in parse_json(document)
            content = (
                telegram_from_json(document, None)
                if is_telegram
                else model_from_json(Request, document)
            )
            yield Entry(content, [], document.first_line)
        except DecodeError as error:
            yield Entry(None, error.findings, document.first_line)


class Desk:
    """Remembers what each district has in force, from earlier bulletins and from its own."""

    def __init__(self, earlier: Iterable[WarningBulletin]) -> None:
        self.given = list(earlier)
        self.written: dict[str, WarningBulletin] = {}

    def answer(self, request: Request) -> list[WarningBulletin]:
        """Raises DecodeError if the request cannot be met."""
        served = areas_of(request.office, request.issued).keys()
        previous = [
            b for b in self.given if served & by_district(b).keys() or b.office == request.office
        ]
        previous += [bulletin for code, bulletin in self.written.items() if code in served]
        try:
            bulletins = compose(previous=previous, **dict(request))
        except ValidationError as error:
            messages = (f"{dotted(path)}: {why}" for path, why in reasons(error))
            raise DecodeError(map(rules.UNMET.at, messages)) from None
        except ValueError as error:
            raise DecodeError([rules.UNMET.at(str(error))]) from None
        self.written |= {code: bulletin for bulletin in bulletins for code in by_district(bulletin)}
        return bulletins
