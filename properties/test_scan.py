"""The compiled scan, the proved reading and the general reader agree on plain files, whole or damaged."""

import io
import random
from functools import cache
from itertools import pairwise

import pytest

import ksnake
from ksnake.auditor.plain_files import by_reading
from ksnake.auditor.verdict import report_on
from ksnake.fast.scan import scan
from ksnake.formats.codewords.listing import listed

BYTES = b"0123456789123456789    \n\n\r\t#,x\x00\x0c\xef\xbb\xbf\xff"


@cache
def bodies():
    found = []
    for n in (3, 4, 5, 6):
        for format in ("words", "pushes"):
            ksnake.build(n).write(stream := io.BytesIO(), format)
            found.append(stream.getvalue())
    for n in (2, 10, 12, 13, 14):
        word = [str(k).encode() for k in random.Random(n).sample(range(1, n + 1), n)]
        found.append(b"".join(b" ".join(word[-k:] + word[:-k]) + b"\n" for k in range(n)))
        found.append(b" ".join(word) + b"\n" + b"%d " % n * n + b"\n")
    return found


def dressed(data, chance):
    """Write the same rows with all that a plain file may have besides."""
    lines = data.splitlines()
    if b"1" in lines[1].split() and chance.random() < 0.3:
        lines.append(lines[0])
    gaps, comments = (
        (b" ", b" ", b"\t", b"   "),
        (b"", b"", b"", b" # 3 1 2", b"#n = 5", "# é\x85 \u2028 1".encode()),
    )
    lines = [line.replace(b" ", chance.choice(gaps)) + chance.choice(comments) for line in lines]
    for _ in range(chance.randrange(3)):
        lines.insert(chance.randint(0, len(lines)), chance.choice((b"", b" \t", b"# 1 2 3", b"#")))
    end = chance.choice((b"\n", b"\r\n"))
    return chance.choice((b"", b"\xef\xbb\xbf")) + end.join(lines) + chance.choice((end, b""))


def damaged(data, chance):
    at, byte, lines = chance.randrange(len(data)), bytes([chance.choice(BYTES)]), data.splitlines(True)
    j, k = chance.randrange(len(lines)), chance.randrange(len(lines))
    return chance.choice(
        (
            data[:at] + byte + data[at + 1 :],
            data[:at] + byte + data[at:],
            data[:at] + data[at + 1 :],
            data[:at],
            b"".join(lines[:j] + lines[k:]),
        )
    )


@pytest.mark.parametrize("seed", range(8))
def test_all_three_agree_however_the_bytes_are_cut(seed):
    chance, outcomes = random.Random(seed), set()
    for _ in range(250):
        data = chance.choice(bodies())
        data = dressed(data, chance) if chance.random() < 0.7 else data
        data = damaged(data, chance) if chance.random() < 0.8 else data
        cuts = sorted(chance.randint(0, len(data)) for _ in range(chance.randrange(6)))
        read, scanned = by_reading(data, "kendall"), scan(data[a:b] for a, b in pairwise([0, *cuts, None]))
        outcomes.add(read and read.is_snake)
        if read is None or read.n > 13:
            assert scanned is None, data
        else:
            assert scanned == read if read.is_snake else scanned[:3] == read[:3], data
        if read:
            with listed(data, {}) as listing:
                general = report_on(listing, "kendall")
            assert (general.n, general.size, general.valid) == read[:3], data
            report = ksnake.audit(data)
            assert (report, report.evidence) == (general, "file"), data
            assert report.reading == general.reading, data
            if "a legacy code page" not in report.reading:  # whose letters are only a guess
                assert (report.skipped, report.claims) == (general.skipped, general.claims), data
    assert outcomes == {None, False, True}
