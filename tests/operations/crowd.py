"""A large class on disk, and its students as a real server meets them."""

import re
import sqlite3
import time
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection
from random import Random
from urllib.parse import urlencode, urlsplit

from flask import session

from tests.classroom import Classroom, Clock, as_fields
from tutor.bank.files import Bank
from tutor.bank.variants import variant
from tutor.courses import accounts, assignments, courses, enrolment, works
from tutor.courses.courses import Member
from tutor.courses.demo import answers_with_slips
from tutor.courses.snapshot import Snapshot
from tutor.courses.store import DATABASE_NAME
from tutor.courses.terms import Terms
from tutor.web import create_app
from tutor.web.sessions import csrf_token

FORM = "application/x-www-form-urlencoded"


@dataclass
class Person:
    member: Member
    cookie: str
    token: str

    def form(self, answers, **fields):
        return urlencode({"csrf_token": self.token, **as_fields(answers), **fields})


class Crowd:
    """Everyone is already signed in, since hashing their passwords would take minutes."""

    def __init__(self, instance, size):
        self.instance, self.app = instance, create_app(instance)
        self.store = self.app.extensions["store"]
        self.store.now = Clock(time.time())
        self.room = Classroom(self.app)
        accounts.let_teach(self.store, self.room.teacher.user.id, as_admin=True)
        self.teacher = self._signed_in(self.room.teacher.user)
        with self.store.transaction():
            self.students = [self._student(number) for number in range(size)]

    def _student(self, number):
        user = accounts.create_user(self.store, f"Student {number}", f"s{number}", None)
        enrolment.join(self.store, self.room.course, user)
        return self._signed_in(user)

    def _signed_in(self, user):
        with self.app.test_request_context():
            session["_user_id"], token = user.session_key, csrf_token()
            value = self.app.session_interface.get_signing_serializer(self.app).dumps({**session})
        member = courses.member_by_user(self.store, self.room.course.id, user.id)
        return Person(member, f"{self.app.config['SESSION_COOKIE_NAME']}={value}", token)

    def assign(self, *problems, **chosen):
        return self.room.assign(*problems, due="2199-01-01 12:00", **chosen)

    def open(self, task):
        """Gives each student their variant of the first problem, and returns their work."""
        assignment = task.assignment
        item, opened = assignment.settings.items[0], []
        problem = Bank()[item.problem]
        with self.store.transaction():
            for each in self.students:
                terms = Terms(assignment, each.member, assignments.Allowance(), self.store.now())
                drawn = variant(problem, 100_000 * task.id + each.member.id)
                opened.append(works.keep_variant(self.store, terms, item, Snapshot.of(drawn)))
        return opened


def typed(case, asked, random: Random, has_slip):
    """Four-figure answers. Of the slips, two in three are well known, and the rest miscopied."""
    answers = answers_with_slips(case, asked, set())
    if not has_slip:
        return answers
    steps = case.worksheet.steps
    if random.random() < 2 / 3:
        known = sorted({slip.id for step in steps.values() for slip in step.slips})
        for slip in random.sample(known, len(known)):
            if (slipped := answers_with_slips(case, asked, {slip})) != answers:
                return slipped
    id = random.choice([id for id in asked if steps[id].form == "number"])
    miscopied = re.sub(r"[1-9]", lambda digit: str(int(digit[0]) % 9 + 1), answers[id], count=1)
    return answers | {id: miscopied}


def fetch(url, person=None, form=None):
    """The status and the text of the reply. Redirects are not followed."""
    address = urlsplit(url)
    headers = {"Cookie": person.cookie, "Content-Type": FORM} if person else {}
    with closing(HTTPConnection(address.netloc, timeout=60)) as connection:
        connection.request("POST" if form else "GET", address.path, form, headers)
        reply = connection.getresponse()
        return reply.status, reply.read().decode()


def query(instance, sql):
    with closing(sqlite3.connect(instance / DATABASE_NAME)) as connection:
        return connection.execute(sql).fetchall()


def change(instance, script):
    with closing(sqlite3.connect(instance / DATABASE_NAME)) as connection:
        connection.executescript(script)


def dump(instance):
    with closing(sqlite3.connect(instance / DATABASE_NAME)) as connection:
        return list(connection.iterdump())


FROM_A_NEWER_RELEASE = """
INSERT INTO _sqlite_migrations (migration_set, name, applied_at)
VALUES ('column-tutor', 'not_yet_written', '2099-01-01')
"""
