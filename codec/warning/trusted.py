"""Builds a bulletin without reading it back.

A bulletin that is built in the ordinary way writes its details and reads them back, and then does
the same with its whole text. That guards against what users can put in it. Code that takes every
word from denbun's own tables may skip both, if a test builds its bulletins the ordinary way too.
So may code that reads the bulletin back itself, as from_report/building.py does.
"""

from collections.abc import Mapping

from ..core.model import FROM_WIRE
from .details.model import Details
from .details.writer import write_body
from .model import WarningBulletin


def trusted_bulletin(
    fields: Mapping[str, object], details: Details | None = None
) -> WarningBulletin:
    """Each field is still validated by itself. Every place of the details must have its name."""
    if details is not None:
        fields = {**fields, "body": write_body(details) or None}
    return WarningBulletin.model_validate(fields, context=FROM_WIRE)
