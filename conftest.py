"""Settings shared by every suite: seeded Hypothesis, the --slow flag, and outcomes for the ledger."""

import json
import os
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the checks that take minutes")


def pytest_collection_modifyitems(config, items):
    items.sort(key=lambda item: item.path.name == "test_ledger.py")  # it looks at what has passed
    if not config.getoption("--slow"):
        for item in items:
            if item.get_closest_marker("slow"):
                item.add_marker(pytest.mark.skip(reason="needs --slow"))


JOURNAL = pytest.StashKey[Path]()  # a folder, where each process notes how each phase of a test went
COLLECTED = pytest.StashKey[list]()


def pytest_configure(config):
    config.stash[COLLECTED] = []
    if hasattr(config, "workerinput"):  # a worker of pytest-xdist
        config.stash[JOURNAL] = Path(config.workerinput["journal"])
    else:
        folder = tempfile.TemporaryDirectory()
        config.add_cleanup(folder.cleanup)
        config.stash[JOURNAL] = Path(folder.name)


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node):
    node.workerinput["journal"] = str(node.config.stash[JOURNAL])


def pytest_itemcollected(item):
    item.config.stash[COLLECTED].append(item.nodeid)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    with (item.config.stash[JOURNAL] / str(os.getpid())).open("a") as file:
        print(json.dumps([item.nodeid, report.when, report.passed]), file=file)
    return report


@pytest.fixture
def outcomes(pytestconfig):
    """Whether each test that has ended so far passed, in any process. One that was skipped did not.

    A parametrised test is there only once all its cases have ended.
    """
    passed, ended = {}, set()
    for journal in pytestconfig.stash[JOURNAL].iterdir():
        for case, phase, went_well in map(json.loads, journal.read_text().split("\n")[:-1]):
            passed[case] = passed.get(case, True) and went_well
            if phase == "teardown":
                ended.add(case)
    unfinished = {case.partition("[")[0] for case in pytestconfig.stash[COLLECTED] if case not in ended}
    return {case: result for case, result in passed.items() if case.partition("[")[0] not in unfinished}
