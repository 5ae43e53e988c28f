"""Which processor cores a process may use. Only Linux lets it choose."""

import os
import sys
from contextlib import suppress
from typing import Final

# As they were at the start, before a worker kept to one.
ALLOWED: Final = sorted(os.sched_getaffinity(0)) if sys.platform == "linux" else []


def confine(pid: int, cores: list[int]) -> None:
    """0 is the calling thread. Threads and processes that it starts later inherit the choice."""
    if sys.platform == "linux":
        with suppress(OSError):  # a sandbox may forbid it, which costs only speed
            os.sched_setaffinity(pid, cores)
