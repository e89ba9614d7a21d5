# SPDX-License-Identifier: GPL-2.0-only
"""What all test directories share: the kernels and the closing line."""

import pytest

from harness import kernels


@pytest.fixture(scope="session", params=kernels.VERSIONS)
def kernel(request: pytest.FixtureRequest) -> kernels.Kernel:
    return kernels.get(request.param)


def pytest_unconfigure(config: pytest.Config) -> None:
    """End on one line of totals, in a form that stays the same."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter is None or hasattr(config, "workerinput"):
        return

    def count(*outcomes: str) -> int:
        return sum(len(reporter.stats.get(name, ())) for name in outcomes)

    line = (f"{count('passed', 'xpassed')} passed, "
            f"{count('failed', 'error')} failed")
    if skipped := count("skipped", "xfailed"):
        line += f", {skipped} skipped"
    reporter.write_line(line)
