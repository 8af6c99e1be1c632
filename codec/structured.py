"""Reads denbun's JSON, and hands JMA's XML to its readers."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any, TypeVar

from pydantic import ValidationError

from . import rules
from .findings import DecodeError, Finding, dotted, quote
from .kinds import KINDS, codec_for
from .model import Data, Model, Telegram, Undated, reasons
from .wire.documents import Document, json_documents, xml_documents
from .wire.stream import Form

M = TypeVar("M", bound=Model)


def documents(
    form: Form, chunks: Iterator[bytes], encoding: str | None
) -> Iterator[Document | Finding]:
    return (json_documents if form == "json" else xml_documents)(chunks, encoding)


def telegram_from(
    form: Form, document: Document, month: str | None
) -> tuple[Telegram | None, list[Finding]]:
    """The form "text" stands for XML that was found among telegrams."""
    try:
        if form == "json":
            return telegram_from_json(document, month), []
        from .jmaxml import telegram_from_xml

        return telegram_from_xml(document, among_others=form == "text")
    except DecodeError as error:
        return None, error.findings


def telegram_from_json(document: Document, month: str | None) -> Telegram:
    data = parse_json(document)
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in KINDS:
        message = f"kind: found {quote(kind)}; expected one of {', '.join(KINDS)}"
        raise DecodeError([rules.JSON_VALUE.at(message, document.first_line)])
    if type(version := data.get("version", 1)) is not int or version != 1:
        message = f"version: found {quote(version)}; this release of denbun reads version 1"
        raise DecodeError([rules.JSON_VALUE.at(message, document.first_line)])
    model = codec_for(kind).model
    if month and issubclass(model, Undated) and not data.get("month"):
        document = document._replace(text=json.dumps(data | {"month": month}))
    return model_from_json(model, document)


def model_from_json(model: type[M], document: Document) -> M:
    try:
        # Strict, so that true is not taken for 1, nor "0914" for 914.
        return model.model_validate_json(document.text, strict=True)
    except ValidationError as error:
        raise DecodeError(
            rules.JSON_VALUE.at(f"{dotted(path)}: {why}" if path else why, document.first_line)
            for path, why in reasons(error)
        ) from None


def parse_json(document: Document) -> Data:
    try:
        data: Data = json.loads(document.text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        line = document.first_line + error.lineno - 1
        text = document.text.split("\n")[error.lineno - 1]
        raise DecodeError([rules.JSON_SYNTAX.at(error.msg, line, error.colno, 1, text)]) from None
    except ValueError as error:
        raise DecodeError([rules.JSON_SYNTAX.at(str(error), document.first_line)]) from None
    return data


def _without_repeats(pairs: list[tuple[str, Any]]) -> Data:
    data = dict(pairs)
    if len(data) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise ValueError(f"the key {quote(key)} is given twice")
    return data
