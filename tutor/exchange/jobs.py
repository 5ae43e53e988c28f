"""Writes a quiz's files in a process of its own, so that students never wait for it.

A job is a folder. Its state is a file there, which every worker of the server can read.
"""

import os
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Final

from pydantic import BaseModel, ValidationError

from tutor import cores
from tutor.courses.versions import Quiz
from tutor.exchange.quiz_files import SUFFIXES, Format, PaperSize, write_quiz
from tutor.worksheets.givens import InputError

MOST_AT_ONCE: Final = 2
_SILENCE_SECONDS: Final = 180  # after which the process is taken to have been killed
_STATE, _QUIZ = "state.json", "versions.json"


class Job(BaseModel):
    format: Format
    paper: PaperSize = "letter"
    name: str  # of the files, less their endings
    versions: int
    edition: int  # of the assignment
    per_cent: int = 0
    files: list[str] = []
    notes: list[str] = []
    failure: str = ""

    @property
    def is_running(self) -> bool:
        return not (self.files or self.failure)


def job_in(folder: Path) -> Job | None:
    try:
        job = Job.model_validate_json((folder / _STATE).read_bytes())
        silence = time.time() - (folder / _STATE).stat().st_mtime
    except (OSError, ValidationError):
        return None
    if job.is_running and silence > _SILENCE_SECONDS:
        job.failure = "It was interrupted."
    return job


def _save(folder: Path, job: Job) -> None:
    draft = folder / f"{_STATE}.new"
    draft.write_text(job.model_dump_json(), encoding="utf-8")
    draft.replace(folder / _STATE)


def start(folder: Path, job: Job, quiz: Quiz) -> None:
    """Replaces the folder's last job. The caller keeps two starts from overlapping."""
    running = [each for each in folder.parent.glob("*") if (j := job_in(each)) and j.is_running]
    if folder in running:
        return
    if len(running) >= MOST_AT_ONCE:
        raise InputError("job", "The server is busy with other quizzes. Try again in a minute.")
    try:
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True, exist_ok=True)
        (folder / _QUIZ).write_text(quiz.model_dump_json(), encoding="utf-8")
        _save(folder, job)
        command = [sys.executable, "-m", "tutor.exchange.jobs", str(folder)]
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    except OSError as error:
        raise InputError("job", f"The files cannot be written: {error.strerror}.") from None
    if hasattr(os, "setpriority"):
        os.setpriority(os.PRIO_PROCESS, process.pid, 19)
    cores.confine(process.pid, cores.ALLOWED)
    threading.Thread(target=_watch, args=(process, folder), daemon=True).start()


def _watch(process: subprocess.Popen[bytes], folder: Path) -> None:
    if process.wait() and (job := job_in(folder)) and job.is_running:
        job.failure = "It stopped unexpectedly. The server's log has the cause."
        _save(folder, job)


def _run(folder: Path) -> None:
    job = Job.model_validate_json((folder / _STATE).read_bytes())

    def progress(done: int, total: int) -> None:
        job.per_cent = min(100 * done // total, 99)
        _save(folder, job)

    try:
        quiz = Quiz.model_validate_json((folder / _QUIZ).read_bytes())
        path = folder / f"{job.name}{SUFFIXES[job.format]}"
        files, job.notes = write_quiz(quiz, job.format, path, job.paper, progress)
        job.files = [file.name for file in files]
    except InputError as error:
        job.failure = error.message
    except OSError as error:
        job.failure = f"The files cannot be written: {error.strerror}."
    _save(folder, job)


if __name__ == "__main__":
    _run(Path(sys.argv[1]))
