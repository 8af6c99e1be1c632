"""Measures memory and growth on large input, and the time that the command takes to start."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from datetime import UTC, datetime, timedelta
from itertools import cycle, islice
from pathlib import Path

from denbun.codec import decode, encode, validate
from denbun.generate import generate

EXAMPLE = Path(__file__).parents[1] / "examples" / "wwjp60.txt"
DENBUN = str(Path(sys.executable).with_name("denbun"))
THIRTY_YEARS = 77_000
# An installed package has its bytecode, so ours may be cached too.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


def run(*command: str) -> tuple[float, float]:
    """Seconds, and the peak of resident memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def archive(path: Path, count: int) -> None:
    """A generated fortnight over and over, each telegram with a time of its own."""
    bodies = [encode(telegram).split("\n", 2)[2] for telegram in generate("wwjp60", count=100)]
    with path.open("w", encoding="utf-8") as file:
        for index, body in enumerate(islice(cycle(bodies), count)):
            at = datetime(1997, 1, 1, tzinfo=UTC) + timedelta(hours=3 * index)
            file.write(f"WWJP60 RJTD {at:%d%H%M}\nWARNING AND SUMMARY {at:%Y%m %d%H%M}\n{body}")


def start_up() -> None:
    baseline = [sys.executable, "-c", "from pydantic import BaseModel; import jinja2, click"]
    pairs = [(run(*baseline)[0], run(DENBUN, "validate", str(EXAMPLE))[0]) for _ in range(21)]
    bare, ours = (statistics.median(times) * 1e3 for times in zip(*pairs, strict=True))
    print(f"start: {ours:.0f} ms against {bare:.0f} ms, {ours / bare:.2f} (target 1.5 or less)")


def one_long_telegram(copies: int) -> None:
    example = decode(EXAMPLE.read_bytes())
    warnings = dict(example)["warnings"]
    sizes = [warnings * copies, warnings * copies * 10]
    texts = [encode(example.model_copy(update={"warnings": size})) for size in sizes]
    ratios = []
    for _ in range(15):
        marks = [time.perf_counter()]
        for text in [texts[0]] * 10 + texts[1:]:
            validate(text)
            marks.append(time.perf_counter())
        ratios.append(10 * (marks[11] - marks[10]) / (marks[10] - marks[0]))
    ratio = statistics.median(ratios)
    print(f"ten times a telegram of {len(sizes[0])} warnings: {ratio:.1f} (target 11 or less)")


def one_long_file() -> None:
    """The short file is timed ten times around the long one, so both meet the same noise."""
    with tempfile.TemporaryDirectory() as folder:
        short, long = Path(folder, "short.txt"), Path(folder, "long.txt")
        archive(short, THIRTY_YEARS // 10)
        archive(long, THIRTY_YEARS)
        runs = [run(DENBUN, "validate", str(path)) for path in [*[short] * 5, long, *[short] * 5]]
        (seconds, megabytes), size = runs.pop(5), long.stat().st_size / 1e6
    ratio = seconds / statistics.mean(seconds for seconds, _ in runs)
    print(f"{THIRTY_YEARS:,} telegrams, {size:.0f} MB: {seconds:.0f} s, peak {megabytes:.0f} MB")
    print(f"ten times the file: {ratio:.1f} (target 11 or less)")


if __name__ == "__main__":
    start_up()
    one_long_file()
    one_long_telegram(1)
    one_long_telegram(19)
