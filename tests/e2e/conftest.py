import contextlib
import os
import signal

import pytest

pytest.register_assert_rewrite("harness")

TIME_LIMIT = 300  # seconds for one test; only ever reached by one that hangs


def pytest_configure():
    # A shell starts a background job with SIGINT ignored, which the programs would inherit.
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_collection_modifyitems(items):
    for item in items:
        item.add_marker(pytest.mark.timeout(TIME_LIMIT))


@pytest.fixture
def start(tmp_path_factory):
    """Starts daemons, which must all end cleanly: a sanitizer's report changes the status."""
    from harness import Daemon
    daemons = []

    def start_daemon(*flags, **options):
        daemons.append(Daemon(tmp_path_factory.mktemp("d"), *flags, **options))
        return daemons[-1]

    yield start_daemon
    for daemon in daemons:
        for child in daemon.children:
            with child, contextlib.suppress(ProcessLookupError):
                os.killpg(child.pid, signal.SIGKILL)
        daemon.stop()


@pytest.fixture
def daemon(start):
    return start()
