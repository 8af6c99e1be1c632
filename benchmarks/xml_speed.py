"""Times `read` on JMA's warning XML (VPWW53 to VPWW61) beside a bare parse of the same bytes.

Both run under `timeit`, and take turns. Each figure is the CPU time of the best round, since other
work on the machine can only add time. The caches that remember a bulletin's text are emptied before
each reading, so that every file is read as if it were new.
"""

import io
import os
import re
import time
import timeit
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from denbun.codec import read
from denbun.codec.warning.details import grammar, reader

ROUNDS = 9
TARGET = 8
SAMPLES = Path(os.environ.get("DENBUN_JMA_SAMPLES", Path(__file__).parents[2] / "shared" / "jma"))
WARNING_XML = re.compile("VPWW(?:5[3-9]|6[01])")


class Timing(NamedTuple):
    name: str
    read_seconds: float
    parse_seconds: float

    @property
    def ratio(self) -> float:
        return self.read_seconds / self.parse_seconds


def empty_caches() -> None:
    for module in (grammar, reader):
        for function in vars(module).values():
            if hasattr(function, "cache_clear"):
                function.cache_clear()


def measure(path: Path) -> Timing:
    data = path.read_bytes()
    reading = timeit.Timer(lambda: list(read(io.BytesIO(data))), empty_caches, time.process_time)
    parsing = timeit.Timer(lambda: ElementTree.fromstring(data), timer=time.process_time)
    read_times, parse_times = [], []
    for _ in range(ROUNDS):
        read_times.append(reading.timeit(1))
        parse_times.append(parsing.timeit(1))
    return Timing(path.name, min(read_times), min(parse_times))


def main() -> None:
    paths = [path for path in sorted(SAMPLES.rglob("*.xml")) if WARNING_XML.search(path.name)]
    if not paths:
        print(f"Skipped: JMA's samples are not in {SAMPLES}. Set DENBUN_JMA_SAMPLES.")
        return
    timings = [measure(path) for path in paths]
    together = Timing(
        f"all {len(timings)} files",
        sum(timing.read_seconds for timing in timings),
        sum(timing.parse_seconds for timing in timings),
    )
    worst = max(timings, key=lambda timing: timing.ratio)
    print(f"| warning XML | `read` | `fromstring` | times as long (target {TARGET}) |")
    print("|---|--:|--:|--:|")
    for timing in (together, worst._replace(name=f"the worst, {worst.name}")):
        times = f"{timing.read_seconds * 1000:.1f} ms | {timing.parse_seconds * 1000:.2f} ms"
        print(f"| {timing.name} | {times} | {timing.ratio:.1f} |")


if __name__ == "__main__":
    main()
