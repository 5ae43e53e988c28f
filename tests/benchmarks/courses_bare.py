"""The peer: a bare Flask route that does one durable insert, on the server that `serve` uses."""

import sqlite3
import threading
from argparse import ArgumentParser
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path

from flask import Flask, redirect, request

from tutor.courses.group_commit import GroupCommit
from tutor.courses.write_lock import WriteLock
from tutor.web.listening import listen
from tutor.web.server import run
from tutor.web.workers import forked


def connect(instance):
    connection = sqlite3.connect(instance / "tutor.db", timeout=30, isolation_level=None)
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = FULL")
    return connection


def bare_app(instance, workers, grouped):
    app, threads = Flask(__name__), threading.local()
    # As in the product: SQLite's own waiting sleeps, which would slow the peer.
    lock = WriteLock(instance if workers > 1 else None)

    def store(body):
        threads.connection.execute("INSERT INTO attempts VALUES (?)", (body,))

    @contextmanager
    def transaction():
        with lock.held(), threads.connection:
            threads.connection.execute("BEGIN IMMEDIATE")
            yield

    group = GroupCommit(transaction)

    @app.post("/<path:_>")
    def insert(_):
        if not hasattr(threads, "connection"):
            threads.connection = connect(instance)
        body = request.get_data(as_text=True)
        if grouped:
            group.run(partial(store, body))
        else:
            with lock.held():
                store(body)
        return redirect(request.path, 303)

    return app


def main():
    parser = ArgumentParser()
    parser.add_argument("--instance", type=Path)
    parser.add_argument("--workers", type=int)
    parser.add_argument("--grouped", action="store_true")
    chosen, _ = parser.parse_known_args()
    with closing(connect(chosen.instance)) as connection:
        connection.execute("CREATE TABLE attempts (answers TEXT)")
    listeners, address = listen("127.0.0.1", 0, shared=chosen.workers > 1)
    work = partial(run, bare_app(chosen.instance, chosen.workers, chosen.grouped))
    with forked(chosen.workers - 1, work, listeners):
        print(f"Serving at {address}/ ", flush=True)
        work(listeners)


if __name__ == "__main__":
    main()
