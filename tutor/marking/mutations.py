"""Generic slips in the shape of a formula, found by changing its tree one node at a time."""

import ast
import math
import operator
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, Final

from tutor.engine import units
from tutor.engine.formula import UNIT_CONSTANTS, Formula
from tutor.worksheets.dimensions import MixedDimensionsError, powers_of
from tutor.worksheets.notation import PlainText
from tutor.worksheets.step import Step, Values
from tutor.worksheets.worksheet import Worksheet

BOUND_TAKEN: Final = "bound_taken"
# A slip that changes a dimension gives a number that depends on the units worked in: one of
# these pairs of force and length throughout, or each quantity in the unit that it is shown in.
_WORKING_UNITS: Final = {
    "us": ((units.KIP, units.INCH), (units.KIP, units.FOOT), None),
    "si": ((units.NEWTON, units.MM), (units.KN, units.METRE), (units.KN, units.MM), None),
}
_OPERATORS: Final[dict[type[ast.operator], Callable[[Any, Any], Any]]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS: Final[dict[str, Callable[..., Any]]] = {"min": min, "max": max, "sqrt": math.sqrt}
_Show = Callable[[ast.expr], str]
_ValueOn = Callable[[Values], Any]
# A changed tree, the slip's id, and what the student did, in words that follow "You probably".
_Change = tuple[ast.expr, str, str]


def mutations(
    worksheet: Worksheet, step: Step, formula: Formula
) -> Iterator[tuple[str, str, _ValueOn]]:
    """Each slip's id, its deed and its wrong result."""
    printer = PlainText(worksheet, step)

    def show(node: ast.expr) -> str:
        exact = ast.get_source_segment(formula.text, node) if hasattr(node, "lineno") else None
        return printer.print(formula.with_text(exact or ast.unparse(node)))

    def in_working_units(node: ast.expr) -> Iterator[_Change]:
        for changed, id, deed in _changes_here(node, show):
            try:
                powers_of(changed, lambda name: worksheet.dimension(name).powers)
            except MixedDimensionsError:
                continue
            scales = (
                _unit(node, worksheet, base) / _unit(changed, worksheet, base)
                for base in _WORKING_UNITS[worksheet.units]
            )
            for scale in dict.fromkeys(float(f"{each:.12g}") for each in scales):
                scaled = ast.BinOp(changed, ast.Mult(), ast.Constant(scale))
                yield changed if scale == 1 else scaled, id, deed

    built: dict[ast.expr, _ValueOn] = {}
    for tree, id, deed in _changes(formula.tree, in_working_units):
        yield id, deed, _evaluator(tree, formula, built)


def _evaluator(node: ast.expr, formula: Formula, built: dict[ast.expr, _ValueOn]) -> _ValueOn:
    """Closures, because SymPy would take many seconds over the bank's thousands of mutations."""
    if node not in built:
        built[node] = _closure(node, formula, partial(_evaluator, formula=formula, built=built))
    return built[node]


def _closure(node: ast.expr, formula: Formula, build: Callable[[ast.expr], _ValueOn]) -> _ValueOn:
    match node:
        case ast.Constant(int() | float() as written):
            number = float(written)
            return lambda _: number
        case ast.Name(name) if name in formula.names:
            return operator.itemgetter(name)
        case ast.BinOp(left, op, right):
            apply, first, second = _OPERATORS[type(op)], build(left), build(right)
            return lambda values: apply(first(values), second(values))
        case ast.UnaryOp(ast.USub(), operand):
            inner = build(operand)
            return lambda values: -inner(values)
        case ast.Call(ast.Name(name), arguments) if name in _FUNCTIONS:
            call, parts = _FUNCTIONS[name], [build(each) for each in arguments]
            return lambda values: call(*[part(values) for part in parts])
    unchanged = formula.with_text(ast.unparse(node))
    unchanged.compile()
    return unchanged.evaluate


def _unit(node: ast.expr, worksheet: Worksheet, base: tuple[float, float] | None) -> float:
    """The size of the unit in which a student has this part of the formula."""
    unit = partial(_unit, worksheet=worksheet, base=base)
    match node:
        case ast.Name(name) if name in UNIT_CONSTANTS:
            return UNIT_CONSTANTS[name][0]
        case ast.Name(name) if name not in ("pi", "inf"):
            dimension = worksheet.dimension(name)
            if base is None:
                return dimension.scale(worksheet.units)
            return float(base[0] ** dimension.powers[0] * base[1] ** dimension.powers[1])
        case ast.BinOp(left, ast.Mult() | ast.Div() as op, right):
            return float(_OPERATORS[type(op)](unit(left), unit(right)))
        case ast.BinOp(left, ast.Pow(), ast.Constant(int() | float() as exponent)):
            return float(unit(left) ** exponent)
        case ast.BinOp(inner, ast.Add() | ast.Sub(), _) | ast.UnaryOp(_, inner):
            return unit(inner)
        case ast.Call(ast.Name("sqrt"), [inner]):
            return math.sqrt(unit(inner))
        case ast.Call(ast.Name(name), [inner, *_]) if name.startswith(("min", "max", "root_")):
            return unit(inner)
    return 1.0


def _changes(node: ast.expr, here: Callable[[ast.expr], Iterator[_Change]]) -> Iterator[_Change]:
    yield from here(node)
    match node:
        case ast.BinOp(_, ast.Mult(), ast.Name(name)) if name in UNIT_CONSTANTS:
            return
        case ast.BinOp(left, op, right):
            for changed, id, deed in _changes(left, here):
                yield ast.BinOp(changed, op, right), id, deed
            for changed, id, deed in _changes(right, here):
                yield ast.BinOp(left, op, changed), id, deed
        case ast.UnaryOp(op, operand):
            for changed, id, deed in _changes(operand, here):
                yield ast.UnaryOp(op, changed), id, deed
        case ast.Call(ast.Name(name) as function, arguments) if name in _FUNCTIONS:
            for place, argument in enumerate(arguments):
                for changed, id, deed in _changes(argument, here):
                    parts = [*arguments[:place], changed, *arguments[place + 1 :]]
                    yield ast.Call(function, parts, []), id, deed


def _changes_here(node: ast.expr, show: _Show) -> Iterator[_Change]:
    match node:
        case ast.BinOp(_, ast.Mult(), ast.Name(name)) if name in UNIT_CONSTANTS:
            return
        case ast.BinOp(left, ast.Mult(), right):
            for kept, lost in ((left, right), (right, left)):
                yield kept, "factor_dropped", f"forgot to multiply by {show(lost)}"
                deed = f"divided by {show(lost)} where you should multiply"
                yield ast.BinOp(kept, ast.Div(), lost), "ratio_inverted", deed
        case ast.BinOp(left, ast.Div(), right):
            yield left, "factor_dropped", f"forgot to divide by {show(right)}"
            deed = f"turned {show(node)} upside down"
            yield ast.BinOp(right, ast.Div(), left), "ratio_inverted", deed
            deed = f"multiplied by {show(right)} where you should divide"
            yield ast.BinOp(left, ast.Mult(), right), "ratio_inverted", deed
            if isinstance(right, ast.BinOp) and not isinstance(right.op, ast.Pow):
                opened = ast.BinOp(ast.BinOp(left, ast.Div(), right.left), right.op, right.right)
                deed = f"left off the brackets around {show(right)} when you divided"
                yield opened, "brackets_dropped", deed
        case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
            adds = isinstance(op, ast.Add)
            yield left, "term_dropped", f"left out the term {show(right)}"
            yield right, "term_dropped", f"left out the term {show(left)}"
            done, due = ("subtracted", "add") if adds else ("added", "subtract")
            flipped = ast.BinOp(left, ast.Sub() if adds else ast.Add(), right)
            yield flipped, "sign_changed", f"{done} {show(right)} where you should {due} it"
        case ast.BinOp(left, ast.Pow(), ast.Constant(int() as exponent)):
            for other in {1, 2, 3, exponent + 1} - {exponent}:
                changed = ast.BinOp(left, ast.Pow(), ast.Constant(other))
                yield (
                    changed,
                    "power_changed",
                    f"used {show(changed if other > 1 else left)} for {show(node)}",
                )
        case ast.UnaryOp(ast.USub(), operand):
            yield operand, "sign_changed", f"lost the minus sign on {show(operand)}"
        case ast.Call(ast.Name("sqrt" | "root_psi" | "root_MPa"), [argument]):
            yield argument, "power_changed", f"forgot the square root of {show(argument)}"
        case ast.Call(ast.Name("min" | "max" as name), arguments):
            wanted = "smaller" if name == "min" else "larger"
            for argument in arguments:
                if isinstance(argument, ast.Constant):
                    side = "upper" if name == "min" else "lower"
                    deed = f"took the {side} limit of {show(argument)} when it does not govern"
                    yield argument, BOUND_TAKEN, deed
                else:
                    deed = f"took {show(argument)} without checking which value is {wanted}"
                    yield argument, "bound_ignored", deed
