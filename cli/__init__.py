"""The `denbun` command: arguments, files and exit codes.

commands/ has a module for each command. The modules beside it are what the commands share:

    options.py, option_types.py   the common options, and the checks on their values
    group.py, help.py             help and usage errors in the user's language
    run.py                        one run of a command: its inputs, its output, its exit status
    files.py, zips.py             finding and opening the inputs, and writing the output file
    best_track_input.py           reading the file of real storms for `generate`
    kit_folder.py                 writing the conformance kit into a folder
    terminal.py                   findings, messages and progress on standard error
"""

import atexit
import gc
import os
import signal
import sys
from typing import NoReturn

__all__ = ["main"]

# How many objects may be made between two runs of the garbage collector. Python's default is far
# lower, and would have it search again and again while a kind is loaded on first use.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main() -> NoReturn:
    """Runs the command line and exits. An error becomes one line of text, never a traceback."""
    # Loading is most of a short run. Searching for pydantic plugins, and for garbage among
    # modules and classes, would add a fifth to it. So both are turned off before the imports.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    gc.disable()
    from .commands import denbun
    from .run import EXIT_WRONG_USE, exit_status_for
    from .terminal import say

    # Frozen objects are never searched again. They are frozen once more on exit, when a last
    # collection would free nothing that the system does not.
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    gc.enable()

    # An exception, unlike the default action, lets -o remove its unfinished file.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(exit_status_for(number)))
    # The output is UTF-8 whatever the locale.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        denbun(prog_name="denbun")
    except (OSError, ImportError) as error:
        say(f"denbun: {error}")
    except MemoryError:
        say("denbun: out of memory")
    except Exception as error:
        if os.environ.get("DENBUN_TRACEBACK"):
            raise
        say(f"denbun: internal error ({type(error).__name__}: {error}); try DENBUN_TRACEBACK=1")
    sys.exit(EXIT_WRONG_USE)
