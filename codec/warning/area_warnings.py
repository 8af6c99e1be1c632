"""What a code line and its title line say of an area.

This is a part of the bulletin in model.py. It stands apart because model.py imports
statements.py, which needs it too.
"""

from typing import Annotated

from pydantic import Field

from ..core.dateline import Name
from ..core.model import Model
from .tables.hazards import TITLE_OF, Kinds, by_level


class AreaWarnings(Model):
    """What is in force in an area or, if `cancelled`, what was.

    A kind may also be given by its kanji name or its code. A cancelled area has the code of its
    district, as on the wire. `code` is None in a bulletin that was copied without its code lines.
    """

    code: Annotated[str, Field(pattern="^[0-9]{4}$")] | None = None
    name: Name
    kinds: Kinds = ()
    cancelled: bool = False
    unknown_codes: tuple[Annotated[str, Field(pattern="^[0-9]{2}$")], ...] = ()
    unknown_titles: tuple[Annotated[str, Field(pattern=".(警報|注意報)$")], ...] = ()

    @property
    def titles(self) -> list[str]:
        """The kanji names of its kinds, the unknown ones last: 大雨警報."""
        return [TITLE_OF[kind] for kind in self.kinds] + list(self.unknown_titles)

    @property
    def has_warning(self) -> bool:
        """Whether any of its kinds is graver than an advisory."""
        return any(title.endswith("警報") for title in self.titles)

    def by_level(self) -> dict[str, list[str]]:
        """Its hazards under the word for their level, as a title line groups them."""
        return by_level(self.titles)
