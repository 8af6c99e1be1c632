"""Words that the status and the page can say in either language.

A `Name` is data from a code table. All else is wording, which stays in the catalogues
(templates/status/ and templates/page/) until the language of the output is known.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from denbun.codec.core import Language
from denbun.codec.warning import places, terms
from denbun.templates import messages

# JMA's titles shorten this hazard, but a sentence needs its whole name.
_IN_FULL = {"土砂": "土砂災害"}


class Name(NamedTuple):
    """A name from a code table or the input. One without a translation has the Japanese twice."""

    ja: str
    en: str

    def said(self, language: Language) -> str:
        return self.ja if language == "ja" else self.en


class Worded(ABC):
    """Words that come from a catalogue or a template. Users' templates may read them as a name."""

    @abstractmethod
    def said(self, language: Language) -> str:
        """The words in one language."""

    @property
    def ja(self) -> str:
        return self.said("ja")

    @property
    def en(self) -> str:
        return self.said("en")


Words: TypeAlias = Name | Worded
NOTHING = Name("", "")


@dataclass(frozen=True)
class CatalogueEntry(Worded):
    """An entry with its values. Any words among these are said in the same language."""

    section: str
    key: str
    values: tuple[tuple[str, object], ...] = ()

    def said(self, language: Language) -> str:
        values = {}
        for name, value in self.values:
            values[name] = value.said(language) if isinstance(value, Name | Worded) else value
        return messages(self.section, language)[self.key].format_map(values)


@dataclass(frozen=True)
class _Joined(Worded):
    parts: tuple[Words, ...]
    # The key of its entry in the catalogue of the status.
    separator: str

    def said(self, language: Language) -> str:
        texts = [part.said(language) for part in self.parts]
        return phrase(self.separator).said(language).join(text for text in texts if text)


def phrase(key: str, /, **values: object) -> CatalogueEntry:
    """A few words from the catalogue of the status."""
    return CatalogueEntry("status/words", key, tuple(values.items()))


def note(key: str, /, **values: object) -> CatalogueEntry:
    """A sentence on what the status may lack, or on what it assumes."""
    return CatalogueEntry("status/notes", key, tuple(values.items()))


def joined(parts: Iterable[Words], separator: str = "comma") -> Words:
    """The parts as one list, without those that are empty."""
    listed = tuple(part for part in parts if part != NOTHING)
    if not listed:
        return NOTHING
    return listed[0] if len(listed) == 1 else _Joined(listed, separator)


def joined_remarks(remarks: Iterable[Words]) -> Words:
    """A remark may itself be a list of towns, so a comma would not set the next one apart."""
    return joined(remarks, "semicolon")


def scope_names(scopes: Iterable[str]) -> Words:
    """The groups of hazards on which JMA's XML reports, as a list."""
    found = [terms.SCOPES[scope] for scope in scopes]
    return joined(Name(_IN_FULL.get(term.kanji, term.kanji), term.english) for term in found)


def office_name(office: str) -> Name:
    return Name(office, places.office_in_english(office) or office)


# Marine warnings and tide reports are listed under JMA's headquarters.
JMA = office_name("気象庁")
