"""The givens that describe a line of columns and the members at its joints."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Final

from tutor.worksheets import common_givens as common
from tutor.worksheets.givens import Given, grouped
from tutor.worksheets.worksheet import Supplied

SIDES: Final = ("left", "right")
_FAR_ENDS: Final = ("rigid", "pinned", "fixed")


def column_lengths(joints: str) -> dict[str, str]:
    """The name of each column's length, keyed by its two joints."""
    columns = ["".join(pair) for pair in pairwise(joints)]
    return {column: "lc" if len(columns) == 1 else f"lc_{column}" for column in columns}


def declare_frame(joints: str) -> Iterator[Given]:
    for joint in joints:
        heading = f"Joint {joint}: its ψ, a support, or its members"
        yield from grouped(heading, *_declare_joint(joint, is_end=joint in (joints[0], joints[-1])))
    yield from grouped("The frame as a whole", *_declare_whole(joints))


def _declare_whole(joints: str) -> Iterator[Given]:
    for column, name in column_lengths(joints).items():
        symbol = "ℓ_c" if name == "lc" else f"ℓ_{{{column}}}"
        yield common.length(name, symbol, f"column {column}, centre to centre")
    yield common.size("beam_b", "b_b", "beam width")
    yield common.size("beam_h", "h_b", "beam depth")
    yield common.word("far_end", "far ends of the beams", *_FAR_ENDS)
    yield common.word("k_method", "method for k", "chart", "equations", "any")
    yield common.word("support_psi", "ψ at a support", "practical", "theoretical", "any")
    yield Given("joints", "", "joints along the column line", form="joints")
    yield common.word("top", "joint at the top", joints[0].lower(), joints[-1].lower())


def _declare_joint(joint: str, *, is_end: bool) -> Iterator[Given]:
    yield Given(f"psi_{joint}", f"ψ_{joint}", f"ψ at {joint}", limits=(0.0, math.inf))
    if is_end:
        yield common.word(f"{joint}_support", f"support at {joint}", "fixed", "pinned")
    for side in SIDES:
        name, tag, title = f"{joint}_{side}", joint + side[0].upper(), f"{side} beam at {joint}"
        yield common.length(f"{name}_span", f"ℓ_{{{tag}}}", f"{title}, span")
        yield common.size(f"{name}_b", f"b_{{{tag}}}", f"{title}, width")
        yield common.size(f"{name}_h", f"h_{{{tag}}}", f"{title}, depth")
        yield common.word(f"{name}_far_end", f"{title}, far end", *_FAR_ENDS)
    if is_end:
        name, title = f"{joint}_column", f"column beyond {joint}"
        yield common.length(f"{name}_length", f"ℓ_{{c{joint}}}", f"{title}, length")
        yield common.size(f"{name}_b", f"b_{{c{joint}}}", f"{title}, width")
        yield common.size(f"{name}_h", f"h_{{c{joint}}}", f"{title}, depth")


def describes_joints(givens: Supplied) -> bool:
    joints = givens.get("joints", "AB")
    starts = tuple(start for joint in joints for start in (f"{joint}_", f"psi_{joint}"))
    return any(name.startswith(starts) for name in givens)


def complete_frame(givens: Supplied) -> None:
    joints = givens.get("joints", "AB")
    for joint in joints:
        _complete_joint(givens, joint, joints)
    if "top" in givens:
        givens["top"] = givens["top"].upper()
    elif f"{joints[-1]}_support" in givens and f"{joints[0]}_support" not in givens:
        givens["top"] = joints[0]


def _complete_joint(givens: Supplied, joint: str, joints: str) -> None:
    psi, support, start = f"psi_{joint}", f"{joint}_support", f"{joint}_"
    members = {name.split("_")[1] for name in givens if name.startswith(start)}
    beams = [f"{joint}_{side}" for side in SIDES if side in members]
    if not beams and support not in givens:
        givens.require(psi, hint=f"Give it, or {support}, or the beams at {joint}.")
    givens.refuse(
        psi if psi in givens else support,
        if_=(psi in givens) + (support in givens) + bool(beams) > 1,
        because=f"conflicts with the rest: describe {joint} by ψ, by a support or by its beams.",
    )
    if beams:
        givens.require("b", "h", *column_lengths(joints).values())
    for beam in beams:
        for part in ("b", "h"):
            if f"beam_{part}" in givens:
                givens.setdefault(f"{beam}_{part}", givens[f"beam_{part}"])
        givens.require(f"{beam}_span", f"{beam}_b", f"{beam}_h")
        givens.setdefault(f"{beam}_far_end", givens.get("far_end", "rigid"))
    if "column" in members:
        givens.require(f"{joint}_column_length", "b", "h")
        for part in "h" if givens.get("layout") == "circular" else "bh":
            givens.setdefault(f"{joint}_column_{part}", givens[part])


def complete_single_column(givens: Supplied) -> None:
    """For kinds that follow one column: k itself or a frame, and ℓu itself or ℓc."""
    givens.refuse(
        "joints", if_=givens.get("joints", "AB") != "AB", because="must be AB for this kind."
    )
    if not describes_joints(givens):
        givens.require("k", hint="Give it, or psi_A and psi_B, or the members at each joint.")
        givens.require("lu")
        return
    givens.refuse("k", if_="k" in givens, because="is given as well as the joints. Remove one.")
    complete_frame(givens)
    if "lc" not in givens:
        givens.require("lu")
    elif "lu" in givens:
        givens.refuse("lu", if_=givens["lu"] > givens["lc"], because="cannot be longer than lc.")
    else:
        depths = [max(givens.get(f"{end}_{side}_h", 0) for side in SIDES) for end in "AB"]
        givens.refuse("lc", if_=sum(depths) / 2 >= givens["lc"], because="leaves no clear height.")
