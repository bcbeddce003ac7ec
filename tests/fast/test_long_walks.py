"""Long walks through the public auditor: sizes, memory, and walks that are not what they say."""

import subprocess
import sys
from itertools import islice

import pytest

import ksnake
from ksnake.auditor import audit
from ksnake.errors import InputError, KsnakeError
from ksnake.fast import keys, memory
from ksnake.formats.codewords import listing
from ksnake.spec.permutations import identity


class Walk:
    def __init__(self, first, size, make_blocks):
        self.first, self.size, self._make_blocks = first, size, make_blocks

    def blocks(self):
        return self._make_blocks()


def walk_of(first, pushes, size=None):
    return Walk(first, size or len(pushes), lambda: iter([pushes]))


@pytest.fixture(scope="module")
def pushes():
    return b"".join(ksnake.build(9, "recursive").blocks())


def test_one_wrong_push_among_millions_is_found():
    snake = ksnake.build(11, "perfect")
    pushes = bytearray(b"".join(snake.blocks()))
    at = pushes.index(3, 19_000_000)
    pushes[at] = 2
    report = audit(walk_of(snake.first, bytes(pushes)))
    assert report.violations[0] == ("not-closed", (snake.size - 1, 0))
    assert ("too-close", (at, at + 1)) in report.violations
    assert report.witnesses[at].word == snake[at]


@pytest.mark.parametrize("claimed", [30_000, 10**9])
def test_the_size_that_a_walk_claims_is_not_believed(pushes, claimed):
    report = audit(walk_of(identity(12), pushes, claimed))
    assert (report.valid, report.size) == (True, 165_927)


@pytest.mark.parametrize("wrong", [0, 1, 10, 17, 200])
def test_a_push_out_of_range_is_an_error(pushes, wrong):
    with pytest.raises(InputError, match=f"push 165,928 is t_{wrong}, but S_9 has t_2 to t_9"):
        audit(walk_of(identity(9), pushes + bytes([wrong])))


def test_a_walk_with_no_pushes_is_an_error():
    with pytest.raises(InputError, match="no codewords"):
        audit(walk_of(identity(9), b"", 10**5))


def test_a_walk_that_changes_between_passes_is_an_error(pushes, monkeypatch):
    monkeypatch.setattr(listing, "HELD", 0)
    passes = iter([pushes + pushes[-3:]] * 2 + [b"\3"])  # for the scan, the search, and the witnesses
    walk = Walk(identity(9), len(pushes), lambda: islice(passes, 1))
    with pytest.raises(KsnakeError, match="changed while it was being audited"):
        audit(walk)


@pytest.mark.parametrize("n", [13, 14, 16])
def test_memory_follows_the_codewords_when_they_are_few(n, monkeypatch):
    sizes, table = [], memory.table
    monkeypatch.setattr(keys.memory, "table", lambda slots, why: sizes.append(8 * slots) or table(slots, why))
    monkeypatch.setattr(memory, "_limits", lambda: [400 << 20])  # too little for the scan of S_13
    snake = ksnake.build(10, "even")
    report = audit(walk_of(identity(n), b"".join(snake.blocks())))
    assert (report.valid, report.evidence) == (True, "tested")
    assert 0 < max(sizes) <= 32 * snake.size


def test_a_job_that_cannot_fit_is_refused_before_it_starts():
    walk = Walk(identity(16), 10**13, lambda: pytest.fail("the job started"))
    with pytest.raises(KsnakeError, match=r"10,000,000,000,000 codewords of S_16 needs 2\.4 TiB of memory"):
        audit(walk)


@pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit -v")
def test_a_limit_on_the_process_counts():
    command = 'ulimit -v 800000; exec "$0" -m ksnake build 13 --method recursive --audit'
    result = subprocess.run(["sh", "-c", command, sys.executable], capture_output=True, text=True)
    assert result.returncode == 2
    assert "needs 870.3 MiB of memory, and 781.2 MiB is available" in result.stderr


def test_past_16_cells_the_plain_auditor_refuses_what_cannot_fit(monkeypatch):
    monkeypatch.setattr(memory, "_limits", lambda: [1 << 28])
    with pytest.raises(KsnakeError, match=r"S_17 needs 339\.5 MiB of memory, and 256\.0 MiB is available"):
        audit(walk_of(identity(17), b"\3" * 10**6))
