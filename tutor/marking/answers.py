"""A typed answer, read as the step expects it."""

import math
from functools import lru_cache
from typing import Final, NamedTuple

from tutor.engine.units import Dimension, UnitSystem
from tutor.reading import (
    Unreadable,
    is_blank,
    read_bars,
    read_quantity,
    read_tie,
    read_yes_no,
    says_no_value,
)
from tutor.reading.line import without_square_or_tie
from tutor.worksheets.givens import bar_sizes
from tutor.worksheets.step import Step, Value

# No step's plausible range comes near this, and it keeps later arithmetic finite.
_LARGEST: Final = 1e60


class Answer(NamedTuple):
    value: Value  # None when the student says that the step has no value
    resolution: float = 0.0  # half a unit of the last digit typed
    other: float | None = None  # the second reading of an ambiguous comma
    figures: int = 15  # significant ones, as typed


def read_answer(step: Step, text: str, units: UnitSystem) -> Answer | None:
    """None for a blank. Raises Unreadable, with the cause."""
    if is_blank(text):
        return None
    try:
        return _read(step, text, units)
    except Unreadable:
        if says_no_value(text):
            return Answer(None)
        raise


# A second attempt repeats most of the first, and a class repeats its short answers.
@lru_cache(maxsize=4096)
def _read(step: Step, text: str, units: UnitSystem) -> Answer:
    if step.form == "yes_no":
        return Answer(read_yes_no(text, yes=step.words[0], no=step.words[1]))
    if step.form == "bars":
        read = read_tie if step.size_only else read_bars
        return Answer(read(text, bar_sizes(units, step.bar_series)))
    if step.dimension is Dimension.SIZE:
        text = without_square_or_tie(text)
    may_be_infinite = step.plausible[1] == math.inf
    reading = read_quantity(
        text,
        step.dimension,
        units,
        plausible=(0.0, 200.0) if may_be_infinite else step.plausible,
        allow_infinite=may_be_infinite,
    )
    if _LARGEST < abs(reading.value) < math.inf:
        raise Unreadable("That number is too large to be an answer here.")
    answer = Answer(reading.value, reading.resolution, reading.other, reading.figures)
    bare_per_cent = step.often_per_cent and "%" not in text and 0.5 <= reading.value <= 20
    if bare_per_cent:
        return answer._replace(value=reading.value / 100, resolution=reading.resolution / 100)
    return answer
