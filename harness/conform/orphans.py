"""Ends the processes that a receiver leaves behind outside its process group.

receiver.py kills the group after each case, but a daemon leaves its group and survives that. On
Linux a process can ask to be a "subreaper": a descendant whose parent dies then becomes its child,
and so can be found and killed. On other systems this module does nothing.
"""

import ctypes
import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

# The number of this option of prctl(2), from <linux/prctl.h>.
_PR_SET_CHILD_SUBREAPER = 36


class OrphanReaper:
    """Makes this process adopt its orphaned descendants, until `close` is called."""

    def __init__(self) -> None:
        # The children that were there before are not the receiver's.
        self._spared = _child_pids()
        _set_subreaper(True)

    def kill_orphans(self) -> None:
        """Kills every child that came since the start. No receiver may be running."""
        # Killing an orphan makes orphans of its own children, so this goes on until none is left.
        while orphans := _child_pids() - self._spared:
            for pid in orphans:
                try:
                    os.kill(pid, signal.SIGKILL)
                    os.waitpid(pid, 0)
                except OSError:  # It runs as another user, so we may not kill it.
                    self._spared.add(pid)

    def close(self) -> None:
        self.kill_orphans()
        _set_subreaper(False)


def _set_subreaper(is_on: bool) -> None:
    if sys.platform == "linux":
        libc = ctypes.CDLL(None)
        unused = ctypes.c_ulong(0)
        libc.prctl(_PR_SET_CHILD_SUBREAPER, ctypes.c_ulong(is_on), unused, unused, unused)


def _child_pids() -> set[int]:
    """The ids of the children of this process."""
    if sys.platform != "linux":
        return set()
    own_pid = os.getpid()
    children = set()
    for name in os.listdir("/proc"):
        # Not every entry is a process, and a process may end while it is being read.
        with suppress(OSError, ValueError, IndexError):
            pid = int(name)
            if _parent_of(pid) == own_pid:
                children.add(pid)
    return children


def _parent_of(pid: int) -> int:
    # The file reads "pid (name) state parent ...", and the name may hold blanks and brackets.
    stat = Path(f"/proc/{pid}/stat").read_bytes()
    fields_after_name = stat.rpartition(b")")[2].split()
    return int(fields_after_name[1])
