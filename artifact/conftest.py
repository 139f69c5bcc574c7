"""Ends `pytest artifact` with the ledger. It ships in the wheel, for `pytest --pyargs artifact`."""

import pytest

from artifact.claims.report import table
from artifact.claims.runner import Runner

_RUNNER = pytest.StashKey[Runner]()


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "smoke: the quick subset of the ledger")
    config.stash[_RUNNER] = Runner()


@pytest.fixture
def ledger(pytestconfig: pytest.Config) -> Runner:
    """The one run that all entries share."""
    return pytestconfig.stash[_RUNNER]


def pytest_terminal_summary(
    terminalreporter: pytest.TerminalReporter, config: pytest.Config
) -> None:
    if results := config.stash[_RUNNER].results_so_far():
        terminalreporter.section("the ledger")
        for line in table(results).splitlines():
            terminalreporter.write_line(line)
