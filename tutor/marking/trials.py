"""The slips that are tried on a step, prepared once for each formula."""

import ast
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache, partial
from sys import intern
from typing import Any, Final, NamedTuple

from tutor.engine.formula import Formula
from tutor.engine.units import Dimension, UnitSystem
from tutor.marking.misreadings import (
    RESULT,
    confusions,
    easily_confused,
    lookalikes,
    misread_inputs,
    misread_result,
)
from tutor.marking.mutations import mutations
from tutor.worksheets.step import Method, Slip, Step, Values, names_in
from tutor.worksheets.worksheet import Worksheet

_MOST_PREPARED: Final = 4096


class Trial(NamedTuple):
    id: str
    value_on: Callable[[Values], Any]
    slip: Slip | None = None  # a known slip
    deed: str = ""  # a generic one, in words that follow "You probably"
    subject: str = ""  # the symbol that goes in the deed's {}
    figures: int = 3  # that an answer needs, for a fit to count as evidence of a generic slip


class Trials(NamedTuple):
    each: tuple[Trial, ...]
    names: tuple[str, ...]  # all that they read
    formula: Formula | None = None  # the right one

    def outcomes(self, sheet: Values, tried: Iterable[Trial]) -> list[tuple[Trial, float]]:
        """What the step comes to under each trial that leaves it a value."""
        values, found = {name: sheet[name] for name in self.names}, []
        if self.formula:
            values[RESULT] = self.formula.evaluate(values)
        for trial in tried:
            try:
                value = trial.value_on(values)
            except (ArithmeticError, TypeError, ValueError):  # TypeError: an input has no value
                continue
            if isinstance(value, float) and value == value:
                found.append((trial, value))
        return found


@lru_cache(maxsize=_MOST_PREPARED)
def known_trials(step: Step) -> Trials:
    ways = [(slip, method) for slip in step.slips for method in slip.methods]
    return Trials(
        tuple(Trial(slip.id, partial(_if_it_applies, method), slip) for slip, method in ways),
        names_in(tuple(method for _, method in ways)),
    )


def _if_it_applies(method: Method, values: Values) -> Any:
    return method.formula.evaluate(values) if method.applies(values) else None


@lru_cache(maxsize=_MOST_PREPARED)
def generic_trials(
    worksheet: Worksheet, stated: tuple[str, ...], step: Step, formula: Formula
) -> Trials:
    """`stated` names the givens that the student can see."""
    declared = (step, *map(worksheet.declaration, formula.names))
    spelling: tuple[Hashable, ...] = (
        worksheet.units,
        *((each.symbol, each.dimension) for each in declared),
    )
    # The same text calls another function under another code, or for another layout of bars.
    spelling += tuple(formula.functions.items())
    shared = _shared(_Rule(formula.text, step.costly, spelling, worksheet, step, formula))
    trials, names = list(shared.trials), dict.fromkeys(formula.names)
    for name in () if step.costly else formula.names:
        for other in lookalikes(worksheet, stated, step, name):
            names[other] = None
            trials += shared.confusing(worksheet, name, other)
    return Trials(tuple(trials), tuple(names), formula)


@dataclass(frozen=True)
class _Rule:
    """Equal wherever a formula reads the same, so that worksheets share one set of trials."""

    text: str
    costly: bool
    spelling: Hashable
    worksheet: Worksheet = field(compare=False)
    step: Step = field(compare=False)
    formula: Formula = field(compare=False)


class _Shared:
    def __init__(self, rule: _Rule) -> None:
        self._formulas = [formula := rule.formula]
        match formula.tree:
            case ast.Call(ast.Name("min" | "max"), [inside, ast.Constant()]):
                # A student who gets the formula wrong may not apply its bound either.
                unbounded = formula.with_text(ast.get_source_segment(formula.text, inside) or "")
                unbounded.compile()
                self._formulas.append(unbounded)
        self.trials = tuple(self._trials(rule.worksheet, rule.step))
        self._confusions: dict[Hashable, list[Trial]] = {}

    def _trials(self, worksheet: Worksheet, step: Step) -> Iterator[Trial]:
        for formula in self._formulas:
            for id, deed, value_on in mutations(worksheet, step, formula):
                yield Trial(id, value_on, None, deed)
        yield from _result_trials(worksheet.units, step.dimension, worksheet.symbol(step.id))
        for formula in () if step.costly else self._formulas:
            for id, deed, subject, value_on in misread_inputs(worksheet, formula):
                yield Trial(id, value_on, None, deed, subject)

    def confusing(self, worksheet: Worksheet, name: str, other: str) -> list[Trial]:
        figures = 3 if easily_confused(worksheet, self._formulas[0], name, other) else 4
        key = (name, other, worksheet.symbol(other), figures)
        if key not in self._confusions:
            self._confusions[key] = [
                Trial(id, value_on, None, intern(deed), intern(subject), figures)
                for formula in self._formulas
                for id, deed, subject, value_on in confusions(worksheet, formula, name, other)
            ]
        return self._confusions[key]


_shared = lru_cache(maxsize=_MOST_PREPARED)(_Shared)


@lru_cache(maxsize=_MOST_PREPARED)
def _result_trials(units: UnitSystem, dimension: Dimension, symbol: str) -> tuple[Trial, ...]:
    return tuple(
        Trial(id, value_on, None, deed, symbol, 3 if id == "digits_swapped" else 1)
        for id, deed, value_on in misread_result(units, dimension)
    )
