"""VPZU50 to VPZU53, the marine warnings, as drafts of the katakana text.

reader.py reads the report, items.py one Item of it, and parts.py the values in an item. restated.py
compares what the report says twice.
"""

from .reader import read

__all__ = ["read"]
