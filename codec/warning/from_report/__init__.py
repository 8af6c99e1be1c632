"""Writes a report as a legacy bulletin. Only this step loses anything, and it says what."""

from .bulletin import UnwritableError, bulletin_of

__all__ = ["UnwritableError", "bulletin_of"]
