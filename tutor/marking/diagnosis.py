"""Finds the slip that gives a wrong number: a known one first, then a generic one."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, Final

from tutor.marking.answers import Answer
from tutor.marking.matching import half_unit
from tutor.marking.mutations import BOUND_TAKEN
from tutor.marking.trials import Trial, Trials, generic_trials, known_trials
from tutor.marking.work import Candidate, Choices, Sheet, Standing, Work, distinct_choices
from tutor.worksheets.figures import round_to_figures
from tutor.worksheets.step import Step, Tolerance

# A known slip is matched to the digits typed, but no more loosely than this, nor more tightly
# than π = 3.14 would allow.
_LOOSEST: Final = 0.006
_TIGHTEST_KNOWN: Final = 0.0011
_TIGHTEST: Final = 0.00005
# A reading from the wrong chart is only as fine as that chart allows.
_OTHER_CHART: Final = Tolerance(0.03)
# How far rounding along the way is supposed to move the result of a known and a generic slip.
_KNOWN_REACH: Final = 0.04
_GENERIC_REACH: Final = 0.015
# With more different slips than this fitting, the number says nothing about which was made.
_MOST_FITS: Final = 3
# A slip in one of this many blank steps behind an answer is as likely as one in its own step.
_NEAR_STEPS: Final = 5
# The most fits that chance alone may be expected to give, for a generic slip to be reported.
_MOST_BY_CHANCE: Final = 0.3


@dataclass(frozen=True)
class Finding:
    """One slip that would give the student's number."""

    trial: Trial
    origin: Step  # where the slip was made
    value: float  # what that step came to
    result: float  # what the answer then comes to, before it is rounded


class _Slipped(dict[str, Any]):
    """A sheet with one step changed, and the blank steps after it worked out again."""

    def __init__(self, sheet: Sheet, origin: Step, value: float) -> None:
        self.sheet, self.origin = sheet, origin.id
        self[origin.id] = sheet.as_written(origin, value)

    def __missing__(self, name: str) -> Any:
        work = self.sheet.work
        if name in work.answers or self.origin not in work.case.worksheet.ancestors.get(name, ()):
            return self.sheet[name]
        step = work.steps[name]
        value = self[name] = self.sheet.as_written(step, self.sheet.work_out(step, self))
        return value


def diagnose(
    work: Work, step: Step, answer: Answer, expected: list[Candidate], tolerance: Tolerance
) -> list[Finding]:
    """The slips that explain a wrong answer, made in its own step or in a blank one behind it."""
    if not isinstance(answer.value, float) or not expected:
        return []
    if expected[0].standing is Standing.NONSENSE:
        return []
    search = _Search(work, step, answer, tolerance)
    hidden = work.blank_ancestors(step)
    traceable = _traceable(work, step, hidden)
    near, far = [step, *traceable[:_NEAR_STEPS]], traceable[_NEAR_STEPS:]
    usual: list[Choices] = [()]
    unusual = [each for each in distinct_choices(expected) if each]
    own = [each for each in unusual if all(name == step.id for name, _ in each)]
    stages = [
        (True, [step, *hidden], usual),
        # A rough guess would fit some earlier slip under some choice.
        (True, [step, *hidden] if answer.figures >= 3 else [step], unusual),
        (False, near, usual),
        # Every choice with every slip in a long chain of blank steps would fit any number.
        (False, [step], own) if far else (False, near, unusual),
        (False, far, usual),
    ]
    for known, origins, choices in stages:
        found = [
            finding
            for origin in origins
            for each in choices
            for finding in search.fits(origin, each, known=known)
        ]
        if found := found if known else search.credible(found):
            return _few_enough(found) if known or not search.could_be_chance(found) else []
    return []


def _traceable(work: Work, step: Step, hidden: list[Step]) -> list[Step]:
    """The blank steps to try generic slips in. A chart is read by eye, which blurs those before."""
    ancestors = work.case.worksheet.ancestors
    barriers = (each for each in (step, *hidden) if each.costly or each.read_from_chart)
    barred = {name for each in barriers for name in ancestors[each.id]}
    return [each for each in hidden if each.id not in barred]


def _few_enough(found: list[Finding]) -> list[Finding]:
    # Any slip large enough ends at the bound, so none of them can be singled out.
    at_bound = [each for each in found if each.trial.id == BOUND_TAKEN]
    distinct: dict[object, Finding] = {}
    for each in at_bound or found:
        trial = each.trial
        distinct.setdefault((trial.id, trial.deed, trial.subject, trial.slip or each.origin), each)
    kept = list(distinct.values())
    nearest = [each for each in kept if each.origin is kept[0].origin]
    if len({each.trial.id for each in nearest}) > _MOST_FITS:
        # Many slips shrink a term to nothing, and then its loss is all that the number shows.
        return [each for each in nearest if each.trial.id == "term_dropped"]
    while len({each.trial.id for each in kept}) > _MOST_FITS:
        kept = [each for each in kept if each.origin is not kept[-1].origin]
    return kept


class _Search:
    def __init__(self, work: Work, step: Step, answer: Answer, tolerance: Tolerance) -> None:
        assert isinstance(answer.value, float)
        self.work, self.step, self.typed, self.tolerance = work, step, answer.value, tolerance
        size, scale = abs(self.typed), step.dimension.scale(work.case.units)
        loosest = max(_LOOSEST * size, min(step.tolerance.absolute, 0.005))
        self.known_window = max(min(answer.resolution, loosest), _TIGHTEST * size)
        three_figures = half_unit(size / scale) * scale
        self.generic_window = max(min(answer.resolution, three_figures), _TIGHTEST * size)
        self.figures = answer.figures
        self._sheets: dict[Choices, tuple[Sheet, ...]] = {}
        self._near_misses: set[float] = set()

    def credible(self, found: list[Finding]) -> list[Finding]:
        """The generic slips for which the digits typed are evidence enough."""

        def is_credible(finding: Finding) -> bool:
            needed = finding.trial.figures
            if finding.origin is not self.step:
                return self.figures >= max(needed, 3)
            # Cm = 0.6 is short only because it is exact.
            is_exact = math.isclose(finding.result, self.typed)
            return self.figures >= needed or (is_exact and needed <= 3)

        credible = list(filter(is_credible, found))
        return [each for each in credible if each.trial.figures <= 3] or credible

    def could_be_chance(self, found: list[Finding]) -> bool:
        """Whether slips crowd so thickly around the number that one was likely to fit it."""
        if any(each.origin is self.step for each in found):
            return False
        share = self.generic_window / (_GENERIC_REACH * abs(self.typed) or 1.0)
        return len(self._near_misses) * share > _MOST_BY_CHANCE

    def fits(self, origin: Step, choices: Choices, *, known: bool) -> Iterator[Finding]:
        if known and not origin.slips:
            return
        plain, *others = self._sheets_for(choices)
        method = plain.method(origin, plain)
        right = method.formula.evaluate(plain) if method else None
        if known:
            trials = known_trials(origin)
        elif method and isinstance(right, float):
            case = self.work.case
            trials = generic_trials(case.worksheet, tuple(case.stated), origin, method.formula)
        else:
            return
        outcomes = trials.outcomes(plain, trials.each)
        carried: Callable[[float], Any] = partial(self._carried, plain, origin)
        if origin is not self.step:
            outcomes = [outcome for outcome in outcomes if outcome[1] != right]
            carried = cache(carried)
        if not known and right is not None:
            close = self._within_reach(carried, {value for _, value in outcomes}, right, origin)
            outcomes = [outcome for outcome in outcomes if outcome[1] in close]
        for trial, value in outcomes:
            result = self._explained(trial, trials, origin, carried(value), others)
            if result is None and not known and carried(value) is not None:
                self._near_misses.add(round_to_figures(carried(value), 9))
            if result is not None and not self._fits_anyway(trial, origin, carried, value):
                yield Finding(trial, origin, value, result)

    def _sheets_for(self, choices: Choices) -> tuple[Sheet, ...]:
        if choices not in self._sheets:
            sheet = partial(Sheet, self.work, choices)
            self._sheets[choices] = (
                sheet(),
                sheet(unrounded=True),
                sheet(figures=3),
                sheet(figures=4),
            )
        return self._sheets[choices]

    def _carried(self, sheet: Sheet, origin: Step, value: Any) -> Any:
        if origin is self.step:
            return value
        return sheet.work_out(self.step, _Slipped(sheet, origin, value))

    def _within_reach(
        self, carried: Callable[[float], Any], values: set[float], right: float, origin: Step
    ) -> set[float]:
        """The values of `origin` that bring the answer close to the one typed.

        The answer is taken to rise or fall steadily with values of one sign, so that a whole run
        of them is passed over when both of its ends miss on the same side.
        """
        reach = _GENERIC_REACH * abs(self.typed)
        if origin is self.step:
            return {value for value in values if abs(value - self.typed) <= reach}

        def side(value: float) -> int | None:
            result = carried(value)
            if result is None:
                return None
            return 0 if abs(result - self.typed) <= reach else 1 if result > self.typed else -1

        # The right value ends a run, because there may be no answer far to either side of it.
        by_run: dict[tuple[bool, bool], list[float]] = {}
        for value in sorted(values):
            by_run.setdefault((value > 0, value > right), []).append(value)
        runs, close = list(by_run.values()), set()
        while runs:
            run = runs.pop()
            if side(run[0]) != side(run[-1]):
                runs += [run[: len(run) // 2], run[len(run) // 2 :]]
            elif side(run[0]) == 0:
                close.update(run)
        return close

    def _fits_anyway(
        self, trial: Trial, origin: Step, carried: Callable[[float], Any], value: float
    ) -> bool:
        """Whether a bound on the way (δ ≥ 1, ρ ≥ 1 %) hides what the blank step really held."""
        if origin is self.step or (trial.slip and origin.id in self.step.inputs):
            return False
        return bool(value and carried(value) == carried(value * 1.01))

    def _explained(
        self, trial: Trial, trials: Trials, origin: Step, result: Any, others: list[Sheet]
    ) -> Any:
        """The trial's result, on whichever sheet it is the number typed; or else None."""
        if result is None or result == self.typed:
            return result
        if trial.slip and trial.slip.from_chart and origin is self.step:
            by_eye = (self.tolerance, _OTHER_CHART)
            return self.typed if any(each.accepts(self.typed, result) for each in by_eye) else None
        if not abs(result - self.typed) <= _KNOWN_REACH * abs(self.typed):
            return None
        window = self.known_window if trial.slip else self.generic_window
        if trial.slip and origin is self.step:
            window = max(window, _TIGHTEST_KNOWN * abs(self.typed))
        window *= 1 + 1e-6
        results = [result]
        for sheet in others:
            if abs(results[-1] - self.typed) <= window:
                break
            for _, value in trials.outcomes(sheet, [trial]):
                if (other := self._carried(sheet, origin, value)) is not None:
                    results.append(other)
        if abs(results[-1] - self.typed) <= window:
            return results[-1]
        # Known slips are few enough that any mixture of rounding can be allowed for.
        return self.typed if trial.slip and min(results) <= self.typed <= max(results) else None
