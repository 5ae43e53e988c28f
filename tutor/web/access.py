"""Who may use each route. A route with no stated rule is refused to everyone."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, Final, TypeVar

from flask import Flask, abort, current_app, g, redirect, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.routing import IntegerConverter

from tutor.courses import assignments, courses
from tutor.courses.accounts import User
from tutor.courses.terms import is_sitting_a_quiz
from tutor.web import rates, sessions, site
from tutor.web.forms import address_with_answers, wants_json

View = TypeVar("View", bound=Callable[..., Any])


class Rule(Enum):
    ANYONE = auto()
    TOOLS = auto()  # whoever the site's setting lets solve a column
    SIGNED_IN = auto()
    TEACHER = auto()  # may create courses
    ADMIN = auto()
    MEMBER = auto()  # of the course in the address, like the next two
    STAFF = auto()
    INSTRUCTOR = auto()


TOOLS_SETTING: Final = "tools_open_to"
TOOLS_CHOICES: Final = {
    "all": "Everyone",
    "signed_in": "Signed-in users, except students in a running quiz",
    "nobody": "Nobody",
}
_ROLES: Final = {
    Rule.MEMBER: ("student", "assistant", "instructor"),
    Rule.STAFF: ("assistant", "instructor"),
    Rule.INSTRUCTOR: ("instructor",),
}


@dataclass(frozen=True)
class Access:
    rule: Rule
    most_bytes: int | None = None  # of the body, where the usual limit is too small
    csrf: bool = True  # off only where the session's cookie authorises no change


# Whole blueprints that store nothing.
_STATELESS: Final = {
    **dict.fromkeys(
        ("practice", "guide", "self_check", "compare", "api"), Access(Rule.TOOLS, csrf=False)
    ),
    **dict.fromkeys(("reference", "reading", "charts", "static"), Access(Rule.ANYONE, csrf=False)),
}


def allow(
    rule: Rule, *, most_bytes: int | None = None, csrf: bool = True
) -> Callable[[View], View]:
    def state(view: View) -> View:
        view.access = Access(rule, most_bytes, csrf)  # type: ignore[attr-defined]
        return view

    return state


def access_to(app: Flask, endpoint: str) -> Access | None:
    stated: Access | None = getattr(app.view_functions[endpoint], "access", None)
    return stated or _STATELESS.get(endpoint.partition(".")[0])


def tools_open_to() -> str:
    return site.store().setting(TOOLS_SETTING, "all")


def _tools_are_offered() -> bool:
    setting = tools_open_to()
    return setting == "all" or (setting == "signed_in" and sessions.visitor() is not None)


class _RowId(IntegerConverter):
    regex = r"[0-9]{1,15}"  # any more would overflow SQLite's integers


def install(app: Flask) -> None:
    app.url_map.converters["int"] = _RowId
    app.before_request(_guard)
    app.jinja_env.globals.update(tools_are_offered=_tools_are_offered)

    @app.url_defaults
    def stay_in_place(endpoint: str, values: dict[str, Any]) -> None:
        for name in ("course", "assignment"):
            if name in g and app.url_map.is_endpoint_expecting(endpoint, f"{name}_id"):
                values.setdefault(f"{name}_id", g.get(name).id)


def _guard() -> ResponseReturnValue | None:
    endpoint = request.endpoint
    if endpoint is None or endpoint == "static":
        return None
    access = access_to(current_app, endpoint) or abort(403)
    if access.most_bytes:
        request.max_content_length = request.max_form_memory_size = access.most_bytes
        request.max_form_parts = 20_000
    user = sessions.visitor()
    rates.count(user)
    if access.rule is Rule.TOOLS:
        return _guard_tools(user)
    if access.rule is not Rule.ANYONE:
        if user is None:
            return _to_sign_in()
        _check_role(access.rule, user)
    needs_token = access.csrf and request.method == "POST"
    if needs_token and not sessions.is_own_token(request.form.get("csrf_token", "")):
        advice = "Go back to your answers." if address_with_answers() else "Open it again."
        abort(400, f"That page was too old, so nothing was changed. {advice}")
    return None


def _to_sign_in() -> ResponseReturnValue:
    if wants_json():
        abort(401, "Sign in first.")
    back = request.full_path.removesuffix("?")
    if request.method == "POST":
        back = address_with_answers() or url_for("home.courses_page")
    return redirect(url_for("account.sign_in", next=back), 303)


def _guard_tools(user: User | None) -> ResponseReturnValue | None:
    setting = tools_open_to()
    if setting == "all":
        return None
    if setting == "signed_in":
        if user is None:
            return _to_sign_in()
        if is_sitting_a_quiz(site.store(), user):
            abort(403, "Practice and self-check are closed until you finish your quiz.")
        return None
    if request.path != "/":
        abort(403, "Practice, self-check and the API are switched off on this site.")
    return redirect(url_for("home.courses_page"))


def _check_role(rule: Rule, user: User) -> None:
    if rule is Rule.TEACHER and not user.can_teach:
        abort(403, "Only instructors can do that.")
    if rule is Rule.ADMIN and not user.is_admin:
        abort(403, "Only the site's administrator can do that.")
    if rule not in _ROLES:
        return
    store, address = site.store(), request.view_args or {}
    member = courses.member_by_user(store, address.pop("course_id"), user.id)
    if member is None or not member.active:
        abort(404, "You are not in that course.")
    if member.role not in _ROLES[rule]:
        abort(
            403,
            f"Only the course's {'staff' if rule is Rule.STAFF else 'instructors'} can do that.",
        )
    g.member, g.course = member, courses.course_by_id(store, member.course_id)
    if "assignment_id" in address:
        assignment = assignments.assignment_by_id(store, g.course, address.pop("assignment_id"))
        if assignment is None or not (assignment.settings.published or member.is_staff):
            abort(404, "There is no such assignment.")
        g.assignment = assignment
