"""Sentences from the catalogues, templates/*/messages.en.toml and their translations.

An entry is a format string. `{x!q}` quotes a piece of the input, and `{x!w}` looks a word up in
the section `words`. A value that is a list is joined with commas, and a message within a message is
translated.
"""

import re
from collections.abc import Mapping
from string import Formatter
from typing import NamedTuple, Self

from denbun.templates import Language, messages

# A rule's source among JMA's technical notices: "notice 17 ②" or "notices 45 and 185".
_CLAUSE = re.compile(r"notices? (?P<first>[0-9]+)(?: and (?P<second>[0-9]+))?(?P<part>.*)")
# A longer piece of the input is cut short in a message. This is our own choice.
_LONGEST_QUOTE = 60
_ELLIPSIS = "..."

# What can drive a terminal, turn the direction of a text, or not be encoded.
UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


class Message(str):
    """An English sentence that remembers its entry and its values, so that it can be translated."""

    section: str
    key: str
    values: Mapping[str, object]

    def __new__(cls, section: str, key: str, values: Mapping[str, object]) -> Self:
        self = super().__new__(cls, _in_english(section, key, values))
        self.section, self.key, self.values = section, key, values
        return self

    def __reduce__(self) -> tuple[object, ...]:
        """Let pickle and copy build it again, which they cannot do from the string alone."""
        return Message, (self.section, self.key, self.values)


class Wording(NamedTuple):
    """A section of a catalogue. Call it with the key of an entry and its values."""

    section: str

    def __call__(self, key: str, /, **values: object) -> Message:
        return Message(self.section, key, values)


def translate(text: str, language: Language) -> str:
    """A message in a language. Any other text stays as it is."""
    if language == "en" or not isinstance(text, Message):
        return text
    try:
        return _EntryFormatter(language).fill(text.section, text.key, text.values)
    except KeyError:
        # A gap in a catalogue must not cost the finding, so it is given in English.
        return text


def translate_clause(clause: str, language: Language) -> str:
    """A reference such as "notices 45 and 185" or "notice 17 ①", in a language."""
    if language == "en":
        return clause
    match = _CLAUSE.fullmatch(clause)
    if match is None:
        return messages("words", language).get(clause, clause)
    numbers = [number for number in match.group("first", "second") if number]
    notices = [Message("common", "notice", {"number": number}) for number in numbers]
    values = {"notices": notices, "part": match["part"]}
    return _EntryFormatter(language).fill("common", "clause", values)


def reason(error: Exception) -> str:
    """What an exception says, as a message if it was raised with one."""
    if error.args and isinstance(error.args[0], Message):
        return error.args[0]
    return str(error)


def quote(value: object) -> str:
    """A piece of the input for a message: short, and with control characters escaped."""
    # `repr` escapes the full-width blank too, which kanji text is full of.
    text = repr(value).replace("\\u3000", "\u3000")
    if len(text) <= _LONGEST_QUOTE:
        return text
    return text[: _LONGEST_QUOTE - len(_ELLIPSIS)] + _ELLIPSIS


def _in_english(section: str, key: str, values: Mapping[str, object]) -> str:
    """An entry with its values. Python's own formatting is far faster, and serves most entries."""
    entry = messages(section, "en")[key]
    has_conversion = "!" in entry
    has_list = any(isinstance(value, list) for value in values.values())
    if has_conversion or has_list:
        return _EntryFormatter("en").fill(section, key, values)
    return entry.format_map(values)


class _EntryFormatter(Formatter):
    """Fills the entries of one language's catalogues, with the conversions !q and !w."""

    def __init__(self, language: Language) -> None:
        self.language = language

    def fill(self, section: str, key: str, values: Mapping[str, object]) -> str:
        return self.vformat(messages(section, self.language)[key], (), values)

    def convert_field(self, value: object, conversion: str | None) -> object:
        if conversion == "w":
            return messages("words", self.language).get(str(value), value)
        if conversion == "q":
            return quote(value)
        return super().convert_field(value, conversion)

    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, list):
            items = (self.format_field(item, format_spec) for item in value)
            return messages("words", self.language)["comma"].join(items)
        if isinstance(value, Message):
            value = translate(value, self.language)
        return format(value, format_spec)
