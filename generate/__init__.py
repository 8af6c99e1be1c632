"""Test telegrams: realistic series, whole feeds, corner cases, and faults with a known answer."""

from .best_track import from_best_track, read_best_track
from .corners import corners
from .faults import Fault, faults
from .scenarios import feed
from .stories import generate
from .suite import suite

__all__ = ["Fault", "corners", "faults", "feed", "from_best_track", "generate", "suite"]
# This one is here for the command line, and is not part of the public interface.
__all__ += ["read_best_track"]
