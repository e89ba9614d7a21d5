# SPDX-License-Identifier: GPL-2.0-only
"""What all test directories share: which tests run, on which kernels."""

import pytest

import harness  # noqa: F401 (it adds guest/'s programs to every guest)
from vm import kernels, suppliers


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--kernels", default="6.12 6.1", type=str.split,
                     help="the kernels to boot, the main one first")
    parser.addoption("--thorough", action="store_true",
                     help="also run the tests marked slow")
    parser.addoption("--quick", action="store_true",
                     help="run only the tests that need no kernel")


def is_quick(item: pytest.Item) -> bool:
    return not (takes_kernel(item) or item.get_closest_marker("needs_kernel")
                or item.get_closest_marker("slow")
                or item.get_closest_marker("debug"))


def takes_kernel(item: pytest.Item) -> bool:
    return bool({"kernel", "main_kernel"}
                & set(getattr(item, "fixturenames", ())))


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if "kernel" in metafunc.fixturenames:
        main, *others = metafunc.config.option.kernels
        marks = ([] if metafunc.definition.get_closest_marker("every_kernel")
                 else [pytest.mark.slow])
        metafunc.parametrize(
            "kernel", [main, *(pytest.param(name, marks=marks)
                               for name in others)], indirect=True)


def pytest_collection_modifyitems(config: pytest.Config,
                                  items: list[pytest.Item]) -> None:
    """Leave out what belongs to another make target."""
    debug = config.option.kernels == ["debug"]

    def wanted(item: pytest.Item) -> bool:
        if config.option.quick:
            return is_quick(item)
        if item.get_closest_marker("debug"):
            return debug
        if debug and not takes_kernel(item):
            return False
        if debug and item.get_closest_marker("also_debug"):
            return True
        return config.option.thorough or not item.get_closest_marker("slow")

    items[:] = filter(wanted, items)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_protocol(item: pytest.Item):
    """Keep kernels out of make test-quick, in whichever target a test runs."""
    def refuse(*_):
        pytest.fail("this test uses a kernel: mark it needs_kernel")

    with pytest.MonkeyPatch.context() as patch:
        if is_quick(item):
            patch.setattr(kernels, "get", refuse)
            patch.setattr(suppliers, "linux_source", refuse)
        yield


@pytest.fixture
def kernel(request: pytest.FixtureRequest) -> kernels.Kernel:
    return kernels.get(request.param)


@pytest.fixture(scope="session")
def main_kernel(request: pytest.FixtureRequest) -> kernels.Kernel:
    """For what no difference between kernels can touch."""
    return kernels.get(request.config.option.kernels[0])


def pytest_assertrepr_compare(op, left, right):
    """pytest's own account of how two pictures differ can take minutes."""
    if op != "==" or not isinstance(left, bytes):
        return None
    wrong = [i for i, (a, b) in enumerate(zip(left, right)) if a != b]
    return [f"{len(left)} dots == {len(right)} dots",
            f"{len(wrong)} differ, the first at {wrong[:8]}"]


@pytest.fixture(params=[1, pytest.param(2, marks=pytest.mark.slow)])
def libgpiod(request):
    return request.param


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
