"""Several processes behind one port."""

import errno
import os
import signal
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from http.client import HTTPConnection
from pathlib import Path
from random import Random
from urllib.parse import urlsplit

import pytest

from tests.operations.crowd import Crowd, fetch, query, typed
from tests.serving import serving, wait_until
from tutor import cores
from tutor.web import workers

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="--workers needs Linux")


def sockets_of(pid):
    count = 0
    for file in Path(f"/proc/{pid}/fd").iterdir():
        with suppress(FileNotFoundError):
            count += file.readlink().name.startswith("socket:")
    return count


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].startswith("Z")
    except (FileNotFoundError, ProcessLookupError):
        return True


def is_closed(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlsplit(url).port)) == errno.ECONNREFUSED


def test_workers_share_the_visitors_and_outlast_a_lost_one(tmp_path):
    with serving(tmp_path, workers=3) as server, ExitStack() as stack:

        def everyone_has_visitors():
            visitor = HTTPConnection(urlsplit(server.url).netloc, timeout=30)
            stack.enter_context(closing(visitor)).request("GET", "/health")
            assert visitor.getresponse().status == 200
            return all(sockets_of(pid) > 2 for pid in server.pids)

        wait_until(everyone_has_visitors)
        _, lost, _ = server.pids
        os.kill(lost, signal.SIGKILL)
        wait_until(lambda: f"Worker {lost} has stopped" in server.log.read_text())
        assert {fetch(f"{server.url}/health")[0] for _ in range(30)} == {200}


@pytest.mark.parametrize(
    ("send", "sign", "status"),
    [
        (os.killpg, signal.SIGINT, 0),  # Ctrl+C
        (os.kill, signal.SIGTERM, 0),
        (os.kill, signal.SIGKILL, -signal.SIGKILL),
    ],
)
def test_no_worker_is_left_holding_the_port(tmp_path, send, sign, status):
    def hear_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a background job is born ignoring it

    with serving(tmp_path, workers=3, preexec_fn=hear_ctrl_c) as server:
        assert {fetch(f"{server.url}/health")[0] for _ in range(20)} == {200}
        pids = server.pids
        send(pids[0], sign)
        assert server.process.wait(30) == status
        wait_until(lambda: all(map(has_ended, pids)))
        wait_until(lambda: is_closed(server.url))  # a process's last threads outlive it
        assert server.log.read_text() == ""


def test_clicks_that_reach_different_workers_spend_one_attempt(tmp_path):
    crowd = Crowd(tmp_path, 10)
    task = crowd.assign("frame-nonsway")
    asked = list(task.assignment.settings.items[0].steps)
    with serving(tmp_path, workers=2) as server, ThreadPoolExecutor(6) as pool:
        for person, work in zip(crowd.students, crowd.open(task), strict=True):
            form = person.form(typed(work.case, asked, Random(1), has_slip=True), seen=0)
            clicks = [pool.submit(fetch, server.url + task.problem, person, form) for _ in range(6)]
            assert [click.result()[0] for click in clicks] == [303] * 6
    assert query(tmp_path, "SELECT count(*), count(DISTINCT work_id) FROM attempts") == [(10, 10)]


@pytest.mark.parametrize("count", [1, 2, 3])
def test_a_worker_keeps_to_one_core_only_when_there_is_one_each(tmp_path, count):
    two = set(cores.ALLOWED[:2])
    expected = [{core} for core in sorted(two)] if count == len(two) else [two] * count
    with serving(
        tmp_path, workers=count, preexec_fn=lambda: os.sched_setaffinity(0, two)
    ) as server:
        assert [os.sched_getaffinity(pid) for pid in server.pids] == expected


def test_workers_are_refused_by_name_where_they_cannot_run(run, tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "CAN_FORK", False)
    result = run("serve", "--workers", 2, "--port", 0, "--instance", tmp_path)
    assert (result.exit_code, "--workers needs Linux" in result.stderr) == (2, True)
