"""Print the mean seconds of a rank and unrank round trip for METHOD at each N, the sizes taking turns."""

import random
import sys
import time
from statistics import median

import ksnake

TRIPS, ROUNDS = 200, 7


def mean_seconds(snake: ksnake.Snake, draw: random.Random) -> float:
    positions = [draw.randrange(snake.size) for _ in range(TRIPS)]
    start = time.perf_counter()
    back = [snake.index(snake[position]) for position in positions]
    seconds = time.perf_counter() - start
    if back != positions:
        sys.exit(f"rank does not undo unrank in {snake}")
    return seconds / TRIPS


if __name__ == "__main__":
    snakes, draw = [ksnake.build(int(n), sys.argv[1]) for n in sys.argv[2:]], random.Random(0)
    rounds = [[mean_seconds(snake, draw) for snake in snakes] for _ in range(1 + ROUNDS)]
    print(*map(median, zip(*rounds[1:])))  # The first round builds the tables.
