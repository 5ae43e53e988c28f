"""Generic slips in the numbers that go into a formula or come out of it."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from typing import Any, Final

from tutor.engine.formula import Formula
from tutor.engine.units import Dimension, UnitSystem
from tutor.worksheets.figures import round_to_figures
from tutor.worksheets.givens import list_in_words
from tutor.worksheets.step import Step, Values
from tutor.worksheets.worksheet import Worksheet

RESULT: Final = "="  # among the values, the name of the formula's own result
_UNIT_FACTORS: Final[dict[UnitSystem, tuple[float, ...]]] = {
    "us": (12, 144, 1728, 1000, 12_000),
    "si": (1e3, 1e6, 1e9, 1e12),
}
_POWERS_OF_TEN: Final = (10.0, 100.0, 1e3, 1e4, 1e5, 1e6)
_WRONG_UNIT: Final = "had {} in the wrong unit"
_SWAPPED: Final = "swapped two digits of {}"
_ROUNDED: Final = "rounded {} too much"

_ValueOn = Callable[[Values], Any]
_Change = Callable[[float], float | None]
# The slip's id; what the student did, in words that follow "You probably"; the symbol that goes
# in those words; and the wrong result.
Misreading = tuple[str, str, str, _ValueOn]


def _times(factor: float, value: float) -> float:
    return value * factor


def _inverted(scale: float, value: float) -> float:
    return scale * scale / value


def _rounded(scale: float, figures: int, value: float) -> float:
    return round_to_figures(value / scale, figures) * scale


def _swapped(scale: float, figures: int, place: int, value: float) -> float | None:
    """`value` written to so many figures, with the digit at `place` and the next exchanged."""
    power = 10.0 ** (math.floor(math.log10(abs(value / scale))) - figures + 1) * scale
    digits, worth = round(abs(value) / power), 10.0 ** (figures - place - 2)
    first, second = digits // (10 * worth) % 10, digits // worth % 10
    # 4.00 to 0.40 is a slip of the decimal point, and nobody writes those zeros to swap them.
    if first == second or (place == 0 and not digits % (10 * worth)):
        return None
    return math.copysign((digits + 9 * worth * (second - first)) * power, value)


@cache
def _swaps(scale: float) -> list[_Change]:
    return [partial(_swapped, scale, n, place) for n in (3, 4) for place in range(n - 1)]


@cache
def _both_ways(factors: tuple[float, ...]) -> list[_Change]:
    return [partial(_times, each) for factor in factors for each in (factor, 1 / factor)]


@cache
def misread_result(units: UnitSystem, dimension: Dimension) -> list[tuple[str, str, _ValueOn]]:
    """Slips made after the formula has been evaluated."""
    scale = dimension.scale(units)
    conversions = _UNIT_FACTORS[units] if dimension is not Dimension.NUMBER else ()
    powers = tuple(each for each in _POWERS_OF_TEN if each not in conversions)
    kinds: list[tuple[str, str, list[_Change]]] = [
        ("rounded_early", _ROUNDED, [partial(_rounded, scale, figures) for figures in (2, 1)]),
        ("unit_factor", _WRONG_UNIT, _both_ways(conversions)),
        ("power_of_ten", "misplaced the decimal point in {}", _both_ways(powers)),
        ("digits_swapped", _SWAPPED, _swaps(scale)),
        ("ratio_inverted", "turned {} upside down", [partial(_inverted, scale)]),
        ("sign_changed", "gave {} the wrong sign", [partial(_times, -1.0)]),
    ]
    return [
        (id, deed, partial(_changed_result, change))
        for id, deed, changes in kinds
        for change in changes
    ]


def _changed_result(change: _Change, values: Values) -> float | None:
    return change(values[RESULT])


def confusions(
    worksheet: Worksheet, formula: Formula, name: str, other: str
) -> Iterator[Misreading]:
    """The slips of taking `other` for the input `name`."""
    symbol = worksheet.symbol
    deed = f"used {{}} in place of {symbol(name)}"
    yield "symbol_confused", deed, symbol(other), formula.reading({name: other})
    if other in formula.names and name < other:
        deed = f"exchanged {symbol(name)} and {symbol(other)}"
        yield "symbol_confused", deed, "", formula.reading({name: other, other: name})


def misread_inputs(worksheet: Worksheet, formula: Formula) -> Iterator[Misreading]:
    symbol = worksheet.symbol
    roundings: dict[str, _Change] = {}
    for name in formula.names:
        dimension = worksheet.dimension(name)
        scale = dimension.scale(worksheet.units)
        kinds = [
            ("unit_factor", _WRONG_UNIT, _both_ways(_input_factors(dimension, worksheet.units))),
            ("digits_swapped", _SWAPPED, _swaps(scale)),
        ]
        if name in worksheet.steps:
            roundings[name] = partial(_rounded, scale, 2)
            kinds.append(("rounded_early", _ROUNDED, [roundings[name]]))
        for id, deed, changes in kinds:
            for change in changes:
                yield id, deed, symbol(name), partial(_changing, formula, {name: change})
    if len(roundings) > 1:
        deed = _ROUNDED.format(list_in_words(map(symbol, roundings)))
        yield "rounded_early", deed, "", partial(_changing, formula, roundings)


def _changing(formula: Formula, changes: Mapping[str, _Change], values: Values) -> Any:
    changed = dict(values)
    for name, change in changes.items():
        changed[name] = change(values[name])
    return formula.evaluate(changed)


def _input_factors(dimension: Dimension, units: UnitSystem) -> tuple[float, ...]:
    if dimension is Dimension.NUMBER:
        return ()
    if units == "si":
        return (1000.0,)
    return (12.0,) if dimension.powers[1] == 1 else (1000.0,) if dimension.powers[0] else ()


def lookalikes(
    worksheet: Worksheet, stated: tuple[str, ...], step: Step, name: str
) -> tuple[str, ...]:
    """The givens and earlier steps that are shown in the same unit as `name`."""
    steps = list(worksheet.steps)
    seen = [each for each in stated if each not in worksheet.steps] + steps[: steps.index(step.id)]
    return tuple(
        other
        for other in seen
        if other != name
        and worksheet.declaration(other).form == "number"
        and worksheet.dimension(other) is worksheet.dimension(name)
    )


def easily_confused(worksheet: Worksheet, formula: Formula, name: str, other: str) -> bool:
    """Having no unit does not make two numbers alike: nobody takes ψA for βdns."""
    if worksheet.dimension(name) is not Dimension.NUMBER or other in formula.names:
        return True
    letters = {worksheet.declaration(each).symbol.partition("_")[0] for each in (name, other)}
    return len(letters) == 1 or (name in worksheet.steps and other in worksheet.steps[name].inputs)
