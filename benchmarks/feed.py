"""Measures the commands on a storm's traffic: the generated typhoon feed, in a new process each.

`make bench` runs this, and docs/performance.md has the figures. With `--against COMMAND`, another
`denbun` is run in turn with this one, on the same file, and the ratios are printed too.

Times are CPU time, the best of several rounds, since that suffers least from other work on the
machine, and leaves out a first run that had to write its bytecode. The long file is ten different
weeks, so that no telegram in it is a repeat. It is read only once by each command.
"""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

DENBUN = str(Path(sys.executable).with_name("denbun"))
GENERATE = ["generate", "feed", "--scenario", "typhoon"]
WEEKS = 10
FIRST_DAY = date(2019, 7, 2)
# A feed lasts about a week, so this keeps each storm clear of the next.
BETWEEN_STORMS = timedelta(days=10)
# macOS gives the peak of memory in bytes, and Linux in kilobytes.
MAXRSS_A_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10

# An installed package has its bytecode, so ours may be cached too.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


class Cost(NamedTuple):
    """What one process took: CPU time, and its peak of resident memory."""

    seconds: float
    megabytes: float


class Case(NamedTuple):
    name: str
    arguments: list[str]
    # How many times as fast as release 1.1.0 it is meant to be.
    target: int


def run(*command: str) -> Cost:
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    # Unlike Popen.wait, wait4 tells what this one child has used.
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"exit status {process.returncode} from: {shlex.join(command)}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / MAXRSS_A_MEGABYTE)


def generated(*options: str) -> bytes:
    return subprocess.run([DENBUN, *GENERATE, *options], capture_output=True, check=True).stdout


def generated_week(week: int) -> bytes:
    start = FIRST_DAY + week * BETWEEN_STORMS
    return generated("--seed", str(week), "--start", str(start))


def write_weeks(path: Path) -> None:
    """Nothing is being timed meanwhile, so the weeks are made on all cores."""
    with path.open("wb") as file, ThreadPoolExecutor(os.cpu_count()) as pool:
        file.writelines(pool.map(generated_week, range(WEEKS)))


def report_speed(case: Case, other: str | None, rounds: int) -> None:
    ours, theirs = [], []
    for _ in range(rounds):
        ours.append(run(DENBUN, *case.arguments).seconds)
        if other:
            theirs.append(run(other, *case.arguments).seconds)
    line = f"{case.name}: {min(ours):.2f} s"
    if other:
        line += (
            f" against {min(theirs):.2f} s, {min(theirs) / min(ours):.2f} times as fast"
            f" (target {case.target} against release 1.1.0)"
        )
    print(line, flush=True)


def report_growth(command: str, week: Path, weeks: Path, rounds: int) -> None:
    short = min(run(DENBUN, command, str(week)) for _ in range(rounds))
    long = run(DENBUN, command, str(weeks))
    size = weeks.stat().st_size / week.stat().st_size
    print(
        f"{command}, {WEEKS} weeks ({size:.1f} times the bytes): "
        f"{long.seconds / short.seconds:.1f} times the time (target 11 or less), "
        f"peak {long.megabytes:.0f} MB (target under 150)",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the commands on the typhoon feed.")
    parser.add_argument("--against", metavar="COMMAND", help="the path of another denbun")
    parser.add_argument("--rounds", type=int, default=3, help="runs of which the best counts")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be 1 or more")
    with tempfile.TemporaryDirectory() as folder:
        week, weeks = Path(folder, "week.bin"), Path(folder, "weeks.bin")
        week.write_bytes(generated())
        print(f"the typhoon feed: {week.stat().st_size / 1e6:.1f} MB")
        cases = [
            Case("validate", ["validate", str(week)], target=3),
            Case("the page", ["render", "--as", "html", str(week)], target=2),
            Case("generate", GENERATE, target=2),
        ]
        for case in cases:
            report_speed(case, options.against, options.rounds)
        write_weeks(weeks)
        for command in ("validate", "status"):
            report_growth(command, week, weeks, options.rounds)


if __name__ == "__main__":
    main()
