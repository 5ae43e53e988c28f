"""The SQLite database: one connection a thread, and one durable transaction at a time."""

import json
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, Final

from sqlite_utils import Database

from tutor.courses.group_commit import GroupCommit, Result
from tutor.courses.migrations import migrations
from tutor.courses.write_lock import WriteLock
from tutor.worksheets.givens import InputError

DATABASE_NAME: Final = "tutor.db"
_WAIT_SECONDS: Final = 30


class StorageError(Exception):
    """A write failed, and nothing of it was kept. The usual cause is a full disk."""


class NewerDatabaseError(InputError):
    pass


def read_only(path: Path) -> sqlite3.Connection:
    return sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True, timeout=_WAIT_SECONDS)


def check_readable(path: Path) -> None:
    """Raises InputError, without writing, unless this release can open the database."""
    try:
        with closing(read_only(path)) as connection:
            applied = {each.name for each in migrations.applied(Database(connection))}
    except sqlite3.Error as error:
        raise InputError("instance", f"{path} cannot be opened as a database: {error}.") from None
    with closing(sqlite3.connect(":memory:")) as empty:
        known = {each.name for each in migrations.pending(Database(empty))}
    if applied - known:
        raise NewerDatabaseError(
            "instance",
            f"{path} was written by a newer release of Column Tutor. It has not been changed. "
            "Upgrade Column Tutor to open it.",
        )


def existing_database(instance: Path) -> Path:
    """For commands that must not start an empty site in a mistyped folder."""
    path = instance / DATABASE_NAME
    if not path.is_file():
        message = f"There is no database in {instance}. Name the site's folder with --instance."
        raise InputError("instance", message)
    return path


def is_in_use(path: Path) -> bool:
    """Under WAL, even an idle connection holds a shared lock on the file."""
    if not path.is_file():
        return False
    try:
        with closing(sqlite3.connect(path, timeout=0, isolation_level=None)) as connection:
            connection.execute("PRAGMA locking_mode = EXCLUSIVE")
            connection.execute("BEGIN EXCLUSIVE")
    except sqlite3.Error as error:
        return error.sqlite_errorname.startswith("SQLITE_BUSY")
    return False


def to_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


class Store:
    def __init__(
        self, path: Path, clock: Callable[[], float] = time.time, *, for_workers: bool = False
    ) -> None:
        self.path, self.now = path, clock
        self._threads = threading.local()
        self._write_lock = WriteLock(path.parent if for_workers else None)
        self._group = GroupCommit(self.transaction)
        if path.exists():
            check_readable(path)
        else:
            path.touch(mode=0o600)
        self._enable_wal()
        db = Database(self._db, execute_plugins=False)
        if migrations.pending(db):
            with self.transaction():
                migrations.apply(db)

    def _enable_wal(self) -> None:
        # This pragma does not wait for a lock, and several workers may be starting at once.
        for tries_left in reversed(range(100)):
            try:
                self._db.execute("PRAGMA journal_mode = WAL").fetchall()
                return
            except sqlite3.OperationalError:
                if not tries_left:
                    raise
                time.sleep(0.1)

    @property
    def _db(self) -> sqlite3.Connection:
        connection: sqlite3.Connection | None = getattr(self._threads, "db", None)
        if connection is None:
            connection = sqlite3.connect(self.path, timeout=_WAIT_SECONDS, isolation_level=None)
            connection.execute("PRAGMA synchronous = FULL")
            connection.execute("PRAGMA foreign_keys = ON")
            self._threads.db = connection
        return connection

    def close(self) -> None:
        """Closes this thread's connection. The next use opens another."""
        self._db.close()
        self._threads.db = None

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Takes the write lock at once: a deferred transaction fails if it reads, then writes."""
        connection = self._db
        if connection.in_transaction:
            yield
            return
        with self._write_lock.held():
            try:
                try:
                    connection.execute("BEGIN IMMEDIATE")
                    yield
                    connection.execute("COMMIT")
                finally:
                    if connection.in_transaction:
                        connection.execute("ROLLBACK")
            except sqlite3.OperationalError as error:
                raise StorageError(str(error)) from error

    def commit(self, write: Callable[[], Result]) -> Result:
        """Runs `write` in a transaction that other waiting writers may share.

        It may run in another thread, and again after a rollback, so it must touch only the store.
        """
        return write() if self._db.in_transaction else self._group.run(write)

    def rows(self, sql: str, *parameters: object) -> list[dict[str, Any]]:
        cursor = self._db.execute(sql, parameters)
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]

    def row(self, sql: str, *parameters: object) -> dict[str, Any] | None:
        return next(iter(self.rows(sql, *parameters)), None)

    def value(self, sql: str, *parameters: object) -> Any:
        found = self._db.execute(sql, parameters).fetchall()
        return found[0][0] if found else None

    def write(self, sql: str, *parameters: object) -> int:
        """Returns the number of rows changed."""
        with self.transaction():
            return self._db.execute(sql, parameters).rowcount

    # Tables and columns below are named by our code alone. sqlite-utils' own insert is avoided,
    # because it reads the schema on every call and creates a table whose name is misspelt.
    def insert(self, table: str, **values: object) -> int:
        sql = f"INSERT INTO {table} ({', '.join(values)}) VALUES ({', '.join('?' * len(values))})"
        with self.transaction():
            return self._db.execute(sql, tuple(values.values())).lastrowid or 0

    def update(self, table: str, id: int, /, **values: object) -> None:
        changes = ", ".join(f"{name} = ?" for name in values)
        self.write(f"UPDATE {table} SET {changes} WHERE id = ?", *values.values(), id)

    def setting(self, name: str, default: str = "") -> str:
        return str(self.value("SELECT value FROM site WHERE name = ?", name) or default)

    def set_setting(self, name: str, value: str) -> None:
        self.write("INSERT OR REPLACE INTO site VALUES (?, ?)", name, value)

    def setting_made_once(self, name: str, make: Callable[[], str]) -> str:
        """A generated value, such as a key, on which every worker process agrees."""
        if not self.setting(name):
            self.write("INSERT OR IGNORE INTO site VALUES (?, ?)", name, make())
        return self.setting(name)


def open_store(instance: Path, *, for_workers: bool = False) -> Store:
    instance.mkdir(parents=True, exist_ok=True)
    return Store(instance / DATABASE_NAME, for_workers=for_workers)
