"""Guided mode: one step at a time, with hints. All of its state is in the address."""

import secrets
from typing import Final

from flask import Blueprint, redirect, render_template, request
from flask.typing import ResponseReturnValue

from tutor.bank.quality import exercises
from tutor.bank.variants import variant as draw_variant
from tutor.marking.grading import grade
from tutor.present.hints import RUNGS, ladder
from tutor.web.forms import answers_in
from tutor.web.practice import PRACTICE_SEEDS, requested_variant, variant_url
from tutor.worksheets.solution import value_text

blueprint = Blueprint("guide", __name__)

_SETTLED: Final = ("correct", "follow_through", "not_needed")
_SEEDS_TRIED: Final = 25


@blueprint.get("/problems/<id>/guide")
def step(id: str) -> str:
    variant = requested_variant(id)
    case, asked, arguments = variant.case, variant.asked, request.args
    start = asked.index(arguments["start"]) if arguments.get("start") in asked else 0
    answers = answers_in(arguments, case.worksheet.steps)
    # Asking for a hint keeps what was typed, but does not submit it.
    unchecked = arguments.get("at") if "more" in arguments else None
    checked = {id: text for id, text in answers.items() if id != unchecked}
    marking = grade(case, checked, asked[start:])
    current = next((id for id in asked[start:] if marking.marks[id].verdict not in _SETTLED), None)
    hints = 0
    if current and arguments.get("at") == current:
        hints = min(max(arguments.get("hints", 0, type=int), 0) + bool(unchecked), len(RUNGS))
    own = {
        id: mark.answer.value
        for id, mark in marking.marks.items()
        if mark.answer and mark.verdict == "correct"
    }
    hint = current and ladder(case, case.worksheet.steps[current], asked, case.key_with(own))
    return render_template(
        "practice/guide.html",
        variant=variant,
        answers=answers,
        marking=marking,
        supplied=asked[:start],
        done=asked[start : asked.index(current) if current else None],
        current=current,
        hints=hints,
        ladder=hint,
        result=hint and value_text(hint.line.value, hint.step.dimension, case.units, 5),
    )


@blueprint.get("/problems/<id>/again")
def again(id: str) -> ResponseReturnValue:
    """A fresh variant on which a slip in one step would show, opened at that step."""
    old, step, slip = requested_variant(id), request.args.get("step"), request.args.get("slip", "")
    for _ in range(_SEEDS_TRIED):
        fresh = draw_variant(
            old.problem, secrets.randbelow(PRACTICE_SEEDS), old.case.units, old.code
        )
        if step not in fresh.asked or exercises(fresh.case, fresh.asked, step, slip):
            break
    return redirect(variant_url(".step", fresh, start=step))
