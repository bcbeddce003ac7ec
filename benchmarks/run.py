"""Measure ksnake beside its baselines. The exit status is 1 if a target is missed.

Needs Linux or macOS, a C compiler, a Python that has ksnake's dependencies, and 3 GB of temporary disk space.
The groups of S_13 run only if they are named, and need 10 GB.
"""

import argparse
import os
import platform
import re
import sys
from collections.abc import Callable, Mapping
from itertools import product
from math import factorial
from pathlib import Path
from tempfile import TemporaryDirectory

from counter import linf_trips, long_walks, walks
from measure import HERE, Bench, Job, run

ROUNDS = 5
PREFIX = 300_000_000  # codewords of an S_13 stream that the baseline takes
FIGURE = HERE.parent / "tests/samples/figure-1.tex"
SIZES = {
    (10, "even"): 1_632_951,
    (11, "recursive"): 18_086_043,
    (11, "earlier"): 9_823_275,
    (11, "perfect"): 19_958_400,
    (11, "direct"): 19_958_391,
    (11, "explicit"): 19_958_391,
    (12, "even"): 219_542_389,
    (12, "tight"): 239_500_440,
    (13, "recursive"): 2_803_336_665,
    (13, "perfect"): 3_113_510_400,
    (13, "direct"): 3_113_510_389,
    (13, "explicit"): 3_113_510_389,
}
FLOATS = {str(k): f"{k:.18e}" for k in range(1, 11)}

# How tools save a snake: the opening, a row from its number and symbols, what is between rows, the closing.
SAVERS: dict[str, tuple[str, Callable[[int, list[str]], str], str, str]] = {
    "json.dump": ("[", lambda _, word: f"[{', '.join(word)}]", ", ", "]"),
    "to_csv with its index": (",0,1,2,3,4,5,6,7,8,9\n", lambda k, word: f"{k},{','.join(word)}", "\n", "\n"),
    "printed tuples": ("", lambda _, word: f"({', '.join(word)})", "\n", "\n"),
    "floats such as 1.0": ("", lambda _, word: ".0,".join(word) + ".0", "\n", "\n"),
    "floats of numpy.savetxt": ("", lambda _, word: " ".join(map(FLOATS.__getitem__, word)), "\n", "\n"),
}


def audit(bench: Bench, size: int, *arguments: object) -> Job:
    return Job((*bench.ksnake, "audit", *arguments), f",{size}) ")


def built(bench: Bench, n: int, method: str) -> Job:
    return Job((*bench.ksnake, "build", n, "--method", method, "--audit"), f",{SIZES[n, method]}) snake")


def in_c(program: Path, kind: str, file: Path, size: int) -> Job:
    return Job((program, kind, file, PREFIX), f"{min(size, PREFIX)} 0 ")


def compare(
    bench: Bench, base: tuple[str, Job], jobs: Mapping[str, tuple[Job, float]], mib: int | None = None
) -> None:
    """Time jobs beside one baseline, each with the most that its ratio may be."""
    runs = bench.in_turns(ROUNDS, dict([base]) | {name: job for name, (job, _) in jobs.items()})
    bench.row(base[0], runs[base[0]])
    for name, (_, most) in jobs.items():
        bench.row(name, runs[name], runs[base[0]], most, mib)


def small(bench: Bench) -> None:
    """Figure 1 beside an idle Python, and the first long audit, which compiles the kernels"""
    idle = Job((*bench.python, "-c", "pass"))
    runs = bench.in_turns(21, {"idle": idle, "audit": audit(bench, 57, FIGURE)})
    bench.row("python -c pass", runs["idle"])
    bench.row("audit Figure 1", runs["audit"], runs["idle"], 10)
    cold = (*bench.python[:3], f"XDG_CACHE_HOME={bench.folder}/empty", *bench.ksnake[3:])
    bench.row("build 9 --audit, with an empty cache", run(Job((*cold, "build", 9, "--audit"))))


def plain(bench: Bench) -> None:
    """Plain files of S_11, which the scan reads and judges"""
    for method, kind in product(("perfect", "explicit"), ("words", "pushes")):
        size, file = SIZES[11, method], bench.written(kind, "build", 11, "--method", method, "--format", kind)
        base = f"{method} as {kind}: C baseline", in_c(bench.baseline, kind, file, size)
        job = Job((*bench.ksnake, "audit", file), "evidence: file")
        compare(bench, base, {f"{method} as {kind}: audit": (job, 1)}, 400)


def words(bench: Bench) -> None:
    """The perfect snake of S_11 as words, with options"""
    size, file = SIZES[11, "perfect"], bench.written("words", "build", 11, "--method", "perfect")
    backwards = bench.written("backwards", "convert", file, "--reversed")
    ranks = bench.written("ranks", "convert", file, "--inverted")
    convert = Job((*bench.ksnake, "convert", file, "--to", "pushes", "-o", bench.folder / "pushes"))
    jobs = {
        "audit --open": (audit(bench, size, file, "--open"), 1),
        "audit --reversed": (audit(bench, size, backwards, "--reversed"), 1),
        "audit --inverted": (audit(bench, size, ranks, "--inverted"), 1),
        "audit --lines --open": (audit(bench, size - 2, file, "--lines", f"2:{size - 1}", "--open"), 1),
        "convert --to pushes": (convert, 1),
        "audit --structure": (audit(bench, size, file, "--structure"), 0),
    }
    compare(bench, ("C baseline", in_c(bench.baseline, "words", file, size)), jobs, 400)


def dialects(bench: Bench) -> None:
    """The even snake of S_10 as tools save it, beside the baseline on words"""
    size, file = SIZES[10, "even"], bench.written("words", "build", 10, "--method", "even")
    jobs = {"words": (audit(bench, size, file), 0.0)}
    for name, (opening, row, between, closing) in SAVERS.items():
        with file.open() as lines, (bench.folder / name).open("w") as saved:
            saved.writelines(
                (between if k else opening) + row(k, line.split()) for k, line in enumerate(lines)
            )
            saved.write(closing)
        jobs[name] = audit(bench, size, bench.folder / name), 3
    backwards = bench.written("backwards", "convert", file, "--reversed")
    jobs["backwards"] = Job((*bench.ksnake, "audit", backwards), "it passes with --reversed", 1), 5
    compare(bench, ("C baseline", in_c(bench.baseline, "words", file, size)), jobs, 400)


def pushes(bench: Bench) -> None:
    """The snakes of S_11 as pushes"""
    for method in ("recursive", "perfect", "direct"):
        size, build = SIZES[11, method], ("build", 11, "--method", method, "--format", "pushes")
        file = bench.written("pushes", *build)
        jobs = {
            f"{method}: C reordered": (in_c(bench.reordered, "pushes", file, size), 0),
            f"{method}: audit": (audit(bench, size, file), 1),
            f"{method}: build -o": (Job((*bench.ksnake, *build, "-o", bench.folder / "out")), 1),
        }
        compare(bench, (f"{method}: C baseline", in_c(bench.baseline, "pushes", file, size)), jobs)


def linf(bench: Bench) -> None:
    """The l-infinity snake of S_11, beside the baseline on the pushes of the perfect Kendall snake"""
    file = bench.written("pushes", "build", 11, "--method", "perfect", "--format", "pushes")
    job = Job((*bench.ksnake, "build", 11, "--metric", "linf", "--audit"), "(11,1247400) snake in the linf")
    base = in_c(bench.baseline, "pushes", file, SIZES[11, "perfect"])
    compare(bench, ("C baseline", base), {"build 11 --metric linf --audit": (job, 3)})


def explicit(bench: Bench) -> None:
    """The direct snake in closed form, beside the searched one; and its counter at n = 101"""
    base = "build 11 --method direct --audit", built(bench, 11, "direct")
    compare(bench, base, {"build 11 --method explicit --audit": (built(bench, 11, "explicit"), 1)})
    times = run(Job((*bench.python, HERE / "counter.py", "rule", "explicit", 101))).output.split()
    for name, seconds in zip(("first", "successor", "in"), times):
        bench.figure(f"{name} at n = 101", 1e3 * float(seconds), "ms", 5)


def earlier(bench: Bench) -> None:
    """The earlier snake, beside the recursive one"""
    base = "build 11 --method recursive --audit", built(bench, 11, "recursive")
    compare(bench, base, {"build 11 --method earlier --audit": (built(bench, 11, "earlier"), 2)})


def tight(bench: Bench) -> None:
    """The tight snake of S_12, beside the even one"""
    runs = bench.in_turns(3, {method: built(bench, 12, method) for method in ("even", "tight")})
    bench.row("build 12 --method even --audit", runs["even"])
    bench.row("build 12 --method tight --audit", runs["tight"], runs["even"], 2, 2048)


def certificates(bench: Bench) -> None:
    """Audits by certificate, beside one cold unrank at n = 101"""
    half, unrank = factorial(101) // 2, "unrank 101 INDEX"
    jobs = {
        unrank: Job((*bench.ksnake, "unrank", 101, factorial(101) // 3)),
        "build 101 --audit": Job((*bench.ksnake, "build", 101, "--audit"), f"(101,{half}) snake"),
        "build 32 --method tight --audit": Job(
            (*bench.ksnake, "build", 32, "--method", "tight", "--audit"),
            f"(32,{factorial(32) // 2 - 3 * 32 * 30}) snake",
        ),
    }
    runs = bench.in_turns(3, jobs, warm=False)
    bench.row(unrank, base := runs.pop(unrank))
    bench.figure(unrank, base.seconds, "s", 5)
    for name, found in runs.items():
        bench.row(name, found, base, 10, 2048)


def counter(bench: Bench) -> None:
    """A rank and unrank round trip at twice the cells"""
    for method, few, many in (("recursive", 51, 101), ("perfect", 51, 101), ("even", 52, 102)):
        job = Job((*bench.python, HERE / "counter.py", "trips", method, few, many))
        low, high = (1e3 * float(seconds) for seconds in run(job).output.split())
        bench.figure(f"{method}: {high:.2f} ms at n = {many}, {low:.2f} ms at {few}", high / low, "x", 5)


def against_release(bench: Bench, name: str, rounds: int, most: float, *arguments: object) -> None:
    if not bench.released:
        return print(f"  {name} is not measured: no --release")
    both = {"ours": Job((*bench.ksnake, *arguments)), "released": Job((*bench.released, *arguments))}
    runs = bench.in_turns(rounds, both, warm=rounds > 1)
    bench.row(name, runs["ours"], runs["released"], most, 1536)


def release(bench: Bench) -> None:
    """Beside the checkout that --release names, in which tested code gave most verdicts"""
    out = bench.folder / "out"
    against_release(bench, "audit Figure 1", 21, 1.2, "audit", FIGURE)
    against_release(bench, "audit S_7 as words", 21, 1.2, "audit", bench.written("words", "build", 7))
    against_release(bench, "build 7", 21, 1.2, "build", 7)
    against_release(bench, "build 11 -o", 9, 1.2, "build", 11, "-o", out)
    against_release(bench, "build 12 --audit", 3, 4, "build", 12, "--audit")


def s13_release(bench: Bench) -> None:
    """The default snake of S_13 beside that checkout, one run"""
    against_release(bench, "build 11 --audit", 3, 4, "build", 11, "--audit")
    against_release(bench, "build 13 --audit", 1, 4, "build", 13, "--audit")


def s13_kendall(bench: Bench) -> None:
    """The snakes of S_13, one run each"""
    run(audit(bench, SIZES[10, "even"], bench.written("pushes", "build", 10, "--format", "pushes")))
    for method in ("recursive", "perfect", "direct"):
        size = SIZES[13, method]
        file = bench.written("pushes", "build", 13, "--method", method, "--format", "pushes")
        base, own = run(in_c(bench.baseline, "pushes", file, size)), run(audit(bench, size, file))
        bench.row(f"{method}: C baseline, {PREFIX:,} pushes", base)
        bench.row(f"{method}: C reordered, the same", run(in_c(bench.reordered, "pushes", file, size)), base)
        bench.row(f"{method}: audit as pushes", own)
        bench.figure(
            f"{method}: rate over the baseline's",
            size / own.seconds / (PREFIX / base.seconds),
            "x",
            4,
            at_least=True,
        )
        bench.row(f"{method}: build --audit", run(built(bench, 13, method)), mib=1536)


def s13_explicit(bench: Bench) -> None:
    """The direct snakes of S_13, one run each"""
    for method in ("direct", "explicit"):
        run(built(bench, 11, method))
    bench.row("build 13 --method direct --audit", base := run(built(bench, 13, "direct")))
    bench.row("build 13 --method explicit --audit", run(built(bench, 13, "explicit")), base, 1, 1536)


def s13_linf(bench: Bench) -> None:
    """The l-infinity snake of S_13, one run"""
    job = Job((*bench.ksnake, "build", 13, "--metric", "linf", "--audit"), "(13,97297200) snake in the linf")
    run(Job((*bench.ksnake, "build", 11, "--metric", "linf", "--audit")))
    bench.row("build 13 --metric linf --audit", run(job), mib=1536)


AUDITS = small, plain, words, dialects, pushes, release
USUAL = *AUDITS, linf, explicit, earlier, tight, certificates, counter, linf_trips, walks
LONG = s13_release, s13_kendall, s13_explicit, s13_linf, long_walks
GROUPS = {group.__name__.replace("_", "-"): group for group in (*USUAL, *LONG)}


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    cpu = model[1] if model else platform.machine()
    return f"{cpu}, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}, Python {platform.python_version()}"


def main() -> None:
    listed = "\n".join(f"  {name:14}{group.__doc__}" for name, group in GROUPS.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=f"groups:\n{listed}", formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("groups", nargs="*", metavar="GROUP", help="the default is all but those of S_13")
    parser.add_argument("--release", type=Path, metavar="PATH", help="a checkout of an earlier release")
    parser.add_argument("--rounds", type=int, metavar="K", help="take the median of K rounds everywhere")
    given = parser.parse_args()
    if unknown := set(given.groups) - GROUPS.keys():
        parser.error(f"there is no group {min(unknown)}")
    if given.release and not (given.release / "reference/ksnake").is_dir():
        parser.error(f"{given.release} is no checkout of ksnake")
    print(machine(), flush=True)
    with TemporaryDirectory(prefix="ksnake-benchmark-") as name:
        bench = Bench(Path(name), given.release, given.rounds)
        programs = set(bench.folder.iterdir())
        for group in [GROUPS[name] for name in given.groups] or USUAL:
            print(f"\n{group.__doc__}", flush=True)
            group(bench)
            for file in filter(Path.is_file, set(bench.folder.iterdir()) - programs):
                file.unlink()
    print("\nMissed:" if bench.missed else "\nEvery target holds.", *bench.missed, sep="\n")
    sys.exit(bool(bench.missed))


if __name__ == "__main__":
    main()
