import io
import json
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from queue import SimpleQueue

import pytest
from click.testing import CliRunner

from tests.quizzes import filled_sheet
from tutor import cores
from tutor.bank.files import Bank
from tutor.cli import main
from tutor.courses import assignments, courses, enrolment, paper
from tutor.exchange import jobs
from tutor.exchange.tables import read_table, write_csv
from tutor.web.courses.assignment_form import as_form


@pytest.fixture
def students(room):
    return [room.student(name) for name in ("Ada Example", "Bo Sample", "Cy Test")]


@pytest.fixture
def task(app, room, students):
    """A quiz of two problems. The second one's file is deleted after printing."""
    file = Path(app.instance_path) / "own.toml"
    source = (Path(__file__).parents[2] / "problems" / "11.8.toml").read_text("utf-8")
    file.write_text(source.replace('id = "11.8"', 'id = "own"'), "utf-8")
    bank = Bank(file.parent)
    items = [assignments.new_item(n, bank[id], None, "") for n, id in enumerate(("11.9", "own"), 1)]
    task = room.assign(items=items, mode="paper", published=False)
    readers = [each.member for each in students]
    paper.add_versions(room.store, bank, room.teacher.member, task.assignment, 1, readers)
    file.unlink()
    return task


def sheet_of(task, **factors):
    return filled_sheet(paper.stored_quiz(task.room.store, task.assignment), **factors)


def upload(task, rows, **fields):
    file = io.BytesIO(write_csv(rows)), "sheet.csv"
    return task.room.teacher.post(f"{task.url}/sheet", {"file": file, **fields})


def points(task, students):
    return [task.result(each).points for each in students]


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_the_blank_sheet_lists_each_student_with_their_version(room, task, ending):
    blank = read_table(room.teacher.get(f"{task.url}/sheet.{ending}").data)
    assert [(row[0], row[3]) for row in blank] == [(row[0], row[3]) for row in sheet_of(task)]


def test_marks_are_previewed_entered_once_and_shown_when_released(task, students):
    rows = sheet_of(task)
    rows[2][0], rows[3][0] = "Nobody Known", ""  # the last is found by its version
    assert "Row 3 (Nobody Known): No student" in upload(task, rows).text
    assert points(task, students) == [None] * 3
    upload(task, rows, confirm="")
    assert points(task, students) == [20, None, 20]
    assert students[0].get(task.problem).status_code == 404
    upload(task, rows, confirm="", publish="on")
    assert len(task.work(students[0]).attempts) == 1
    assert "Every step is right" in students[0].page(task.problem)
    task.submit(students[0], {"Pc": "1"})
    assert points(task, students) == [20, None, 20]


def test_a_later_sheet_corrects_a_code_and_keeps_problems_that_it_leaves_empty(task, students):
    right = sheet_of(task)
    upload(task, [right[0], [*right[1][:3], right[2][3], *right[1][4:]]], confirm="")
    assert task.result(students[0]).points < 20
    first_only = [
        cell if not head.startswith("2.") else "" for head, cell in zip(*right[:2], strict=True)
    ]
    upload(task, [right[0], first_only], confirm="")
    assert task.result(students[0]).points == 20


def test_printed_problems_cannot_be_changed(room, task):
    form = as_form(task.assignment.settings, room.course).to_dict() | {"version": 1}
    for change in ({"item1_units": "si"}, {"add": "11.10"}):
        assert "printed versions" in room.teacher.post(f"{task.url}/edit", form | change).text


def test_the_command_line_enters_marks_in_the_gradebook(app, task, students, tmp_path):
    rows = sheet_of(task)
    (tmp_path / "sheet.csv").write_bytes(write_csv([*rows, rows[1]]))
    command = ["mark", str(tmp_path / "sheet.csv"), "--json", "--instance", app.instance_path]
    result = CliRunner().invoke(main, [*command, "--dry-run"])
    assert result.exit_code == 1
    assert "Row 2 is for the same student" in json.loads(result.stdout)["faults"][0]
    assert points(task, students) == [None] * 3
    CliRunner().invoke(main, command)
    assert points(task, students) == [20] * 3


def test_a_job_whose_process_was_killed_is_reported_and_can_be_run_again(tmp_path):
    state = tmp_path / "state.json"
    state.write_text(jobs.Job(format="pdf", name="quiz", versions=1, edition=1).model_dump_json())
    assert jobs.job_in(tmp_path).is_running
    os.utime(state, (0, 0))
    assert jobs.job_in(tmp_path).failure == "It was interrupted."


@pytest.mark.skipif(not cores.ALLOWED, reason="needs Linux")
def test_a_job_is_not_kept_to_the_core_of_its_worker(task, tmp_path, monkeypatch):
    processes = SimpleQueue()
    monkeypatch.setattr(jobs, "_watch", lambda process, _: processes.put(process))
    job = jobs.Job(format="pdf", name="quiz", versions=3, edition=1)
    quiz = paper.stored_quiz(task.room.store, task.assignment)
    with ThreadPoolExecutor(
        1, initializer=cores.confine, initargs=(0, cores.ALLOWED[:1])
    ) as worker:
        worker.submit(jobs.start, tmp_path / "job", job, quiz).result()
    with processes.get(timeout=30) as process:
        allowed = os.sched_getaffinity(process.pid)
        process.kill()
    assert allowed == os.sched_getaffinity(0)


def test_the_preview_shows_kept_marks_and_warns_of_anothers_version(task, students):
    right = sheet_of(task)
    upload(task, right[:2], confirm="")
    first_only = [
        "" if head.startswith("2.") else cell for head, cell in zip(*right[:2], strict=True)
    ]
    assert '"number">20</td>' in upload(task, [right[0], first_only]).text
    swapped = [*right[1][:3], right[2][3], *right[1][4:]]
    assert "was printed for Bo Sample" in upload(task, [right[0], swapped]).text


def test_a_paper_can_be_withdrawn_but_online_work_cannot(room, task, students):
    upload(task, sheet_of(task), confirm="")
    ending = f"students/{students[0].member.id}/withdraw"
    room.teacher.post(f"{task.url}/{ending}")
    assert points(task, students) == [None, 20, 20]
    assert room.teacher.post(f"{room.assign().url}/{ending}").status_code == 404


def test_a_merged_student_keeps_the_paper_printed_for_their_roster_place(room, students):
    enrolment.import_roster(room.store, room.teacher.member, [{"name": "A. Example"}])
    (listed,) = (each for each in courses.students(room.store, room.course.id) if not each.user_id)
    quiz = room.assign(mode="paper").assignment
    paper.add_versions(room.store, Bank(), room.teacher.member, quiz, 1, [listed])
    enrolment.merge(room.store, room.teacher.member, students[0].member, listed)
    assert list(paper.owners(room.store, quiz).values()) == [students[0].member.id]
