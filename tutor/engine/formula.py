"""Formulas: written once as text, printed in that order, and compiled once through SymPy.

Formula text is always our own. Nothing that a user types or uploads comes here.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from typing import Any, Final

import tutor.engine.units as units

Function = Callable[..., Any]
_Functions = tuple[tuple[str, Function], ...]

# Name in a formula: (size, how it is printed).
UNIT_CONSTANTS: Final = {
    "inch": (units.INCH, "in"),
    "mm": (units.MM, "mm"),
    "MPa": (units.MPA, "MPa"),
    "ksi": (units.KSI, "ksi"),
}

# Converting to millimetres leaves noise in the last bits, which must not decide a comparison.
_NOISE: Final = 1e-9


def exceeds(left: float, right: float) -> bool:
    return left > right and not math.isclose(left, right, rel_tol=_NOISE)


_BUILT_IN: Final[dict[str, Function]] = {
    "min": min,
    "max": max,
    "abs": abs,
    # Empirical rules take the root of a stress in a stated unit, and give a stress in that unit.
    "root_psi": lambda stress: math.sqrt(stress * units.PSI),
    "root_ksi": lambda stress: math.sqrt(stress * units.KSI),
    "root_MPa": lambda stress: math.sqrt(stress * units.MPA),
    "infinite": math.isinf,
    "_exceeds": exceeds,
    "_not": operator.not_,
    "_all": lambda *terms: all(terms),
    "_any": lambda *terms: any(terms),
}

_ARITHMETIC: Final[dict[type[ast.operator], Function]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


class Formula:
    """An expression in Python's syntax. Keyword arguments supply the engine functions it calls."""

    def __init__(self, text: str, **functions: Function) -> None:
        self.text = text
        self.functions = functions

    def __repr__(self) -> str:
        return f"Formula({self.text!r})"

    @property
    def tree(self) -> ast.expr:
        return _parse(self.text)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The variables, in the order in which they are written."""
        return _variables(self.text)

    @cached_property
    def _compiled(self) -> Function:
        return _compile(self.text, tuple(self.functions.items()))

    def __call__(self, **values: float) -> float:
        return float(self._compiled(*_picker(self.names)(values)))

    @cached_property
    def evaluate(self) -> Callable[[Mapping[str, Any]], Any]:
        """Gives the value, or None where an input has none or the arithmetic has no real result."""
        return self.reading({})

    def reading(self, others: Mapping[str, str]) -> Callable[[Mapping[str, Any]], Any]:
        """As `evaluate`, but some variables take the values of others."""
        return _evaluator(self._compiled, tuple(others.get(name, name) for name in self.names))

    def with_text(self, text: str) -> "Formula":
        return Formula(text, **self.functions)

    def edited(self, old: str, new: str) -> "Formula":
        """This formula with a piece of its text changed."""
        if old not in self.text:
            raise ValueError(f"{old!r} is not in {self.text!r}")
        return self.with_text(self.text.replace(old, new))

    def using(self, **replacements: str) -> "Formula":
        """This formula with variables replaced, all at once, by other names or expressions."""

        def replace(name: re.Match[str]) -> str:
            new = replacements.get(name[0], name[0])
            return new if re.fullmatch(r"[\w.]+", new) else f"({new})"

        return self.with_text(re.sub(r"\b[A-Za-z_]\w*", replace, self.text))

    def compile(self) -> None:
        """Pays for compiling now, so that a later request does not."""
        _ = self._compiled


@lru_cache(maxsize=8192)
def _parse(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


@lru_cache(maxsize=8192)
def _variables(text: str) -> tuple[str, ...]:
    found = re.findall(r"\b[A-Za-z_]\w*\b(?!\()", text)
    reserved = {"pi", "inf", "not", "and", "or", *UNIT_CONSTANTS}
    return tuple(dict.fromkeys(name for name in found if name not in reserved))


@lru_cache(maxsize=8192)
def _picker(names: tuple[str, ...]) -> Callable[[Mapping[str, Any]], tuple[Any, ...]]:
    match names:
        case ():
            return lambda _: ()
        case (only,):
            return lambda values: (values[only],)
    return operator.itemgetter(*names)


@lru_cache(maxsize=16384)
def _evaluator(compiled: Function, names: tuple[str, ...]) -> Callable[[Mapping[str, Any]], Any]:
    pick = _picker(names)

    def evaluate(values: Mapping[str, Any]) -> Any:
        arguments = pick(values)
        if None in arguments:
            return None
        try:
            result = compiled(*arguments)
        except (ArithmeticError, ValueError):
            return None
        if (kind := type(result)) is int:
            return float(result)
        return None if kind is complex or result != result else result

    return evaluate


@lru_cache(maxsize=16384)
def _compile(text: str, functions: _Functions) -> Function:
    import sympy  # late, because listing the bank or printing help should not pay for it

    symbols = [sympy.Symbol(name) for name in _variables(text)]
    expression = _to_sympy(_parse(text), sympy)
    if expression.has(sympy.zoo, sympy.nan, sympy.I):
        return lambda *_: None
    # Prefixed, so that SymPy's printer does not take them for its own functions.
    namespace = {f"call_{name}": call for name, call in (*_BUILT_IN.items(), *functions)}
    compiled: Function = sympy.lambdify(symbols, expression, [namespace, "math"], docstring_limit=0)
    return compiled


def _to_sympy(node: ast.expr, sympy: Any) -> Any:
    def call(name: str, *arguments: ast.expr) -> Any:
        return sympy.Function(f"call_{name}")(*(_to_sympy(each, sympy) for each in arguments))

    match node:
        case ast.Constant(value=int() | float() as number):
            return sympy.Rational(repr(number))
        case ast.Name(id="pi"):
            return sympy.pi
        case ast.Name(id="inf"):
            return sympy.oo
        case ast.Name(id=name) if name in UNIT_CONSTANTS:
            return sympy.Rational(repr(UNIT_CONSTANTS[name][0]))
        case ast.Name(id=name):
            return sympy.Symbol(name)
        case ast.BinOp(left, op, right):
            return _ARITHMETIC[type(op)](_to_sympy(left, sympy), _to_sympy(right, sympy))
        case ast.UnaryOp(ast.USub(), operand):
            return -_to_sympy(operand, sympy)
        case ast.UnaryOp(ast.Not(), operand):
            return call("_not", operand)
        case ast.BoolOp(op, terms):
            return call("_all" if isinstance(op, ast.And) else "_any", *terms)
        case ast.Compare(left, [ast.Gt()], [right]):
            return call("_exceeds", left, right)
        case ast.Compare(left, [ast.GtE()], [right]):
            return sympy.Function("call__not")(call("_exceeds", right, left))
        case ast.Compare(left, [ast.Lt()], [right]):
            return call("_exceeds", right, left)
        case ast.Call(ast.Name(id="sqrt"), [argument]):
            return sympy.sqrt(_to_sympy(argument, sympy))
        case ast.Call(ast.Name(id=name), arguments):
            return call(name, *arguments)
    raise ValueError(f"a formula cannot hold {ast.unparse(node)!r}")
