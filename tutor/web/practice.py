"""Practice pages, which need no account.

Answers travel in the address, so that reloading, going back and bookmarking all keep them.
"""

import secrets
from collections.abc import Mapping
from typing import Any, Final

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tutor.api.requests import read_request
from tutor.bank.files import Bank
from tutor.bank.problem import Problem
from tutor.bank.variants import Variant
from tutor.marking.grading import grade
from tutor.web import site
from tutor.web.forms import answers_in, as_fields
from tutor.worksheets.catalog import CODES, KINDS

blueprint = Blueprint("practice", __name__)

# Short enough to read out in class.
PRACTICE_SEEDS: Final = 1_000_000
_NAMES_A_VARIANT: Final = ("seed", "units", "code")


def requested_variant(id: str) -> Variant:
    fields = {name: request.args[name] for name in _NAMES_A_VARIANT if name in request.args}
    variant = read_request({"problem": id, **fields}, site.bank()).variant
    assert variant
    return variant


@blueprint.app_template_global()
def variant_fields(variant: Variant) -> dict[str, Any]:
    code = variant.code if variant.code != variant.problem.kind.code else None
    fields = {"seed": variant.seed, "units": variant.case.units, "code": code}
    return {name: value for name, value in fields.items() if value is not None}


@blueprint.app_template_global()
def variant_url(
    endpoint: str, variant: Variant, answers: Mapping[str, str] | None = None, **changes: Any
) -> str:
    fields = {**variant_fields(variant), **as_fields(answers or {}), **changes}
    return url_for(endpoint, id=variant.problem.id, **fields)


@blueprint.app_template_global()
def base_values(problem: Problem, units: str | None = None) -> str:
    """What to call a problem's numbers when there is no seed."""
    from_book = _part_of_chapter(problem) and not problem.file.reconstructed
    return "Book values" if from_book and units in (None, problem.units) else "Base values"


def _part_of_chapter(problem: Problem) -> str:
    if problem.built_in and problem.id.startswith("example-"):
        return "the chapter's examples"
    return "the chapter's exercises" if problem.built_in and problem.id[0].isdigit() else ""


def _group(problem: Problem) -> str:
    if not problem.built_in:
        return "Set by your instructor"
    return ": ".join(
        filter(None, (CODES[problem.kind.code].family_name, _part_of_chapter(problem)))
    )


def _place(problem: Problem) -> tuple[bool, int, bool, int]:
    """By family of code. In each, our own problems come first, with like kinds together."""
    families = [code.family for code in CODES.values()]
    kinds = [kind for _, kind in KINDS]
    in_chapter = bool(_part_of_chapter(problem))
    if not problem.built_in:
        return False, 0, False, 0
    family = families.index(CODES[problem.kind.code].family)
    return True, family, in_chapter, 0 if in_chapter else kinds.index(problem.kind.id)


def grouped_problems(bank: Bank) -> dict[str, list[Problem]]:
    groups: dict[str, list[Problem]] = {}
    for problem in sorted(bank.values(), key=_place):
        groups.setdefault(_group(problem), []).append(problem)
    return groups


@blueprint.get("/")
def index() -> str:
    return render_template("practice/index.html", groups=grouped_problems(site.bank()))


@blueprint.get("/problems/<id>/new")
def new(id: str) -> ResponseReturnValue:
    kept = {name: request.args.get(name) for name in _NAMES_A_VARIANT if name != "seed"}
    fields: dict[str, Any] = {**kept, "seed": secrets.randbelow(PRACTICE_SEEDS)}
    return redirect(url_for(".problem", id=site.bank().find(id).id, **fields))


@blueprint.get("/problems/<id>")
def problem(id: str) -> str:
    variant = requested_variant(id)
    answers = answers_in(request.args, variant.case.worksheet.steps)
    marking = grade(variant.case, answers, variant.asked) if answers else None
    return render_template(
        "practice/problem.html", variant=variant, answers=answers, marking=marking
    )


@blueprint.get("/problems/<id>/solution")
def solution(id: str) -> str:
    variant = requested_variant(id)
    answers = answers_in(request.args, variant.case.worksheet.steps)
    return render_template(
        "practice/solution.html",
        variant=variant,
        answers=answers,
        marking=grade(variant.case, answers),
    )
