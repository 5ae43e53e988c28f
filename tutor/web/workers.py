"""Copies of the server process, since one Python process uses only one core."""

import logging
import multiprocessing
import os
import signal
import socket
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from typing import Final

from tutor import cores
from tutor.web.listening import reopened

Work = Callable[[list[socket.socket]], None]

# Windows cannot fork, and macOS's own libraries may crash in a forked process.
CAN_FORK: Final = sys.platform == "linux"
_USUAL_MOST: Final = 2  # each can take 200 MB, so more must be asked for
_log = logging.getLogger(__name__)


def usual_count() -> int:
    return min(len(cores.ALLOWED), _USUAL_MOST) if CAN_FORK else 1


@contextmanager
def forked(count: int, work: Work, listeners: list[socket.socket]) -> Iterator[None]:
    """Runs `work` in so many other processes, which end with the block, or if this one is killed.

    No thread or database connection may be open yet. `work` must stop at SIGTERM.
    """
    others: list[BaseProcess] = []
    stopping = threading.Event()
    # With no core to spare, a worker's threads would keep waking on another worker's core.
    has_own_core = count + 1 == len(cores.ALLOWED)
    shares = [[core] for core in cores.ALLOWED] if has_own_core else [cores.ALLOWED] * (count + 1)
    try:
        for share in shares[1:]:
            cores.confine(0, share)
            other = multiprocessing.get_context("fork").Process(target=_run, args=(work, listeners))
            other.start()
            others.append(other)
        cores.confine(0, shares[0])
        for each in others:
            threading.Thread(target=_report_loss, args=(each, stopping), daemon=True).start()
        yield
    finally:
        stopping.set()
        cores.confine(0, cores.ALLOWED)
        for each in others:
            each.terminate()
        for each in others:
            each.join()


def _run(work: Work, listeners: list[socket.socket]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the first process passes Ctrl+C on
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    work([reopened(each) for each in listeners])


def _stop_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os.kill(os.getpid(), signal.SIGTERM)


def _report_loss(worker: BaseProcess, stopping: threading.Event) -> None:
    wait([worker.sentinel])
    if not stopping.wait(5):  # a service manager stops every process at once
        _log.error("Worker %s has stopped. The rest carry on; restart to replace it.", worker.pid)
