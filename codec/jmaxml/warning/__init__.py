"""VPWW50, VPWW53, VPWW54 and, of 2026, VPWW55 to VPWW61 as a `WarningReport`."""

from .reader import TYPES, read

__all__ = ["TYPES", "read"]
