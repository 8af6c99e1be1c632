"""Writes the next bulletin from what is to be in force, and what the fold has in force now."""

from .bulletins import Request, compose, compose_trusted
from .composer import Composer

__all__ = ["Composer", "Request", "compose", "compose_trusted"]
