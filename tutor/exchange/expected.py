"""What the marker accepts for each step, as plain values, for marking away from the site.

Each step is taken on its own, as if it were the only one answered. So its ranges allow for every
method and chart reading behind it, and for no earlier mistake. A free choice behind it, such as of
bars, is taken to be the key's.
"""

import math
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, Final, NamedTuple

from tutor.courses.versions import Question
from tutor.engine.bars import Bars, sizes_of
from tutor.marking.answers import Answer
from tutor.marking.grading import grade
from tutor.marking.matching import half_unit, match
from tutor.marking.trials import known_trials
from tutor.marking.work import Candidate, Sheet, Work, distinct_choices
from tutor.worksheets.figures import pretty_unit, round_to_figures
from tutor.worksheets.step import Slip, Step, Tolerance, Value
from tutor.worksheets.worksheet import Case

_MOST_CHOICES: Final = 6
_MOST_CHOICES_TRIED: Final = 16
_BAR_COUNTS: Final = range(4, 25)
_HALVINGS: Final = 40


class Range(NamedTuple):
    """Both edges are accepted. An infinite answer is the range from infinity to infinity."""

    low: float
    high: float

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high


@dataclass(frozen=True)
class SlipValue:
    slip: Slip
    origin: Step  # where it is made: the step itself, or an unasked one behind it
    value: float
    explanation: str


@dataclass(frozen=True)
class Expected:
    """Every number is in the unit shown."""

    step: Step
    unit: str  # as printed, and empty for a pure number
    weight: float
    key: Value  # None where the step has no value, as on an unstable column
    ranges: tuple[Range, ...]  # none overlaps another, and the key's comes first
    choices: tuple[Value, ...]  # accepted answers that are not numbers; of bars, only some
    rule: str  # for a free choice, such as of bars or a spacing: what makes it right
    may_be_blank: bool  # it then drops out of the score
    slips: tuple[SlipValue, ...]  # all outside the ranges, the step's own first
    assumes: tuple[Step, ...] = ()  # the free choices behind it; others give other answers


def expected(question: Question) -> list[Expected]:
    """One for each step asked, in order."""
    case, policy = question.case, question.policy
    work = Work(case, policy.tolerance)
    free = [step for step in case.worksheet.steps.values() if step.checks]
    for step in free:
        work.write(step, Answer(case.key[step.id]), [Candidate(case.key[step.id])])
    if_blank = grade(case, {}, question.asked, policy).marks
    found = []
    for id in question.asked:
        step, key = case.worksheet.steps[id], case.key[id]
        tolerance, scale = policy.tolerance(step), step.dimension.scale(case.units)
        ranges: list[Range] = []
        choices: list[Value] = []
        if step.checks and isinstance(key, Bars):
            choices = [key, *_other_bars(work, step, key, tolerance)]
        elif step.checks and isinstance(key, float):
            ranges = [Range(*(_edge(work, step, key, tolerance, far) for far in step.plausible))]
        else:
            candidates = list(work.derive(step))
            choices = _words(key, candidates)
            ranges = _joined(_ranges(work, step, candidates, tolerance), key)
        slips = (
            SlipValue(slip, origin, value / scale, _explanation(case, step, origin, slip))
            for slip, origin, value in _slips(case, step, question.asked)
            if not any(each.holds(value) for each in ranges)
        )
        found.append(
            Expected(
                step,
                pretty_unit(step.dimension.unit(case.units)),
                policy.weights.get(id, 1.0),
                key / scale if isinstance(key, float) else key,
                tuple(Range(low / scale, high / scale) for low, high in ranges),
                tuple(choices),
                step.meaning if step.checks else "",
                if_blank[id].verdict == "not_needed",
                tuple(slips),
                tuple(each for each in free if each.id in case.worksheet.ancestors[id]),
            )
        )
    return found


def _words(key: Value, candidates: list[Candidate]) -> list[Value]:
    values = (value for each in candidates for value in (each.value, *(each.ends or ())))
    return list(dict.fromkeys(value for value in (key, *values) if not isinstance(value, float)))


def _ranges(
    work: Work, step: Step, candidates: list[Candidate], tolerance: Tolerance
) -> Iterator[Range]:
    for candidate in candidates:
        value = candidate.value
        if not isinstance(value, float):
            continue
        margin = tolerance.around(value) if math.isfinite(value) else 0.0
        yield Range(value - margin, value + margin)
        span = [each for each in (value, *(candidate.ends or ())) if each is not None]
        yield Range(min(span), max(span))
    # Three-figure work passes even where the step magnifies the rounding past its tolerance.
    scale = step.dimension.scale(work.case.units)
    for choices in () if step.costly else distinct_choices(candidates):
        for figures in (0, 3):
            sheet = Sheet(work, choices, figures=figures)
            if isinstance(value := sheet.work_out(step, sheet), float):
                # Just under a power of ten, the third figure is ten times as fine.
                margin = half_unit(0.995 * value / scale) * scale
                yield Range(value - margin, value + margin)


def _joined(ranges: Iterable[Range], key: Value) -> list[Range]:
    joined: list[Range] = []
    for each in sorted(ranges):
        if joined and each.low <= joined[-1].high:
            joined[-1] = Range(joined[-1].low, max(joined[-1].high, each.high))
        else:
            joined.append(each)
    return sorted(joined, key=lambda each: not (isinstance(key, float) and each.holds(key)))


def _edge(work: Work, step: Step, key: float, tolerance: Tolerance, far: float) -> float:
    """How far a freely chosen number can go from the key towards `far`, and still be accepted."""
    accepted, refused = key, min(far, 1000 * key)
    for _ in range(_HALVINGS):
        middle = (accepted + refused) / 2
        if match(work, step, Answer(middle), tolerance).found:
            accepted = middle
        else:
            refused = middle
    return accepted


def _other_bars(work: Work, step: Step, key: Bars, tolerance: Tolerance) -> list[Bars]:
    """Accepted choices of about the key's area."""
    sizes = sizes_of(step.bar_series, work.case.units)
    counts = [key.count] if step.size_only else _BAR_COUNTS
    others = [type(key)(count, size) for count in counts for size in sizes]
    # An odd count suits few layouts, so it is tried only where the key has one.
    others = [each for each in others if each != key and each.count % 2 <= key.count % 2]
    others.sort(key=lambda each: abs(math.log(each.area / (1.08 * key.area))))
    accepted = (
        each
        for each in others[:_MOST_CHOICES_TRIED]
        if match(work, step, Answer(each), tolerance).found
    )
    return sorted(islice(accepted, _MOST_CHOICES - 1), key=lambda each: each.area)


def _origins(case: Case, step: Step, asked: Collection[str]) -> Iterator[Step]:
    """The step, then those that reach it through unasked steps alone, nearest first."""
    yield step
    reached = set(step.inputs)
    for earlier in reversed(list(case.worksheet.steps.values())):
        if earlier.id in reached and earlier.id not in asked and earlier.form == "number":
            yield earlier
            reached.update(earlier.inputs)


def _slips(case: Case, step: Step, asked: Collection[str]) -> Iterator[tuple[Slip, Step, float]]:
    if step.form != "number":
        return
    seen = set()
    for origin in _origins(case, step, asked):
        trials = known_trials(origin)
        for trial, made in trials.outcomes(case.key, trials.each):
            if not trial.slip or made == case.key[origin.id]:
                continue
            value = _carried(case, origin, made, step)
            if not isinstance(value, float) or not math.isfinite(value):
                continue
            # A bound on the way (δ ≥ 1, ρ ≥ 1 %) gives this value for any slip large enough.
            is_far = origin is not step and origin.id not in step.inputs
            if is_far and made and value == _carried(case, origin, made * 1.01, step):
                continue
            if (alike := (trial.slip.text, round_to_figures(value, 4))) not in seen:
                seen.add(alike)
                yield trial.slip, origin, value


def _carried(case: Case, origin: Step, value: float, step: Step) -> Any:
    """The step's value when an earlier one has this value."""
    ancestors = case.worksheet.ancestors
    untouched = {id: case.key[id] for id in ancestors[step.id] if origin.id not in ancestors[id]}
    return case.key_with({**untouched, origin.id: value})[step.id]


def _explanation(case: Case, step: Step, origin: Step, slip: Slip) -> str:
    if origin is step:
        return slip.text
    return f"The slip seems to lie in {case.worksheet.symbol(origin.id)}. {slip.text}"
