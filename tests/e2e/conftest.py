import contextlib
import os
import signal

import pytest

pytest.register_assert_rewrite("harness")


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
