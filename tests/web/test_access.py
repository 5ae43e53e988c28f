"""Walks every route as each sort of user, against a table written apart from the code's rules."""

import pytest

from tests.classroom import Classroom, Visitor
from tutor.courses import accounts
from tutor.web import rates
from tutor.web.access import access_to

INSTRUCTOR = {"instructor"}
STAFF = {"assistant", *INSTRUCTOR}
MEMBERS = {"student", "classmate", *STAFF}
SIGNED_IN = {"outsider", "admin", *MEMBERS}
EVERYONE = {"visitor", *SIGNED_IN}
# By endpoint, or else by blueprint. "outsider" is the instructor of another course.
ADMITTED = {
    **dict.fromkeys(("practice", "guide", "self_check", "compare", "api"), EVERYONE),
    **dict.fromkeys(("static", "reference", "reading", "charts", "health", "entry"), EVERYONE),
    "account.sign_in": EVERYONE,
    "account": SIGNED_IN,
    "admin": {"admin"},
    # Beyond these rules, a launch needs the platform's signature: see tests/lti.
    **dict.fromkeys(("lti", "lti_arrival.enter", "lti_arrival.choose_account"), EVERYONE),
    "lti_arrival": SIGNED_IN,
    "lti_registry": {"admin"},
    "lti_marks.unlink": INSTRUCTOR,
    "lti_marks": STAFF,
    "home.courses_page": SIGNED_IN,
    "home.create": {"instructor", "outsider", "admin"},
    "home.course_page": MEMBERS,
    "home.changes": STAFF,
    "work.reset_preview": STAFF,
    "work.solution": STAFF,  # until it is released
    "work": MEMBERS,
    **dict.fromkeys(("results", "grades", "printing", "paper_marks"), STAFF),
    **dict.fromkeys(("home", "people", "roster", "editing"), INSTRUCTOR),
}


def is_turned_away(response):
    if response.status_code in (302, 303):
        return response.location.startswith("/sign-in?")
    return response.status_code in (401, 403) or "You are not in that course" in response.text


@pytest.fixture
def people(app, room):
    admin = Classroom(app, "Admin's course", "Adam Admin").teacher
    accounts.let_teach(room.store, admin.user.id, as_admin=True)
    return {
        "visitor": Visitor(app),
        "student": room.student(),
        "classmate": room.student("Cam Classmate"),
        "assistant": room.assistant(),
        "outsider": Classroom(app, "Steel 1", "Otto Outsider").teacher,
        "admin": admin,
        "instructor": room.teacher,
    }


def routes(app, room, student):
    task = room.assign("example-11.6")
    task.submit(student, task.key(student))
    values = {
        "course_id": room.course.id,
        "assignment_id": task.id,
        "member_id": student.member.id,
        "number": 1,
        "platform_id": 1,
        "id": "example-11.6",
        "token": "none",
        "mode": "quiz",
        "action": "restore",
        "units": "us",
        "format": "pdf",
        "ending": "csv",
        "filename": "base.css",
    }
    rules = sorted(app.url_map.iter_rules(), key=lambda rule: rule.endpoint == "account.sign_out")
    for rule in rules:
        address = rule.build({name: values[name] for name in rule.arguments})[1]
        for method in sorted(rule.methods - {"HEAD", "OPTIONS"}):
            yield rule.endpoint, method, address


def test_every_route_admits_exactly_whom_it_should(app, room, people):
    for endpoint, method, address in routes(app, room, people["student"]):
        assert access_to(app, endpoint), f"{endpoint} states no rule"
        expected = ADMITTED.get(endpoint) or ADMITTED[endpoint.partition(".")[0]]
        responses = {
            who: person.get(address) if method == "GET" else person.post(address)
            for who, person in people.items()
        }
        assert max(each.status_code for each in responses.values()) < 500, address
        admitted = {who for who, response in responses.items() if not is_turned_away(response)}
        assert admitted == expected, f"{method} {address}"


def test_no_form_that_stores_anything_works_without_its_token(app, room, people):
    accounts.let_teach(room.store, room.teacher.user.id, as_admin=True)
    stateless = ("api", "self_check")
    from_a_platform = ("lti.login", "lti.launch")
    for endpoint, method, address in routes(app, room, people["student"]):
        if method == "POST" and not endpoint.startswith(stateless + from_a_platform):
            assert "too old" in room.teacher.client.post(address).text, address


def test_only_the_token_of_the_present_session_is_taken(app, room):
    task, student, classmate = room.assign(), room.student(), room.student("Cam Classmate")

    def status(visitor, token, address=f"{task.problem}/draft"):
        return visitor.client.post(address, data={"csrf_token": token, "a_Pc": "1"}).status_code

    own = student.token()
    for token in ("", classmate.token(), own[:-1], f"{own}A", "ψ" * len(own)):
        assert status(student, token) == 400
    assert status(student, own) == 200
    for token in ("", "None", own):  # a session that has been shown no form has no token
        assert status(Visitor(app, student.user), token) == 400


def test_an_old_page_is_led_back_to_its_answers(room):
    task, student = room.assign(), room.student()
    page = student.client.post(task.problem, data={"csrf_token": "old", "a_Pc": "1426"}).text
    assert "nothing was changed. Go back to your answers." in page
    assert f"{task.problem}?a_Pc=1426" in page


def test_a_token_from_before_signing_in_is_refused_afterwards(app, room):
    accounts.create_user(room.store, "Sam Sample", "sam", accounts.hash_password("long enough"))
    visitor = Visitor(app)
    old = {"csrf_token": visitor.token()}
    visitor.client.post("/sign-in", data={**old, "login": "sam", "password": "long enough"})
    assert visitor.get("/courses").status_code == 200
    assert "too old" in visitor.client.post("/sign-out", data=old).text


def test_a_route_with_no_rule_is_refused(app):
    app.add_url_rule("/forgotten", "forgotten", lambda: "secret")
    assert app.test_client().get("/forgotten").status_code == 403


def test_ids_from_another_course_lead_nowhere(app, room):
    task, student = room.assign(), room.student()
    other = Classroom(app, "Steel 1", "Otto Outsider")
    own = other.assign()
    for address in (
        f"{other.url}/assignments/{task.id}/results",
        f"{own.url}/students/{student.member.id}",
        f"{other.url}/assignments/{'9' * 30}",
    ):
        assert other.teacher.get(address).status_code == 404
    assert other.teacher.post(f"{other.url}/people/{student.member.id}/reset").status_code == 404


def tool_statuses(person):
    solved = person.client.post("/api/v1/solve", json={"problem": "11.8"})
    return [
        person.get("/problems/11.8").status_code,
        person.get("/check").status_code,
        person.get("/compare").status_code,
        solved.status_code,
    ]


def test_the_tools_can_be_closed(app, room, people):
    def open_to(whom):
        assert people["admin"].post("/admin/tools", {"tools": whom}).status_code == 303

    quiz, student = room.assign(mode="quiz", time_limit=10), people["student"]
    open_to("signed_in")
    assert tool_statuses(people["visitor"]) == [303, 303, 303, 401]
    assert tool_statuses(student) == [200] * 4
    student.post(f"{quiz.url}/start")
    assert tool_statuses(student) == [403] * 4
    assert tool_statuses(people["classmate"]) == [200] * 4
    room.clock.now += 12 * 60
    assert tool_statuses(student) == [200] * 4
    open_to("nobody")
    assert tool_statuses(room.teacher) == [403] * 4
    assert student.get("/").location == "/courses"


def test_a_flood_is_refused_for_a_minute_and_keeps_the_answers(room, monkeypatch):
    task, student, classmate = room.assign(), room.student(), room.student("Cam Classmate")
    token = student.token()
    monkeypatch.setattr(rates, "A_USER", 5)
    assert [student.get("/courses").status_code for _ in range(5)] == [200] * 4 + [429]
    refused = student.client.post(task.problem, data={"csrf_token": token, "a_Pc": "1426"})
    assert refused.status_code == 429
    assert f"{task.problem}?a_Pc=1426" in refused.text
    assert classmate.get("/courses").status_code == 200
    room.clock.now += 60
    assert student.get("/courses").status_code == 200
