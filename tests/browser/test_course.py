"""A course in a real browser, from the server's first start to exported grades."""

import csv
import os
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.checks import assert_accessible
from tests.classroom import typed_key
from tests.quizzes import filled_sheet
from tests.serving import serving
from tutor.courses.assignments import assignments_of
from tutor.courses.courses import course_by_id
from tutor.courses.paper import stored_quiz
from tutor.courses.snapshot import thaw
from tutor.courses.store import open_store
from tutor.exchange.tables import write_xlsx

ROSTER = "Name,ID,Email\nAda Example,007,ada@example.org\n=1+1,008,bo@example.org"


def look(page, name):
    assert_accessible(page)
    if folder := os.environ.get("COLUMN_TUTOR_SCREENSHOTS"):
        page.screenshot(path=f"{folder}/{name}.png", full_page=True)


def press(page, name):
    target = page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name))
    target.first.click()
    page.wait_for_load_state()


def fill(page, **boxes):
    for name, text in boxes.items():
        page.locator(f"[name={name}]").fill(text)


def newest_key(instance, page, **factors):
    stored = open_store(instance).value("SELECT snapshot FROM works ORDER BY id DESC")
    asked = [box.get_attribute("name") for box in page.locator(".entry input").all()]
    answers = typed_key(thaw(stored)[1], [name[2:] for name in asked], **factors)
    return {f"a_{id}": text for id, text in answers.items()}


@pytest.fixture
def teacher(browser, open_page, tmp_path):
    with serving(tmp_path) as server:
        link = re.search(r"http://\S+", server.process.stdout.readline())[0]
        page = open_page(link, timezone_id="Europe/London")
        fill(page, name="Ina Instructor", login="ina@example.org", password="a long phrase")
        press(page, "Create my account")
        fill(page, title="Concrete 1")
        expect(page.get_by_label("Time zone")).to_have_value("Europe/London")
        press(page, "Create the course")
        yield page


def join(teacher, open_page, **options):
    student = open_page(teacher.locator("code", has_text="/join?").inner_text(), **options)
    fill(student, name="Sam Sample", login="sam", password="another phrase")
    press(student, "Join the course")
    return student


def test_from_the_first_start_to_exported_grades(teacher, open_page, tmp_path):
    press(teacher, "New homework")
    look(teacher, "new-homework")
    teacher.locator("[value='frame-nonsway']").check()
    press(teacher, "Create")
    look(teacher, "course")
    press(teacher, "import a roster")
    fill(teacher, pasted=ROSTER)
    press(teacher, "Preview")
    look(teacher, "roster")
    press(teacher, "Confirm the import")
    look(teacher, "people")

    link = teacher.get_by_role("row", name="Ada").get_by_role("link").get_attribute("href")
    student = open_page(link, phone=True)
    look(student, "welcome")
    fill(student, password="another phrase")
    press(student, "Join the course")
    look(student, "student-course")
    press(student, "Homework 1")
    look(student, "overview")
    press(student, re.compile(r"^1\. "))
    answers = newest_key(tmp_path, student, Pc=1.025)
    fill(student, **answers)
    expect(student.locator(".saving")).to_have_text("Draft saved.")
    student.reload()
    expect(student.locator("#a_Pc")).to_have_value(answers["a_Pc"])
    student.get_by_role("button", name="Hand in").dblclick()
    expect(student.locator("#step-Pc")).to_contain_text("Wrong")
    expect(student.get_by_text("4 attempts left")).to_be_visible()
    press(student, "Hint")
    look(student, "work")

    press(teacher, "Assignments")
    press(teacher, "What to reteach")
    expect(teacher.locator(".worst")).to_contain_text("1 of 1 got it wrong")
    look(teacher, "class")
    press(teacher, "Edit")
    look(teacher, "edit")
    fill(teacher, item1_tolerance_Pc="3 %")
    press(teacher, "Save")
    expect(teacher.get_by_role("alert")).to_contain_text("regrades 1 student")
    look(teacher, "regrade")
    press(teacher, "Save and regrade")
    press(teacher, "Homework 1")
    look(teacher, "results")
    press(teacher, "=1+1")
    fill(teacher, points_1="7,5", comment_1="Handed in on paper.")
    press(teacher, "Save the override")
    press(teacher, "Results")
    press(teacher, "Ada Example")
    look(teacher, "attempts")
    press(teacher, "Concrete 1")
    press(teacher, "Gradebook")
    look(teacher, "gradebook")
    with teacher.expect_download() as download:
        press(teacher, "Download")
    rows = list(csv.reader(download.value.path().read_text("utf-8-sig").splitlines()))
    assert {(row[0], row[3], row[-1]) for row in rows[1:]} == {
        ("Ada Example", "007", "10"),
        ("'=1+1", "008", "7.5"),
    }


def test_a_quiz_loses_nothing_to_a_dropped_connection_or_an_ended_session(
    teacher, open_page, tmp_path
):
    press(teacher, "New quiz")
    teacher.locator("[value='frame-nonsway']").check()
    press(teacher, "Create")
    student = join(teacher, open_page)
    press(student, "Quiz 1")
    press(student, "Start the quiz")
    expect(student.get_by_role("timer")).to_have_text(re.compile(r"(30|29):\d\d left"))

    stale = student.context.new_page()
    stale.goto(student.url)
    fill(student, a_Cm="0.9")
    expect(student.locator(".saving")).to_have_text("Draft saved.")
    fill(stale, a_delta="1.2")
    expect(stale.locator(".saving")).to_contain_text("with answers from another tab")
    stale.close()
    student.reload()
    expect(student.locator("#a_Cm")).to_have_value("0.9")
    expect(student.locator("#a_delta")).to_have_value("1.2")

    student.route("**/draft", lambda route: route.abort())
    fill(student, a_k="0.83")
    expect(student.locator(".saving")).to_contain_text("No connection")
    student.reload()
    expect(student.locator("#a_k")).to_have_value("0.83")
    student.unroute("**/draft")
    student.reload()
    expect(student.locator(".saving")).to_have_text("Draft saved.")

    student.context.clear_cookies()
    fill(student, **newest_key(tmp_path, student))
    typed = student.locator("#a_Mc").input_value()
    press(student, "Hand in")
    fill(student, login="SAM", password="another phrase")
    press(student, "Sign in")
    expect(student.locator("#a_Mc")).to_have_value(typed)
    press(student, "Hand in")
    expect(student.get_by_text("Marks appear after the quiz closes")).to_be_visible()
    expect(student.locator(".verdict")).to_have_count(0)
    look(student, "quiz")
    press(teacher, "Quiz 1")
    expect(teacher.get_by_role("row", name="Sam Sample")).to_contain_text("10")


@pytest.fixture
def student_at_work(teacher, open_page):
    press(teacher, "New homework")
    teacher.locator("[value='frame-nonsway']").check()
    press(teacher, "Create")
    student = join(teacher, open_page)
    press(student, "Homework 1")
    press(student, re.compile(r"^1\. "))
    fill(student, a_k="0.7")
    expect(student.locator(".saving")).to_have_text("Draft saved.")
    return student


@pytest.mark.parametrize("autosave_was_refused", [True, False])
def test_answers_carried_through_signing_in_are_saved_and_do_not_return(
    student_at_work, autosave_was_refused
):
    student, address = student_at_work, student_at_work.url
    student.context.clear_cookies()
    fill(student, a_k="0.8")
    if autosave_was_refused:
        expect(student.locator(".saving")).to_contain_text("Your session has ended")
    press(student, "Save draft")
    fill(student, login="sam", password="another phrase")
    press(student, "Sign in")
    expect(student.locator(".saving")).to_have_text("Draft saved.")
    assert 'value="0.8"' in student.request.get(address).text()

    fill(student, a_k="0.9")
    expect(student.locator(".saving")).to_have_text("Draft saved.")
    student.reload()
    expect(student.locator("#a_k")).to_have_value("0.9")


def test_a_link_with_answers_does_not_replace_a_draft(student_at_work):
    student, address = student_at_work, student_at_work.url
    student.goto(f"{address}?a_k=0.5", wait_until="networkidle")
    expect(student.locator(".saving")).to_contain_text("Not saved yet")
    student.goto(address)
    expect(student.locator("#a_k")).to_have_value("0.7")


def test_homework_with_no_javascript(teacher, open_page, tmp_path):
    press(teacher, "New homework")
    teacher.locator("[value='frame-sway']").check()
    press(teacher, "Create")
    student = join(teacher, open_page, java_script_enabled=False)
    press(student, "Homework 1")
    press(student, re.compile(r"^1\. "))
    fill(student, **newest_key(tmp_path, student))
    student.locator("#a_k").press("Enter")
    expect(student.get_by_text("Draft saved.")).to_be_visible()
    expect(student.get_by_text("5 attempts left")).to_be_visible()
    press(student, "Hand in")
    expect(student.get_by_text("Every step is right")).to_be_visible()


def test_a_paper_quiz_from_printing_to_feedback(teacher, open_page, tmp_path):
    student = join(teacher, open_page, phone=True)
    press(teacher, "New paper quiz")
    teacher.locator("[value='frame-nonsway']").check()
    press(teacher, "Create")
    press(teacher, "Make the PDFs")
    expect(teacher.get_by_role("progressbar")).to_be_visible()
    with teacher.expect_download(timeout=90_000) as download:
        teacher.get_by_role("link", name="Download the papers").click(timeout=90_000)
    assert "Sam Sample" in PdfReader(download.value.path()).pages[0].extract_text()
    look(teacher, "paper")

    store = open_store(tmp_path)
    (assignment,) = assignments_of(store, course_by_id(store, 1))
    rows = filled_sheet(stored_quiz(store, assignment), Pc=144)
    (tmp_path / "filled.xlsx").write_bytes(write_xlsx([*rows, ["Nobody", *rows[1][1:]]]))
    teacher.get_by_label("The filled sheet").set_input_files(tmp_path / "filled.xlsx")
    press(teacher, "Preview the marks")
    look(teacher, "paper-preview")
    press(teacher, "Enter these marks")
    expect(teacher.get_by_role("status")).to_have_text("1 entered, 0 unchanged, 1 left out.")
    student.reload()
    press(student, "Paper quiz 1")
    press(student, re.compile(r"^1\. "))
    expect(student.locator("#step-Pc")).to_contain_text("in feet")
    look(student, "paper-feedback")


def test_an_assignment_is_exported_with_word_of_what_is_lost(teacher):
    press(teacher, "New homework")
    teacher.locator("[value='frame-nonsway']").check()
    press(teacher, "Create")
    press(teacher, "Homework 1")
    press(teacher, "Export")
    fill(teacher, versions="2")
    press(teacher, "Make the file")
    with teacher.expect_download(timeout=90_000) as download:
        teacher.get_by_role("link", name="Download for Moodle").click(timeout=90_000)
    assert download.value.path().read_text("utf-8").count('type="cloze"') == 2
    expect(teacher.locator(".notice")).to_contain_text(re.compile("follow-through", re.I))
    look(teacher, "export")
