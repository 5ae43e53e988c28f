"""A student's side of an assignment. Staff use the same pages to preview it."""

from collections.abc import Mapping
from typing import Any, Final
from urllib.parse import parse_qsl, urlencode

from flask import Blueprint, abort, current_app, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tutor.courses import assignments, gradebook, submissions, works
from tutor.courses.settings import Item
from tutor.courses.store import StorageError
from tutor.courses.terms import Terms
from tutor.courses.works import Work
from tutor.marking.grading import Mark
from tutor.present.hints import ladder
from tutor.web import site
from tutor.web.access import Rule, allow
from tutor.web.courses.pages import IN_ASSIGNMENT, go_to
from tutor.web.forms import answers_in, as_fields

blueprint = Blueprint("work", __name__, url_prefix=IN_ASSIGNMENT)

_NOT_SPENT: Final = {
    "repeated": "You had already handed in these answers, so no attempt was spent.",
    "stale": "This problem was handed in from another tab or device. These answers are kept as a "
    "draft, and no attempt was spent. Hand them in again if you meant to.",
    "empty": "Every box was empty, so no attempt was spent.",
    "closed": "This problem takes no more attempts. What you typed is kept for your instructor.",
}
_UNREADABLE: Final = (
    "Not handed in, because an answer could not be read. Mend it or clear it, then hand in again. "
    "No attempt was spent."
)
_NOT_STORED: Final = (
    "Not handed in: the server could not store your answers, probably because its disk is full. "
    "They are still in the boxes, and no attempt was spent. Tell your instructor, and try again."
)
_CARRIED: Final = "These are the answers that you were typing. They have not been handed in yet."


def _terms() -> Terms:
    return Terms.of(site.store(), site.assignment(), site.member())


def _open(number: int) -> tuple[Terms, Item, Work]:
    terms, item = _terms(), site.item(number)
    if not terms.shows_problems:
        abort(redirect(url_for(".overview"), 303))
    work = works.find_work(site.store(), terms, item)  # first, with no look at the bank's files
    if terms.is_paper and not (work and work.attempts):  # then its version is not known
        abort(404, "No answers have been entered for this problem.")
    return terms, item, work or works.open_work(site.store(), site.bank(), terms, item)


def _typed(form: Mapping[str, str], item: Item, work: Work) -> dict[str, str]:
    return answers_in(form, works.asked_steps(item, work.case))


def _base(work: Work) -> dict[str, str] | None:
    if "base" not in request.form:
        return None
    return answers_in(dict(parse_qsl(request.form["base"])), work.case.worksheet.steps)


def _page(
    terms: Terms,
    item: Item,
    work: Work,
    typed: Mapping[str, str] | None = None,
    warning: str = "",
    unreadable: Mapping[str, Mark] | None = None,
) -> str:
    case, asked = work.case, works.asked_steps(item, work.case)
    answers = work.answers if typed is None else typed
    last = work.attempts[-1] if work.attempts and terms.shows_marks else None
    marking = last.marking(case) if last else None
    steps = case.worksheet.steps
    return render_template(
        "courses/work.html",
        terms=terms,
        item=item,
        work=work,
        case=case,
        asked=asked,
        answers=answers,
        base=urlencode(
            as_fields({id: text for id, text in work.answers.items() if answers.get(id)})
        ),
        marking=marking,
        marked_answers=last.answers if last else {},
        unreadable=unreadable or {},
        warning=warning,
        is_unsaved=typed is not None and submissions.typed_only(typed) != work.answers,
        ladders={
            id: ladder(case, steps[id], asked, case.key, hide=True) for id in work.hints_taken
        },
    )


@blueprint.get("")
@allow(Rule.MEMBER)
def overview() -> str:
    result = gradebook.result(site.store(), site.assignment(), site.member())
    return render_template("courses/overview.html", result=result, terms=result.terms)


@blueprint.post("/start")
@allow(Rule.MEMBER)
def start() -> ResponseReturnValue:
    terms = _terms()
    if terms.has_opened and terms.awaits_start:
        assignments.start_quiz(site.store(), terms.assignment, terms.member)
    return go_to(".problem", number=terms.assignment.settings.items[0].number)


@blueprint.post("/finish")
@allow(Rule.MEMBER)
def finish() -> ResponseReturnValue:
    terms = _terms()
    if terms.is_quiz and terms.accepts_work:
        assignments.finish_quiz(site.store(), terms.assignment, terms.member)
    return go_to(".overview")


@blueprint.post("/reset-preview")
@allow(Rule.STAFF)
def reset_preview() -> ResponseReturnValue:
    assignments.reset_preview(site.store(), site.assignment(), site.member())
    return go_to(".overview", "Your preview starts again, with new numbers.")


@blueprint.get("/problems/<int:number>")
@allow(Rule.MEMBER)
def problem(number: int) -> str:
    terms, item, work = _open(number)
    work = submissions.settle(site.store(), terms, work)
    if carried := _typed(request.args, item, work):
        return _page(terms, item, work, carried, _CARRIED)
    return _page(terms, item, work)


@blueprint.post("/problems/<int:number>")
@allow(Rule.MEMBER)
def submit(number: int) -> ResponseReturnValue:
    store, form, (terms, item, work) = site.store(), request.form, _open(number)
    typed, place = _typed(form, item, work), "result"
    try:
        if "hint" in form or "save" in form:
            submissions.save_draft(store, terms, work, typed, base=_base(work))
            step, _, rung = form.get("hint", "").rpartition(" ")
            if step in item.steps and rung in ("1", "2", "3") and work.accepts_attempt(terms):
                works.take_hint(store, terms, work, step, int(rung))
                place = f"step-{step}"
        else:
            outcome = submissions.submit(
                store, terms, work, typed, form.get("seen", 0, type=int), _base(work)
            )
            if outcome.kind == "unreadable":
                work = works.reloaded(store, work)
                return _page(terms, item, work, typed, _UNREADABLE, outcome.unreadable), 422
            if outcome.kind != "marked":
                flash(_NOT_SPENT[outcome.kind], "work")
    except StorageError as error:
        current_app.logger.error("A submission could not be stored: %s", error)
        return _page(terms, item, work, typed, _NOT_STORED), 507
    return redirect(f"{request.script_root}{request.path}#{place}", 303)


@blueprint.post("/problems/<int:number>/draft")
@allow(Rule.MEMBER)
def draft(number: int) -> dict[str, Any]:
    terms, item, work = _open(number)
    typed, seen = _typed(request.form, item, work), request.form.get("seen", 0, type=int)
    if not submissions.save_draft(site.store(), terms, work, typed, seen, _base(work)):
        abort(409, "Another tab has handed this in. Press Save draft to keep these answers.")
    stored = works.reloaded(site.store(), work).answers
    shown = {id: text for id, text in stored.items() if id in item.steps}
    is_merged = shown != submissions.typed_only(typed)
    return {"in_time": work.accepts_attempt(terms), "merged": is_merged}


@blueprint.get("/problems/<int:number>/solution")
@allow(Rule.MEMBER)
def solution(number: int) -> str:
    terms, item, work = _open(number)
    work = submissions.settle(site.store(), terms, work)
    if not (work.shows_solution(terms) or terms.member.is_staff):
        abort(403, "The solution has not been released.")
    return solution_page(terms, item, work)


def solution_page(terms: Terms, item: Item, work: Work) -> str:
    last = work.attempts[-1] if work.attempts else None
    return render_template(
        "courses/solution.html",
        terms=terms,
        item=item,
        work=work,
        answers=last.answers if last else {},
        marking=last.marking(work.case) if last else None,
    )
