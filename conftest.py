"""Settings shared by every suite: seeded Hypothesis, the --slow flag, and outcomes for the ledger."""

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


OUTCOMES = pytest.StashKey[dict]()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    outcomes = item.config.stash.setdefault(OUTCOMES, {})
    outcomes[item.nodeid] = outcomes.get(item.nodeid, True) and report.passed
    return report


@pytest.fixture
def outcomes(pytestconfig):
    """Whether each test that has run so far passed. One that was skipped did not."""
    return pytestconfig.stash.setdefault(OUTCOMES, {})
