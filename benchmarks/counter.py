"""Time look-ups, for run.py. Those that are too quick for a process each run here, and print seconds:

counter.py trips METHOD N...    a rank and unrank round trip at each N, the sizes taking turns
counter.py linf                 the same for `perfect` at 101, and the l-infinity snakes at 101 and 51
counter.py rule METHOD N        `first` on a fresh snake, `successor`, and `in`
counter.py later CASE           unrank and rank in one of WALKS, once its checkpoints are laid
"""

import os
import random
import sys
import time
from pathlib import Path
from statistics import median
from typing import Any

import ksnake

sys.path.append(str(Path(__file__).parent))  # A bench runs this file under `python -P`.
from measure import Bench, Job, run

TRIPS, ROUNDS = 200, 7

# The arguments of a command, and those of `ksnake.build`.
WALKS: dict[str, dict[str, Any]] = {
    "11 --method direct": {"n": 11, "method": "direct"},
    "11 --method explicit": {"n": 11, "method": "explicit"},
    "11 --method earlier": {"n": 11, "method": "earlier"},
    "12 --metric linf": {"n": 12, "metric": "linf"},
    "13 --from 11": {"n": 13, "start": 11},
    "13 --method explicit": {"n": 13, "method": "explicit"},
    "14 --metric linf": {"n": 14, "metric": "linf"},
}
LONG = ("13 --method explicit", "14 --metric linf")


def round_trip(snake: ksnake.Snake, draw: random.Random) -> float:
    positions = [draw.randrange(snake.size) for _ in range(TRIPS)]
    start = time.perf_counter()
    back = [snake.index(snake[position]) for position in positions]
    seconds = time.perf_counter() - start
    if back != positions:
        sys.exit(f"rank does not undo unrank in {snake}")
    return seconds / TRIPS


def by_rule(snake: ksnake.Snake) -> tuple[float, float, float]:
    start = time.perf_counter()
    words = [snake.first]
    begun = time.perf_counter()
    for _ in range(TRIPS):
        words.append(snake.successor(words[-1]))
    stepped = time.perf_counter()
    if not all(word in snake for word in words[1:]):
        sys.exit(f"successor leaves {snake}")
    return begun - start, (stepped - begun) / TRIPS, (time.perf_counter() - stepped) / TRIPS


def trips(*snakes: ksnake.Snake) -> list[float]:
    draw = random.Random(0)
    rounds = [[round_trip(snake, draw) for snake in snakes] for _ in range(1 + ROUNDS)]
    return list(map(median, zip(*rounds[1:])))  # The first round builds the tables.


def later(snake: ksnake.Snake) -> tuple[float, float]:
    positions = random.Random(0).sample(range(snake.size), TRIPS)
    for position in positions:  # This lays the checkpoints.
        snake.index(snake[position])
    start = time.perf_counter()
    words = [snake[position] for position in positions]
    unranked = time.perf_counter()
    if list(map(snake.index, words)) != positions:
        sys.exit(f"rank does not undo unrank in {snake}")
    return (unranked - start) / TRIPS, (time.perf_counter() - unranked) / TRIPS


def seconds_of(bench: Bench, *arguments: str) -> list[float]:
    return list(map(float, run(Job((*bench.python, __file__, *arguments))).output.split()))


def linf_trips(bench: Bench) -> None:
    """A round trip in the l-infinity snake at n = 101"""
    perfect, many, few = (1e3 * seconds for seconds in seconds_of(bench, "linf"))
    bench.figure(f"linf: {many:.2f} ms at n = 101, perfect {perfect:.2f} ms", many / perfect, "x", 200)
    bench.figure(f"linf: {many:.2f} ms at n = 101, {few:.2f} ms at 51", many / few, "x", 10)


def walk(bench: Bench, case: str, rounds: int) -> None:
    """The first look-up is a whole command on the last codeword, which needs every checkpoint."""
    (n, *options), last = case.split(), ksnake.build(**WALKS[case]).size - 1
    unrank = Job((*bench.ksnake, "unrank", n, last, *options))
    jobs = {
        # No disk slows the baseline. `run` would remove a file that is named after -o.
        "build": Job((*bench.ksnake, "build", n, *options, "--format", "pushes", "--output", os.devnull)),
        "unrank": unrank,
        "rank": Job((*bench.ksnake, "rank", run(unrank).output, *options), f"{last}\n"),
    }
    runs = bench.in_turns(rounds, jobs, warm=rounds > 1)
    bench.row(f"build {case} --format pushes", base := runs.pop("build"))
    for (name, first), seconds in zip(runs.items(), seconds_of(bench, "later", case)):
        bench.row(f"  first {name}", first, base, 1.5, int(base.peak) + 400)
        bench.figure(f"  later {name}, {1e3 * seconds:.2f} ms", 100 * seconds / base.seconds, "%", 1)


def walks(bench: Bench) -> None:
    """First and later look-ups in S_11 and S_12, beside writing the snake's pushes"""
    for case in WALKS:
        if case not in LONG:
            walk(bench, case, 5)


def long_walks(bench: Bench) -> None:
    """The same in S_13 and S_14, one run"""
    for case in LONG:
        walk(bench, case, 1)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["trips", method, *cells]:
            print(*trips(*(ksnake.build(int(n), method) for n in cells)))
        case ["linf"]:
            print(*trips(ksnake.build(101, "perfect"), *(ksnake.build(n, metric="linf") for n in (101, 51))))
        case ["rule", method, n]:
            print(*by_rule(ksnake.build(int(n), method)))
        case ["later", case]:
            print(*later(ksnake.build(**WALKS[case])))
        case _:
            sys.exit(__doc__)
