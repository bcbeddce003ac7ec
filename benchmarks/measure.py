"""Timing whole processes, and a fresh installation to time."""

import os
import subprocess
import sys
import time
import venv
from pathlib import Path
from statistics import median
from typing import NamedTuple

HERE = Path(__file__).resolve().parent


class Run(NamedTuple):
    """Wall-clock and processor seconds, peak resident MiB, and standard output."""

    seconds: float
    cpu: float
    peak: float
    output: str


def run(*command: object) -> Run:
    """Run a command that must succeed. A file that it writes with -o is removed first, off the clock."""
    if "-o" in command:
        Path(str(command[command.index("-o") + 1])).unlink(missing_ok=True)
    start = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    seconds = time.perf_counter() - start
    if process.returncode:
        sys.exit(f"status {process.returncode} from {process.args}\n{output}")
    peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Run(seconds, usage.ru_utime + usage.ru_stime, peak, output)


def in_turns(rounds: int, *commands: tuple[object, ...]) -> list[Run]:
    """Run the commands in turn, so that all meet the same load. Give median times and the highest peak."""
    runs = zip(*([run(*command) for command in commands] for _ in range(rounds)))
    return [
        Run(median(seconds), median(cpu), max(peaks), outputs[0])
        for seconds, cpu, peaks, outputs in (zip(*same) for same in runs)
    ]


def install(folder: Path) -> Path:
    """Install the checkout in a new virtual environment, and return its folder of commands."""
    venv.create(folder, with_pip=True, symlinks=True)
    run(folder / "bin/python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", HERE.parent)
    return folder / "bin"


def compile_baseline(target: Path, *flags: str) -> Path:
    """Compile the C baseline with $CC, or else `cc`."""
    run(os.environ.get("CC", "cc"), "-O3", "-march=native", *flags, "-o", target, HERE / "baseline.c")
    return target
