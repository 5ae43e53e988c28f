"""What travels in a form, an address or a download."""

import io
from collections.abc import Iterable, Mapping
from typing import Final
from urllib.parse import urlencode

from flask import Response, request, send_file

from tutor.worksheets.givens import InputError

ANSWER_PREFIX: Final = "a_"
# Past the longest answer that can be read, so that what is too long stays too long.
_LONGEST_KEPT: Final = 1000


def wants_json() -> bool:
    return request.path.startswith("/api/") or request.accept_mimetypes.best == "application/json"


def answers_in(form: Mapping[str, str], steps: Iterable[str]) -> dict[str, str]:
    return {id: form[name][:_LONGEST_KEPT] for id in steps if (name := ANSWER_PREFIX + id) in form}


def as_fields(answers: Mapping[str, str]) -> dict[str, str]:
    return {ANSWER_PREFIX + id: text for id, text in answers.items()}


def address_with_answers() -> str | None:
    """The page that a refused form came from, with its answers, so that none is lost."""
    typed = [item for item in request.form.items() if item[0].startswith(ANSWER_PREFIX)]
    kept = [(name, text[:_LONGEST_KEPT]) for name, text in typed[:100]]
    return f"{request.path}?{urlencode(kept)}" if kept else None


def whole_number(field: str, label: str, most: int) -> int:
    text = request.form.get(field, "").strip() or "0"
    if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text) <= most):
        raise InputError(field, f"{label} must be a whole number from 0 to {most}.")
    return int(text)


def download(data: bytes, filename: str, mimetype: str) -> Response:
    return send_file(io.BytesIO(data), mimetype, True, filename, conditional=False, max_age=0)
