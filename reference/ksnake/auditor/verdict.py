"""The plain auditor: the report on one reading of an input, held in memory."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, pairwise
from typing import cast

from ksnake.core.errors import InputError
from ksnake.core.permutations import Word, push_between
from ksnake.core.violations import MAX_WITNESSES, Violation, broken_steps, open_end, repeats
from ksnake.formats.cells import Reading
from ksnake.formats.options import Options, flags
from ksnake.formats.reader import CONVENTIONS, converted, spelled_out

from .metrics import parities, steps, too_close
from .report import Hint, Metric, Report, Witness, parity_of

OPEN_PATH = "as an open path"


def judge(reading: Reading, metric: Metric, options: Options) -> Report:
    """Return the verdict on the reading, in the convention that the options name."""
    if metric == "linf" and not reading.anchored:
        raise InputError(
            "pushes without a first codeword say nothing in the linf metric, whose distances change when "
            "symbols are renamed; put the first codeword above them"
        )
    _require_memory(len(reading.words[0]), len(reading.skeleton or reading.words))
    reading = converted(reading, options)
    words, end = spelled_out(reading, options)
    cyclic = not options.get("open")
    pushes = steps(words)
    if end is not None and reading.skeleton:
        pushes[-1] = reading.skeleton[-1]
    seen = parities(words, pushes[:-1])
    found = (
        *islice(broken_steps(words) if None in pushes[:-1] else (), MAX_WITNESSES),
        *(_open_end(words, end) if cyclic else ()),
        *islice(repeats(words), MAX_WITNESSES),
        *islice(too_close(words, metric, len(seen) > 1), MAX_WITNESSES),
    )
    return Report(
        n=len(words[0]),
        size=len(words),
        violations=found,
        witnesses={j: Witness(words[j], reading.place(j)) for _, pair in found for j in pair},
        pushes=tuple(sorted(filter(None, set(pushes if cyclic else pushes[:-1])))),
        parity=parity_of(0 in seen, 1 in seen),
        metric=metric,
        cyclic=cyclic,
        reading=reading.notes,
    )


def _require_memory(n: int, size: int) -> None:
    """Refuse a long audit that cannot fit. A codeword takes a tuple, a place in a list and one in a dict."""
    if (needed := size * (8 * n + 220)) > 100 << 20:
        from ksnake.fast.memory import require

        require(needed, f"auditing {size:,} codewords of S_{n}")


def _open_end(words: Sequence[Word], end: Word | None) -> Iterator[Violation]:
    """A stated last push must itself close the cycle, whether or not another push would."""
    if end is None:
        yield from open_end(words)
    elif end != words[0]:
        yield Violation("not-closed", (len(words) - 1, 0))


def hints(reading: Reading, metric: Metric, options: Options, report: Report) -> tuple[Hint, ...]:
    """Return the fewest further conventions under which a rejected reading would pass."""
    if reading.skeleton is None:
        is_code = all(kind != "repeat" for kind, _ in report.violations) and report.size > 1
        names = [*CONVENTIONS, "open"] if is_code else []
    else:
        names = ["reversed", "open"] if metric == "kendall" else [*CONVENTIONS, "open"]
    names = [name for name in names if not options.get(name)]
    for count in range(1, len(names) + 1):
        found = []
        for chosen in combinations(names, count):
            extra = cast(Options, dict.fromkeys(chosen, True))
            if _could_pass(reading, report, options, extra) and judge(reading, metric, options | extra).valid:
                found.append(
                    Hint(flags(extra), ", ".join(CONVENTIONS.get(name, OPEN_PATH) for name in chosen))
                )
        if found:
            return tuple(found)
    return ()


def _could_pass(reading: Reading, report: Report, options: Options, extra: Options) -> bool:
    """Rule out most conventions without a full audit."""
    if list(extra) == ["open"]:
        return all(kind == "not-closed" for kind, _ in report.violations)
    if reading.skeleton is not None:
        return True
    samples = [reading.words[:20], reading.words[-20:]]
    samples += [reading.words[max(j - 1, 0) : j + 3] for _, (j, _) in report.violations]
    return all(
        push_between(*pair)
        for words in samples
        for pair in pairwise(converted(Reading(words), options | extra).words)
    )
