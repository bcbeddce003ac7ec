"""The progress bar on work that cannot tell how far it is."""

import re
import sys
import time
from itertools import count

from ksnake.cli.progress import progress_bar
from ksnake.progress import Status
from tests.fast.test_progress import Terminal


def test_a_total_of_0_shows_the_time_elapsed_and_no_count(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr(time, "monotonic", count().__next__)
    monkeypatch.setenv("TERM", "xterm")
    with progress_bar() as show:
        for done in range(3):
            show(Status("proving", done, 0))
    assert re.search(r"proving.*\d+ s +elapsed", shown := sys.stderr.getvalue())
    assert not any(part in shown for part in ("codewords", "%", "left"))
