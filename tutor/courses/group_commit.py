"""Lets the writers who are waiting share one transaction, and so one wait for the disk."""

import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any, Final, TypeVar, cast

Result = TypeVar("Result")
# The leader steps aside so that requests under way can reach their writes. Longer gains nothing.
_GATHERING_SECONDS: Final = 0.001


@dataclass(eq=False)
class _Job:
    write: Callable[[], Any]
    result: Any = None
    is_stored: bool = False
    is_over: bool = False


class GroupCommit:
    """One thread at a time leads: it runs its own write, then any that have queued, and commits."""

    def __init__(self, transaction: Callable[[], AbstractContextManager[None]]) -> None:
        self._transaction = transaction
        self._changed = threading.Condition()
        self._waiting: deque[_Job] = deque()
        self._has_leader = False

    def run(self, write: Callable[[], Result]) -> Result:
        """Returns once the write is committed."""
        job = _Job(write)
        with self._changed:
            self._waiting.append(job)
            self._changed.wait_for(lambda: job.is_over or not self._has_leader)
            if leads := not job.is_over:
                self._waiting.remove(job)
                self._has_leader = True
        if leads:
            self._lead([job])
        if job.is_stored:
            return cast(Result, job.result)
        # The group was rolled back. Alone, a write can fail only by its own fault.
        with self._transaction():
            return write()

    def _lead(self, group: list[_Job]) -> None:
        try:
            time.sleep(_GATHERING_SECONDS)
            with self._transaction():
                for job in group:
                    job.result = job.write()
                    if self._waiting:
                        group.append(self._waiting.popleft())
            for job in group:
                job.is_stored = True
        except Exception:
            if len(group) == 1:
                raise
        finally:
            with self._changed:
                for job in group:
                    job.is_over = True
                self._has_leader = False
                self._changed.notify_all()
