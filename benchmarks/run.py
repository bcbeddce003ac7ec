"""Measure ksnake beside its baselines. The exit status is 1 if a target is missed.

Needs Linux or macOS, a C compiler, and pip's access to packages, since it installs the checkout afresh.
The full run also needs 10 GB of temporary disk space.
"""

import argparse
import json
import os
import platform
import re
import sys
from math import factorial
from pathlib import Path
from tempfile import TemporaryDirectory

from measure import HERE, Run, compile_baseline, in_turns, install, run

ROUNDS = 5
PREFIX = 300_000_000  # codewords of an S_13 stream that the baseline takes
IN_C = ("C baseline", "C reordered")
SIZES = {
    (9, "recursive"): 165_927,
    (10, "even"): 1_632_951,
    (11, "recursive"): 18_086_043,
    (11, "perfect"): 19_958_400,
    (11, "direct"): 19_958_391,
    (12, "even"): 219_542_389,
    (13, "recursive"): 2_803_336_665,
    (13, "perfect"): 3_113_510_400,
    (13, "direct"): 3_113_510_389,
}


class Benchmark:
    """Prints each measurement as it is made, and collects the targets."""

    def __init__(self, folder: Path, commands: Path) -> None:
        self.folder, self.python, self.ksnake = folder, commands / "python", commands / "ksnake"
        self.baseline = compile_baseline(folder / "baseline")
        self.reordered = compile_baseline(folder / "reordered", "-DFROM_BOTTOM=1")
        self.targets: list[tuple[str, float, float, bool]] = []

    def target(self, name: str, value: float, bound: float, *, at_least: bool = False) -> None:
        self.targets.append((name, value, bound, value >= bound if at_least else value <= bound))

    def snake(self, n: int, method: str, jobs: list[str]) -> dict[str, Run]:
        """Time jobs on one snake beside the baseline on its `pushes` file, and check what each reports."""
        size, build = SIZES[n, method], (self.ksnake, "build", n, "--method", method)
        pushes, words = self.folder / "snake.pushes", self.folder / "snake.txt"
        commands = {
            "build -o, pushes": (*build, "--format", "pushes", "-o", pushes),
            "C baseline": (self.baseline, pushes, PREFIX),
            "C reordered": (self.reordered, pushes, PREFIX),
            "audit, pushes": (self.ksnake, "audit", "--json", pushes),
            "build -o, words": (*build, "-o", words),
            "audit, words": (self.ksnake, "audit", "--json", words),
            "build --audit": (*build, "--audit"),
        }
        chosen = {job: commands[job] for job in commands if job in ("build -o, pushes", *IN_C, *jobs)}
        if n <= 11:
            in_turns(1, *chosen.values())  # Warms the caches.
        runs = dict(zip(chosen, in_turns(ROUNDS if n <= 11 else 1, *chosen.values())))
        pushes.unlink()
        words.unlink(missing_ok=True)
        print(f"\nS_{n}, {method}: {size:,} codewords")
        counts = dict.fromkeys(runs, size) | dict.fromkeys(IN_C, min(size, PREFIX))
        pace = {job: runs[job].seconds / counts[job] for job in runs}
        for job, result in runs.items():
            confirm(job, result.output, counts[job])
            print(
                f"  {job:18}{result.seconds:8.3f} s{result.cpu:8.2f} s CPU{1e9 * pace[job]:8.1f} ns each"
                f"{result.peak:6.0f} MiB{pace[job] / pace['C baseline']:8.2f} x baseline",
                flush=True,
            )
        return runs

    def small(self) -> None:
        figure = HERE.parent / "tests/samples/figure-1.tex"
        bare, audit = in_turns(31, (self.python, "-c", "pass"), (self.ksnake, "audit", figure))
        print(f"\nFigure 1: audit {1e3 * audit.seconds:.0f} ms, python -c pass {1e3 * bare.seconds:.0f} ms")
        self.target("Figure 1: audit / python -c pass", audit.seconds / bare.seconds, 10)
        cold = run(self.ksnake, "build", 9, "--method", "perfect", "--audit")
        print(f"First long audit, which compiles the kernels: {cold.seconds:.1f} s, {cold.peak:.0f} MiB")

    def millions(self) -> None:
        everything = ["audit, pushes", "build -o, words", "audit, words", "build --audit"]
        self.snake(9, "recursive", everything)
        self.snake(10, "even", everything)
        for method in ("recursive", "perfect", "direct"):
            runs = self.snake(11, method, everything)
            for job in ("audit, pushes", "build -o, pushes"):
                ratio = runs[job].seconds / runs["C baseline"].seconds
                self.target(f"S_11 {method}: {job} / baseline", ratio, 1)
        self.snake(12, "even", ["audit, pushes", "build --audit"])

    def billions(self) -> None:
        for method in ("recursive", "perfect", "direct"):
            runs = self.snake(13, method, ["audit, pushes", "build --audit"])
            ratio = (SIZES[13, method] / runs["audit, pushes"].seconds) / (
                PREFIX / runs["C baseline"].seconds
            )
            self.target(f"S_13 {method}: rate of audit / baseline", ratio, 4, at_least=True)
            self.target(f"S_13 {method}: GiB of build --audit", runs["build --audit"].peak / 1024, 1.5)

    def counter(self) -> None:
        print("\nRank and unrank round trip")
        for method, small, large in (("recursive", 51, 101), ("perfect", 51, 101), ("even", 52, 102)):
            low, high = map(
                float, run(self.python, HERE / "round_trip.py", method, small, large).output.split()
            )
            print(f"  {method:10}{1e3 * low:.2f} ms at n = {small}, {1e3 * high:.2f} ms at n = {large}")
            self.target(f"{method}: round trip at n = {large} / n = {small}", high / low, 5)
        (cold,) = in_turns(3, (self.ksnake, "unrank", 101, factorial(101) // 3, "--method", "perfect"))
        print(f"  ksnake unrank 101 INDEX, whole process: {cold.seconds:.2f} s, {cold.peak:.0f} MiB")
        self.target("unrank 101: seconds", cold.seconds, 5)


def confirm(job: str, output: str, size: int) -> None:
    """Stop unless the job has found `size` codewords. A job that finds a violation has failed already."""
    if job in IN_C:
        right = output.split()[:2] == [str(size), "0"]
    elif job.startswith("audit"):
        right = json.loads(output)["size"] == size
    else:
        right = job != "build --audit" or str(size) in output.replace(",", "")
    if not right:
        sys.exit(f"{job} should have found {size:,} codewords, but printed: {output}")


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    cpu = model[1] if model else platform.machine()
    return f"{cpu}, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}, Python {platform.python_version()}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out S_13")
    quick = parser.parse_args().quick
    print(machine(), flush=True)
    with TemporaryDirectory(prefix="ksnake-benchmark-") as name:
        folder = Path(name)
        benchmark = Benchmark(folder, install(folder / "venv"))
        os.environ["XDG_CACHE_HOME"] = str(folder / "cache")
        benchmark.small()
        benchmark.millions()
        if not quick:
            benchmark.billions()
        benchmark.counter()
    print("\nTargets")
    for what, value, bound, held in benchmark.targets:
        print(f"  {what:46}{value:6.2f}  target {bound:<4}{'holds' if held else 'MISSED'}")
    sys.exit(not all(held for *_, held in benchmark.targets))


if __name__ == "__main__":
    main()
