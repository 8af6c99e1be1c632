"""Check a file of any size, one telegram at a time."""

import sys
from pathlib import Path

from denbun.codec import Archive, read

path = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_name("tide.pasted.txt")
archive = Archive()  # It remembers earlier telegrams, for the rules across them.
sound = 0
with path.open("rb") as stream:
    for record in read(stream):
        if record.telegram is not None:  # A telegram with an error has only findings.
            sound += 1
        for finding in record.findings + archive.check(record):
            print(f"{path.name}:{finding}")
print(f"{sound} sound telegrams")
