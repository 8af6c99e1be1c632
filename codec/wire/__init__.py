"""From bytes to the text of single telegrams, and back. It knows no kind, only `Headings`.

Reading goes through stream.py, prefixed.py, lexer.py, frames.py and texts.py in turn, or from
stream.py to documents.py for JSON and XML. envelopes.py writes. The messages of a socket are in
messages.py, contents.py and bch.py, which serve both the reader of captures and a live connection.
"""

from .bch import BCH_BYTES
from .charsets import canonical_name, text_of
from .compression import PackingError, is_zip, zip_members
from .contents import Contents, RecentMessages, unwrap, wrap_jma, wrap_wmo
from .documents import documents
from .envelopes import Framing, SequenceDigits, frame
from .frames import frames
from .headings import HeadingPattern, Headings
from .limits import DOCUMENT_BYTES, TELEGRAM_BYTES
from .messages import (
    HEALTH_CHECK,
    PREFIX_BYTES,
    SOCKET_TYPES,
    MessageParser,
    PrefixedMessage,
    Protocol,
    ProtocolError,
    quoted,
)
from .stream import JSON, XML, Stream, chunks_of, readable_text, unpack, whole_text
from .texts import Text, texts

__all__ = [
    "BCH_BYTES", "DOCUMENT_BYTES", "HEALTH_CHECK", "JSON", "PREFIX_BYTES", "SOCKET_TYPES",
    "TELEGRAM_BYTES", "XML", "Contents", "Framing", "HeadingPattern", "Headings", "MessageParser",
    "PackingError", "PrefixedMessage", "Protocol", "ProtocolError", "RecentMessages",
    "SequenceDigits", "Stream", "Text", "canonical_name", "chunks_of", "documents", "frame",
    "frames", "is_zip", "quoted", "readable_text", "text_of", "texts", "unpack", "unwrap",
    "whole_text", "wrap_jma", "wrap_wmo", "zip_members",
]  # fmt: skip
