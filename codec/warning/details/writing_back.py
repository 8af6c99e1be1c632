"""Makes sure that details which were built by hand come back from their body as they are."""

from collections.abc import Iterator

from ...core.model import Difference, Refusal, differences
from ..tables.places import municipality
from .model import Details, Place
from .reader import read_body
from .terms import REFUSAL
from .writer import write_body

# These fields say how the text is laid out, and nothing about the weather. They may come back
# changed: `compact`, for one, leaves no trace in a body with a single place.
_LAYOUT_FIELDS = {"spacing", "columns", "after", "compact", "emergency_column", "zero_padded"}
# The reader looks these up by a municipality's name, so they may come back though not given.
_LOOKED_UP_FIELDS = ("code", "area")


def completed(details: Details) -> Details:
    """With the name of each municipality that was given by its code."""
    if all(place.name for place in details.places):
        return details
    return details.model_copy(update={"places": tuple(map(_named, details.places))})


def _named(place: Place) -> Place:
    row = municipality(place.code or "")
    if place.name or row is None:
        return place
    return place.model_copy(update={"name": row.name})


def refusals(details: Details, office: str) -> list[Refusal]:
    """Why the details cannot be written as a body. Empty if they can."""
    return list(_missing_values(details)) or list(_changed_values(details, office))


def _missing_values(details: Details) -> Iterator[Refusal]:
    """What the model leaves optional, and the layout cannot be written without."""
    for index, place in enumerate(details.places):
        if place.name is None:
            yield Refusal(("places", index, "name"), REFUSAL("name"))
        if details.layout == "titles" and not place.kinds:
            yield Refusal(("places", index, "kinds"), REFUSAL("kinds"))
        if details.layout != "areas":
            continue
        for number, entry in enumerate(place.kinds):
            if entry.status is None:
                yield Refusal(("places", index, "kinds", number, "status"), REFUSAL("status"))


def _changed_values(details: Details, office: str) -> Iterator[Refusal]:
    """What is different after the body has been written and read again."""
    again = read_body(write_body(details), office).details
    if again == details:
        return
    for change in differences(details, again):
        if not _is_harmless(change, details):
            yield change.refusal("warning")


def _is_harmless(change: Difference, details: Details) -> bool:
    if change.path == ("layout",):
        # Only the first line of a place shows the layout.
        return not details.places
    was_looked_up = change.old is None and change.path[-1] in _LOOKED_UP_FIELDS
    return was_looked_up or not _LAYOUT_FIELDS.isdisjoint(change.path)
