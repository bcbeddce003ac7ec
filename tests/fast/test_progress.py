"""The progress bar."""

import io
import sys
import time
from itertools import count

import ksnake
from ksnake.auditor import audit
from ksnake.cli import progress
from ksnake.progress import Status


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_terminal_gets_rate_and_time_left(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr(time, "monotonic", count().__next__)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "100")
    with progress.progress_bar() as show:
        for done in range(4):
            show(Status("auditing", done * 10**8, 3 * 10**9))
        show(Status("locating witnesses", 5000, 10**6))
    shown = sys.stderr.getvalue()
    for part in (
        "auditing",
        "10%",
        "300.0M codewords, ",
        "M/s",
        " left",
        "locating witnesses",
        "5.0k codewords",
    ):
        assert part in shown


def test_short_work_shows_nothing(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr(time, "monotonic", lambda: 0)
    with progress.progress_bar() as show:
        show(Status("auditing", 1, 2))
    assert sys.stderr.getvalue() == ""


def test_a_pipe_gets_no_bar(capsys):
    with progress.progress_bar() as show:
        assert show is None


def test_an_audit_reports_its_way_to_the_end():
    snake, heard = ksnake.build(10), []
    audit(snake, progress=heard.append)
    assert len(heard) > 2
    assert heard == sorted(heard)
    assert heard[-1] == Status("auditing", snake.size, snake.size)
