"""Measures memory and growth on large input, and the time that the command takes to start.

`make bench` runs this, and docs/performance.md has the figures. Growth is the time for ten times
the input, as a multiple of the time for the input, so linear growth gives 10.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from datetime import UTC, datetime, timedelta
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

from denbun.codec import decode, encode, validate
from denbun.generate import generate

EXAMPLE = Path(__file__).parents[1] / "examples" / "wwjp60.txt"
DENBUN = str(Path(sys.executable).with_name("denbun"))
# The number of WWJP60 telegrams in thirty years, at seven a day.
THIRTY_YEARS = 77_000
START_UP_ROUNDS = 21
LONG_TELEGRAM_ROUNDS = 15
# macOS gives the peak of memory in bytes, and Linux in kilobytes.
MAXRSS_A_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10

# An installed package has its bytecode, so ours may be cached too.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


class Cost(NamedTuple):
    """What one process took: time on the clock, and its peak of resident memory."""

    seconds: float
    megabytes: float


def run(*command: str) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    # Unlike Popen.wait, wait4 tells the memory of this one child.
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{command} failed")
    return Cost(seconds, usage.ru_maxrss / MAXRSS_A_MEGABYTE)


def run_validate(path: Path) -> Cost:
    return run(DENBUN, "validate", str(path))


def write_archive(path: Path, count: int) -> None:
    """Write a generated fortnight over and over, each telegram with a time of its own."""
    bodies = []
    for telegram in generate("wwjp60", count=100):
        _heading, _title, body = encode(telegram).split("\n", 2)
        bodies.append(body)
    with path.open("w", encoding="utf-8") as file:
        for index, body in enumerate(islice(cycle(bodies), count)):
            at = datetime(1997, 1, 1, tzinfo=UTC) + timedelta(hours=3 * index)
            file.write(f"WWJP60 RJTD {at:%d%H%M}\nWARNING AND SUMMARY {at:%Y%m %d%H%M}\n{body}")


def report_start_up() -> None:
    """Compare validating one telegram with merely importing what denbun depends on."""
    imports = "from pydantic import BaseModel; import jinja2, click"
    bare_seconds, our_seconds = [], []
    for _ in range(START_UP_ROUNDS):
        bare_seconds.append(run(sys.executable, "-c", imports).seconds)
        our_seconds.append(run_validate(EXAMPLE).seconds)
    bare = statistics.median(bare_seconds) * 1e3
    ours = statistics.median(our_seconds) * 1e3
    print(f"start: {ours:.0f} ms against {bare:.0f} ms, {ours / bare:.2f} (target 1.5 or less)")


def mean_seconds_to_validate(text: str, times: int) -> float:
    start = time.perf_counter()
    for _ in range(times):
        validate(text)
    return (time.perf_counter() - start) / times


def report_long_telegram(copies: int) -> None:
    """Compare a telegram with so many copies of the example's warnings, and ten times as many."""
    example = decode(EXAMPLE.read_bytes())
    warnings = dict(example)["warnings"] * copies
    short = encode(example.model_copy(update={"warnings": warnings}))
    long = encode(example.model_copy(update={"warnings": warnings * 10}))
    ratios = []
    for _ in range(LONG_TELEGRAM_ROUNDS):
        short_seconds = mean_seconds_to_validate(short, times=10)
        ratios.append(mean_seconds_to_validate(long, times=1) / short_seconds)
    ratio = statistics.median(ratios)
    print(f"ten times a telegram of {len(warnings)} warnings: {ratio:.1f} (target 11 or less)")


def report_long_file() -> None:
    """Compare an archive of thirty years with a tenth of it."""
    with tempfile.TemporaryDirectory() as folder:
        short, long = Path(folder, "short.txt"), Path(folder, "long.txt")
        write_archive(short, THIRTY_YEARS // 10)
        write_archive(long, THIRTY_YEARS)
        file_megabytes = long.stat().st_size / 1e6
        # The short file is timed before and after the long one, so that both meet the same noise.
        short_seconds = [run_validate(short).seconds for _ in range(5)]
        cost = run_validate(long)
        short_seconds += [run_validate(short).seconds for _ in range(5)]
    ratio = cost.seconds / statistics.mean(short_seconds)
    print(
        f"{THIRTY_YEARS:,} telegrams, {file_megabytes:.0f} MB: "
        f"{cost.seconds:.0f} s, peak {cost.megabytes:.0f} MB"
    )
    print(f"ten times the file: {ratio:.1f} (target 11 or less)")


if __name__ == "__main__":
    report_start_up()
    report_long_file()
    report_long_telegram(copies=1)
    report_long_telegram(copies=19)
