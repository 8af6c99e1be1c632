"""VPWW50, VPWW53, VPWW54 and, of 2026, VPWW55 to VPWW61 as a `WarningReport`.

reader.py reads the whole, and calls the others:

- items.py reads the lists of places, words.py the words of each kind, and properties.py what is
  expected under it, with times.py, amounts.py and notes.py.
- places.py works out where each place lies.
- notice.py adds the levels that only the XML's <Notice> element names. A VPWW53 or VPWW54 has
  these when it is a *copy*, which repeats the formats of 2026 in less detail.
  notice_lines.py reads the lines of that element.
- accounts.py reports whatever is left.
"""

from .reader import TYPES, read

__all__ = ["TYPES", "read"]
