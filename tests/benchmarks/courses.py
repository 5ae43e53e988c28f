"""Courses under load, on loopback: python -m tests.benchmarks.courses [rate rush growth kills]"""

import asyncio
import json
import resource
import sys
import tempfile
import time
from collections import Counter, defaultdict
from contextlib import ExitStack
from pathlib import Path
from random import Random
from statistics import fmean, median, quantiles

import psutil

from tests.benchmarks.courses_browser import Browser
from tests.operations.crowd import Crowd, fetch, query, typed
from tests.operations.kills import kill_under_load
from tests.serving import serving
from tutor.courses import submissions, works
from tutor.courses.snapshot import thaw
from tutor.courses.terms import Terms
from tutor.marking.grading import grade
from tutor.web.workers import usual_count

BARE = (sys.executable, "-m", "tests.benchmarks.courses_bare")
ROUNDS, CLASS, AT_ONCE = 9, 500, 8
RUSH_SECONDS, MOST_MEGABYTES = 10, 200
SIZES = (200, 2000)
KILLS = 50


def outcome(met):
    return "met" if met else "MISSED"


def wait_until_idle(server):
    """The server compiles formulas for its first few seconds."""
    for process in map(psutil.Process, server.pids):
        for _ in range(120):
            if process.cpu_percent(0.5) < 5:
                break


def asked_in(task):
    return list(task.assignment.settings.items[0].steps)


async def _send_all(url, jobs):
    waiting = iter(jobs)

    async def send():
        browser = Browser(url, None)
        for person, path, form, status in waiting:
            await browser.send(path, form, status, person.cookie)
        browser.close()

    start = time.perf_counter()
    await asyncio.gather(*(send() for _ in range(AT_ONCE)))
    return len(jobs) / (time.perf_counter() - start)


def _seconds_to_mark(case, answers):
    start = time.process_time()
    grade(case, answers)
    return time.process_time() - start


def rate(folder):
    """In each round every student opens a new variant, untimed, and then hands it in.

    The target's peer commits each insert. It runs with as many workers as the product and with
    one, and the faster counts. A harder peer also borrows the product's shared commits.
    """
    random, crowd, workers = Random(1), Crowd(folder / "ours", CLASS), usual_count()
    rates, sent, marking = [], {}, []
    with (
        serving(crowd.instance) as ours,
        serving(folder / "bare", BARE, workers=workers) as bare,
        serving(folder / "lone", BARE, workers=1) as lone,
        serving(folder / "grouped", (*BARE, "--grouped"), workers=workers) as grouped,
    ):
        wait_until_idle(ours)
        for _ in range(ROUNDS):
            task, jobs = crowd.assign("frame-nonsway"), []
            for person, work in zip(crowd.students, crowd.open(task), strict=True):
                answers = typed(work.case, asked_in(task), random, has_slip=len(jobs) % 2)
                jobs.append((person, task.problem, person.form(answers, seen=0), 303))
                marking.append(_seconds_to_mark(work.case, answers))
                sent[work.id] = answers, len(jobs) % 2 == 0
            asyncio.run(_send_all(ours.url, [(job[0], task.problem, None, 200) for job in jobs]))
            servers = ours, bare, lone, grouped
            rates.append([asyncio.run(_send_all(each.url, jobs)) for each in servers])
    rows = query(crowd.instance, "SELECT work_id, answers, score, marks FROM attempts")
    for name in ("ours", "bare", "lone", "grouped"):
        assert query(folder / name, "SELECT count(*) FROM attempts") == [(len(sent),)]
    assert all(json.loads(answers) == sent[id][0] for id, answers, _, _ in rows)
    assert all(score == 1 for id, _, score, _ in rows if not sent[id][1])
    wrong, diagnosed = sum(row[2] < 1 for row in rows), sum('"slip"' in row[3] for row in rows)
    mine, *plain, sharing = zip(*rates, strict=True)
    print(f"Submissions a second, with {workers} workers: {median(mine):.0f} (medians of {ROUNDS})")
    for name, peer in (("bare route", max(plain, key=median)), ("with shared commits", sharing)):
        ratios = sorted(each / theirs for each, theirs in zip(mine, peer, strict=True))
        print(f"  {name} {median(peer):.0f}: ratio {median(ratios):.3f}", end=", ")
        print(f"from {ratios[0]:.2f} to {ratios[-1]:.2f}; 1/3 {outcome(median(ratios) >= 1 / 3)}")
    print(f"  {len(rows)} stored as sent; {wrong} lost marks; {diagnosed} were diagnosed")
    alone = 1 / fmean(marking[CLASS:])  # the first round compiles formulas
    print(f"  marking alone, on one core, with no server or storage: {alone:.0f} a second")


def _peak_megabytes(pid):
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6


async def _sit_quiz(crowd, task, url):
    random, waits, asked = Random(2), defaultdict(list), asked_in(task)
    browsers = [Browser(url, person) for person in crowd.students]

    async def timed(name, browser, form_path, form, page):
        start = time.perf_counter()
        if form:
            await browser.send(form_path, form, 303)
        text = await browser.page(page)
        waits[name].append(time.perf_counter() - start)
        return text

    async def open_quiz(browser):
        await asyncio.sleep(random.uniform(0, RUSH_SECONDS))
        await timed("open the quiz's page", browser, None, None, task.url)
        form = browser.person.form({})
        await timed("start, and load the problem", browser, f"{task.url}/start", form, task.problem)

    async def hand_in(browser, answers):
        await asyncio.sleep(random.uniform(0, RUSH_SECONDS))
        form = browser.person.form(answers, seen=0)
        await browser.send(f"{task.problem}/draft", form)
        assert "Handed in" in await timed("hand in", browser, task.problem, form, task.problem)

    ends = await asyncio.gather(*map(open_quiz, browsers), return_exceptions=True)
    cases = {
        member: thaw(snapshot)[1]
        for member, snapshot in query(crowd.instance, "SELECT member_id, snapshot FROM works")
    }
    handing_in = [
        hand_in(each, typed(cases[id], asked, random, has_slip=id % 2))
        for each in browsers
        if (id := each.person.member.id) in cases
    ]
    ends += await asyncio.gather(*handing_in, return_exceptions=True)
    for browser in browsers:
        browser.close()
    return waits, Counter(repr(end) for end in ends if end), sum(b.requests for b in browsers)


def _usual_file_limit():
    resource.setrlimit(resource.RLIMIT_NOFILE, (256, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))


def rush(folder):
    """The second problem has a design chart, which is drawn for each student's section."""
    hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(hard, 8 * CLASS), hard))
    for problem in ("frame-nonsway", "example-11.3"):
        crowd = Crowd(folder / problem, CLASS)
        task = crowd.assign(problem, mode="quiz", attempts=0, hints=0)
        with serving(crowd.instance, preexec_fn=_usual_file_limit) as server:
            wait_until_idle(server)
            waits, errors, requests = asyncio.run(_sit_quiz(crowd, task, server.url))
            megabytes = max(map(_peak_megabytes, server.pids))
        stored = len(query(crowd.instance, "SELECT DISTINCT work_id FROM attempts"))
        print(f"Quiz on {problem}: {requests} requests, {errors.total()} errors", end=", ")
        print(f"{stored} of {CLASS} stored; {outcome(not errors and stored == CLASS)}")
        for error, count in errors.most_common(3):
            print(f"  {count} × {error}")
        for name, seconds in waits.items():
            p50, p95 = median(seconds), quantiles(seconds, n=20)[-1]
            print(f"  {name}: p50 {p50:.3f} s, p95 {p95:.3f} s")
        print(f"  a worker's peak memory {megabytes:.0f} MB; {outcome(megabytes < MOST_MEGABYTES)}")


def _class_with_work(instance, size):
    random, crowd = Random(3), Crowd(instance, size)
    for _ in range(3):
        task = crowd.assign("frame-nonsway")
        assignment, asked = task.assignment, asked_in(task)
        with crowd.store.transaction():
            for person, work in zip(crowd.students, crowd.open(task), strict=True):
                terms = Terms.of(crowd.store, assignment, person.member)
                for seen, has_slip in enumerate((True, False) if work.id % 2 else (False,)):
                    answers = typed(work.case, asked, random, has_slip)
                    submissions.submit(crowd.store, terms, work, answers, seen)
    assert all(work.attempts for work in works.works_of(crowd.store, assignment))
    return crowd, {"Gradebook": f"{crowd.room.url}/gradebook", "Class view": f"{task.url}/class"}


def growth(folder):
    classes = {size: _class_with_work(folder / str(size), size) for size in SIZES}
    seconds = defaultdict(list)
    with ExitStack() as stack:
        servers = {size: stack.enter_context(serving(folder / str(size))) for size in SIZES}
        for server in servers.values():
            wait_until_idle(server)
        for _ in range(25):
            for size, (crowd, pages) in classes.items():
                for name, path in pages.items():
                    start = time.perf_counter()
                    status, text = fetch(servers[size].url + path, crowd.teacher)
                    seconds[name, size].append(time.perf_counter() - start)
                    assert status == 200
                    assert f"Student {size - 1}<" in text or f" of {size}" in text
    for name in pages:
        small, large = (median(seconds[name, size]) for size in SIZES)
        print(f"{name}: {small * 1e3:.1f} ms for {SIZES[0]}, {large * 1e3:.1f} ms for {SIZES[1]}")
        linear = SIZES[1] / SIZES[0]
        print(f"  {large / small:.2f}×; linear is {linear:g}×; {outcome(large / small <= linear)}")


def kills(folder):
    audit = kill_under_load(folder, KILLS)
    is_whole = (audit.lost, audit.doubled, audit.integrity) == (0, 0, {"ok"})
    print(f"{KILLS} kills: {audit}; {outcome(is_whole)}")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (rate, rush, growth, kills)}
    for name in sys.argv[1:] or parts:
        with tempfile.TemporaryDirectory() as scratch:
            parts[name](Path(scratch))
