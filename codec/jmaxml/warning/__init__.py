"""VPWW50, VPWW53, VPWW54 and, of 2026, VPWW55 to VPWW61 as a `WarningReport`.

reader.py reads the whole, and calls the others:

- items.py reads the lists of places, words.py the words of each kind, and properties.py what is
  expected under it, with times.py, amounts.py and notes.py.
- places.py works out where each place lies, and notice.py adds the levels in a copy's notice.
- accounts.py reports whatever is left.
"""

from .reader import TYPES, read

__all__ = ["TYPES", "read"]
