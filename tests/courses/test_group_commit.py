"""Writers who wait together share a commit, and each is told the truth about its own write."""

import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from tests.operations.crowd import query
from tests.serving import wait_until
from tutor.courses.store import StorageError, open_store


@pytest.fixture
def store(tmp_path):
    return open_store(tmp_path, for_workers=True)


def stored(store):
    """As another connection sees it."""
    return {name for (name,) in query(store.path.parent, "SELECT name FROM site")}


def setting(store, name):
    def write():
        store.set_setting(name, "set")
        return name, threading.get_ident()

    return write


def together(store, *writes):
    """Queues the writes behind a transaction. Each gives its result and what was then stored."""

    def run(write):
        return store.commit(write), stored(store)

    def are_queued(count):
        return store._group._has_leader and len(store._group._waiting) == count

    with ThreadPoolExecutor(len(writes)) as pool, store.transaction():
        futures = []
        for ahead, write in enumerate(writes):
            futures.append(pool.submit(run, write))
            wait_until(partial(are_queued, ahead))
    return futures


def test_waiting_writers_share_a_commit_and_none_hears_before_it(store):
    seen_midway = []
    writes = [setting(store, name) for name in "abc"]
    *futures, _ = together(store, *writes, lambda: seen_midway.append(stored(store)))
    results, seen_afterwards = zip(*(each.result() for each in futures), strict=True)
    assert [name for name, _ in results] == ["a", "b", "c"]
    assert len({thread for _, thread in results}) == 1
    assert seen_midway == [set()]
    assert seen_afterwards == ({"a", "b", "c"},) * 3


def raising(store):
    store.set_setting("bad", "half done")
    raise LookupError


def filling_the_disk(store):
    store.value("PRAGMA max_page_count = 100")
    store.set_setting("bad", "x" * 1_000_000)


def failing_at_the_commit(store):
    store.write("PRAGMA defer_foreign_keys = ON")
    store.set_setting("bad", "half done")
    store.insert("changes", course_id=404, at=0, author="", text="")


@pytest.mark.parametrize("place", range(3))
@pytest.mark.parametrize(
    ("bad", "error"),
    [
        (raising, LookupError),
        (filling_the_disk, StorageError),
        (failing_at_the_commit, sqlite3.IntegrityError),
    ],
)
def test_a_write_that_fails_takes_no_other_with_it(store, bad, error, place):
    writes = [setting(store, name) for name in "ab"]
    writes.insert(place, partial(bad, store))
    futures = together(store, *writes)
    assert isinstance(futures.pop(place).exception(), error)
    for name, future in zip("ab", futures, strict=True):
        (result, _), seen_afterwards = future.result()
        assert result == name
        assert name in seen_afterwards
    assert stored(store) == {"a", "b"}


def test_a_lone_write_that_fails_is_not_run_again(store):
    runs = []
    with pytest.raises(LookupError):
        store.commit(lambda: runs.append(1) or raising(store))
    assert (runs, stored(store)) == ([1], set())


def test_a_write_inside_a_transaction_falls_with_it(store):
    def write_then_fail():
        with store.transaction():
            store.commit(setting(store, "a"))
            raise LookupError

    with pytest.raises(LookupError):
        write_then_fail()
    assert stored(store) == set()


def test_a_crowd_of_writers_each_count_once(store):
    def count():
        number = int(store.setting("count", "0")) + 1
        store.set_setting("count", str(number))
        return number

    with ThreadPoolExecutor(8) as pool:
        numbers = list(pool.map(store.commit, [count] * 400))
    assert sorted(numbers) == list(range(1, 401))
