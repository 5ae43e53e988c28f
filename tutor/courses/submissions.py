"""Drafts and attempts. Whatever becomes of a submission, what was typed is kept."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

from tutor.courses import assignments, works
from tutor.courses.store import Store, to_json
from tutor.courses.terms import Terms
from tutor.courses.works import Work
from tutor.marking.grading import Mark, Marking
from tutor.reading import is_blank


@dataclass(frozen=True)
class Outcome:
    """Only "marked" spends an attempt."""

    kind: Literal["marked", "repeated", "stale", "unreadable", "empty", "closed"]
    unreadable: Mapping[str, Mark] = field(default_factory=dict)


def typed_only(answers: Mapping[str, str]) -> dict[str, str]:
    return {id: text for id, text in answers.items() if not is_blank(text)}


def add_attempt(
    store: Store,
    work: Work,
    answers: Mapping[str, str],
    marking: Marking,
    at: float,
    *,
    automatic: bool = False,
) -> None:
    with store.transaction():
        store.insert(
            "attempts",
            work_id=work.id,
            number=len(work.attempts) + 1,
            submitted_at=at,
            automatic=automatic,
            score=marking.score,
            answers=to_json(answers),
            hints=work.hints,
            marks=works.stored_marks(marking),
        )
        if work.draft is not None:
            store.update("works", work.id, draft=None, draft_at=None)


def mark_work(terms: Terms, work: Work, answers: Mapping[str, str]) -> Marking:
    settings = terms.assignment.settings
    item = settings.item(work.item)
    assert item
    return works.mark(settings, item, work.case, answers, work.hints_taken)


def _is_unmarked_at_the_close(terms: Terms, work: Work) -> bool:
    return (
        terms.has_stopped
        and work.draft_at is not None
        and work.draft_at <= terms.last_moment
        and work.draft != "{}"
        and work.attempts_left(terms) != 0
    )


def settle(store: Store, terms: Terms, work: Work) -> Work:
    """Once time is up, marks a draft that was typed in time but never handed in."""
    if not _is_unmarked_at_the_close(terms, work):
        return work
    with store.transaction():
        work = works.reloaded(store, work)
        if _is_unmarked_at_the_close(terms, work):
            assert work.draft and work.draft_at
            answers = json.loads(work.draft)
            marking = mark_work(terms, work, answers)
            add_attempt(store, work, answers, marking, work.draft_at, automatic=True)
        return works.reloaded(store, work)


def _merged(
    work: Work, answers: Mapping[str, str], base: Mapping[str, str] | None
) -> dict[str, str]:
    """`base` is what the page last knew to be stored. Only what was changed since then counts,
    so that a tab left open cannot blank what another has saved."""
    if base is None:
        return typed_only(answers)
    changed = {id: text for id, text in answers.items() if text != base.get(id, "")}
    return typed_only(work.answers | changed)


def save_draft(
    store: Store,
    terms: Terms,
    work: Work,
    answers: Mapping[str, str],
    seen: int | None = None,
    base: Mapping[str, str] | None = None,
) -> bool:
    """With `seen`, refuses a draft that was overtaken by an attempt, as a slow autosave can be."""

    def write() -> bool:
        current = works.reloaded(store, work)
        merged = _merged(current, answers, base)
        if seen not in (None, len(current.attempts)) and merged != current.answers:
            return False
        current = settle(store, terms, current)
        if merged == current.answers:
            return True
        # What is typed beside the solution is kept, but has no time, so it is never marked.
        at = None if current.shows_solution(terms) else terms.now
        handed_in = bool(current.attempts) and merged == current.attempts[-1].answers
        draft = None if handed_in else to_json(merged)
        store.update("works", work.id, draft=draft, draft_at=None if handed_in else at)
        return True

    return store.commit(write)


def submit(
    store: Store,
    terms: Terms,
    work: Work,
    typed: Mapping[str, str],
    seen: int,
    base: Mapping[str, str] | None = None,
) -> Outcome:
    """`seen` is how many attempts there were when the student's page was drawn."""
    answers = typed_only(typed)

    def write(terms: Terms, marking: Marking) -> Outcome:
        current = works.reloaded(store, work)
        if not assignments.is_current(store, terms.assignment) or current.hints != work.hints:
            old = terms.assignment
            assignment = assignments.assignment_by_id(store, old.course, old.id) or old
            terms = Terms(assignment, terms.member, terms.allowance, terms.now)
            marking = mark_work(terms, current, answers)
        outcome = _outcome(terms, current, answers, marking, seen)
        if outcome.kind == "marked":
            add_attempt(store, current, answers, marking, terms.now)
            # Another tab's typing stays as a draft, in the boxes that this one left empty.
            if (kept := _merged(current, typed, base) | answers) != answers:
                save_draft(store, terms, current, kept)
        else:
            save_draft(store, terms, current, typed, base=base)
        return outcome

    # Marked before the transaction, so as not to hold the lock.
    return store.commit(partial(write, terms, mark_work(terms, work, answers)))


def _outcome(
    terms: Terms, work: Work, answers: Mapping[str, str], marking: Marking, seen: int
) -> Outcome:
    since = work.attempts[min(max(seen, 0), len(work.attempts) - 1) :]
    if any(attempt.answers == answers for attempt in since):
        return Outcome("repeated")
    if not work.accepts_attempt(terms):
        return Outcome("closed")
    if seen != len(work.attempts):
        return Outcome("stale")
    if unreadable := {id: m for id, m in marking.marks.items() if m.verdict == "unreadable"}:
        return Outcome("unreadable", unreadable)
    return Outcome("marked" if answers else "empty")
