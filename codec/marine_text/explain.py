"""For `denbun explain`: each sentence of the katakana text beside its meaning.

The telegram is written again, and each sentence is read by grammar.py. The fields that it gives
are then put into words from templates/marine_text/messages.*.toml.
"""

from collections.abc import Iterator, Mapping

from ..core.codec import Gloss
from ..core.findings import corrected
from ..core.messages import Wording
from ..marine.dictionary import term
from .grammar import Meaning, meaning_of
from .model import MarineText
from .rules import FIELD
from .writer import END, write_sentences

_SAY = Wording("marine-text/explain")
_VALUE = Wording("marine-text/value")
# A sentence with one of these roles is explained by its values alone, with no topic before them.
_ROLES_WITHOUT_TOPIC = {"update", "state", "section", "gales"}
# The dictionary's family for a field, where its name differs. The second table is for fields whose
# family depends on the part that they are in.
_FAMILIES = {"cause": "type", "direction": "wind-direction", "front": "near-front"}
_FAMILIES_WITHIN = {
    ("fronts", "type"): "front",
    ("former", "type"): "former-type",
    ("place", "name"): "place",
    ("places", "name"): "place",
}


def explain(telegram: MarineText) -> Iterator[Gloss]:
    """The heading, and then each sentence."""
    heading, *rest = write_sentences(telegram)
    kind = _SAY("extra-heading" if telegram.extra else "heading")
    yield Gloss(heading, corrected(kind, telegram.correction))
    for written in rest:
        # The title and its time are written together, but are two sentences.
        for sentence in written.split(END)[:-1]:
            meaning = meaning_of("".join(sentence.split()))
            yield Gloss(sentence + END, _describe(meaning) if meaning else _SAY("unknown"))


def _describe(meaning: Meaning) -> str:
    if meaning.role == "title":
        return _SAY("extra-title" if meaning.fields["extra"] else "title")
    if meaning.role == "warning":
        named = meaning.fields.get("warning_class")
        return _SAY("class", named=term("class", named)) if named else _SAY("no-class")

    values = _describe_fields(meaning.fields)
    if meaning.time:
        key = "forecast-time" if meaning.role == "forecast" else "time"
        values.insert(0, _VALUE(key, time=meaning.time))

    # A sentence on an area without figures shows its topic by the classes that it can stand under.
    if meaning.classes == (None,):
        return _SAY("caution", values=values)
    if len(meaning.classes) > 1:
        topic = _SAY("strong-winds")
    elif meaning.classes:
        topic = _SAY(str(meaning.classes[0]))
    elif meaning.role in _ROLES_WITHOUT_TOPIC:
        return _SAY("values", values=values)
    else:
        topic = _SAY(meaning.role)
    return _SAY("topic", topic=topic, values=values) if values else topic


def _describe_fields(fields: Mapping[str, object], within: str = "") -> list[str]:
    """A phrase for each field of a draft. `within` is the field that holds the draft itself."""
    if "latitude_deg" in fields:
        north = float(str(fields["latitude_deg"]))
        east = float(str(fields["longitude_deg"]))
        return [_VALUE("west" if east < 0 else "east", north=north, along=abs(east))]
    return [_describe_field(key, value, within) for key, value in fields.items()]


def _describe_field(key: str, value: object, within: str) -> str:
    if isinstance(value, list) and key == "extra_warning":
        return _describe_value(key, value[0], within)  # A sentence gives only one mark.
    if not isinstance(value, dict | list):
        return _describe_value(key, value, within)

    parts = value if isinstance(value, list) else [value]
    phrases = []
    for part in parts:
        phrases += _describe_fields(part, within=key)
    # Several values are set off from their neighbours. A position counts as one value.
    if len(value) > 1 and "latitude_deg" not in value:
        form = "nested"
    else:
        form = "plain" if phrases else "bare"
    return _VALUE(form, field=FIELD(key), values=phrases)


def _describe_value(key: str, value: object, within: str) -> str:
    """A figure stands as it is, and a word is looked up in the dictionary."""
    if not isinstance(value, str):
        return _VALUE(key, value=value)
    family = _FAMILIES_WITHIN.get((within, key)) or _FAMILIES.get(key) or key.replace("_", "-")
    return _VALUE(key, value=term(family, value))
