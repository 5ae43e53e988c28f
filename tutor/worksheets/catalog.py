"""Every kind of problem under every design code, and the way from raw givens to a case."""

import re
from collections.abc import Mapping
from typing import Final

from tutor.engine.units import UnitSystem
from tutor.reading import is_blank
from tutor.worksheets.aci.biaxial import biaxial
from tutor.worksheets.aci.building import building
from tutor.worksheets.aci.editions import EDITIONS
from tutor.worksheets.aci.elastic import elastic
from tutor.worksheets.aci.interaction import interaction
from tutor.worksheets.aci.k_factor import k_factor
from tutor.worksheets.aci.nonsway import nonsway
from tutor.worksheets.aci.portal import portal
from tutor.worksheets.aci.section import section
from tutor.worksheets.aci.sway import sway
from tutor.worksheets.aci.ties import ties_or_spiral
from tutor.worksheets.bs8110.code import BS_8110
from tutor.worksheets.bs8110.columns import BRITISH_KINDS
from tutor.worksheets.csa.code import CSA_A23_3
from tutor.worksheets.csa.kinds import CANADIAN_KINDS
from tutor.worksheets.givens import (
    Given,
    GivenValue,
    InputError,
    as_text,
    list_in_words,
    match_names,
    quoted,
)
from tutor.worksheets.wording import in_own_symbols
from tutor.worksheets.worksheet import Case, Kind

DEFAULT_CODE: Final = "aci318-11"
CODES: Final = {code.id: code for code in (*EDITIONS, CSA_A23_3, BS_8110)}
_ACI_KINDS: Final = (
    nonsway,
    sway,
    k_factor,
    section,
    interaction,
    biaxial,
    ties_or_spiral,
    portal,
    building,
    elastic,
)
KINDS: Final = {
    (kind.code, kind.id): kind
    for kind in (
        *(in_own_symbols(edition, make(edition)) for edition in EDITIONS for make in _ACI_KINDS),
        *CANADIAN_KINDS,
        *BRITISH_KINDS,
    )
}


def _squeezed(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).lower()


def find_code(name: str) -> str:
    for code in CODES:
        if _squeezed(code) == _squeezed(name):
            return code
    raise InputError("code", f"code must be {list_in_words(CODES, 'or')}, not {quoted(name)}.")


def find_kind(name: str, code: str = DEFAULT_CODE) -> Kind:
    if (code, name) in KINDS:
        return KINDS[code, name]
    code = find_code(code)
    kinds = {kind.id: kind for kind in KINDS.values() if kind.code == code}
    for kind in kinds.values():
        if _squeezed(kind.id) == _squeezed(name):
            return kind
    choices = list_in_words(kinds, "or")
    raise InputError(
        "kind", f"Under {CODES[code].name}, kind must be {choices}, not {quoted(name)}."
    )


def check_units(kind: Kind, units: UnitSystem) -> None:
    code = CODES[kind.code]
    if units not in code.units:
        own = list_in_words((each.upper() for each in code.units), "or")
        message = f"{code.name} does not apply in {units.upper()} units. Choose {own} units."
        raise InputError("units", message)


def declared_givens(kind: Kind, raw: Mapping[str, object]) -> Mapping[str, Given]:
    """The givens that a user may supply, whose names depend on the letters of the joints."""
    declared = kind.givens()
    for name, value in raw.items():
        if name.strip().lower() == "joints" and "joints" in declared and as_text(value, name):
            declared = kind.givens(str(declared["joints"].read(value, "si")))
    return {name: given for name, given in declared.items() if not given.implied}


def read_givens(kind: Kind, units: UnitSystem, raw: Mapping[str, object]) -> dict[str, GivenValue]:
    check_units(kind, units)
    declared = declared_givens(kind, raw)
    named = match_names(raw, declared, f"a given of a {kind.id} problem")
    return {
        name: declared[name].read(value, units)
        for name, value in named.items()
        if not is_blank(as_text(value, name))
    }


def read_case(
    kind: Kind, units: UnitSystem, raw: Mapping[str, object], *, bars_must_fit: bool = False
) -> Case:
    """A case from givens as a user writes them. Raises InputError, naming the given at fault."""
    return Case.of(kind, units, read_givens(kind, units, raw), bars_must_fit=bars_must_fit)
