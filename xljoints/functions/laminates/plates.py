"""Stiffness, ply stresses and first-ply failure of a laminate."""

from typing import Any

import numpy as np

from xljoints.functions.arguments import card, series, single, text
from xljoints.functions.laminates.adherend import ADHEREND
from xljoints.functions.quantities import count
from xljoints.functions.registry import Category, Example, Returns, sheet_function
from xljoints.laminates.failure import CRITERIA, TSAI_HILL_TENSILE, failure_mode, first_ply_failure, strength_ratios
from xljoints.laminates.laminate import Laminate
from xljoints.validity import FloatArray, UnreadableInput

EXAMPLE = {
    "E1": 181000, "E2": 10300, "G12": 7170, "nu12": 0.28, "layup": "[0/90/0]", "ply_thickness": 5,
    "Xt": 1500, "Xc": 1500, "Yt": 40, "Yc": 246, "S": 68,
}  # fmt: skip
_TENSION = [[1000, 0, 0, 0, 0, 0]]
_THEORY = "Classical laminate theory; Medi (2021), chapter 1"
_ADHEREND = card("adherend", ADHEREND)
_LOADS = series("loads", "", "Six cells: Nx, Ny, Nxy in N/mm, then Mx, My, Mxy in N·mm/mm")
CRITERION = text(
    "criterion",
    "max stress, max strain, Tsai-Hill, Hoffman or Tsai-Wu (the default)",
    choices=(*CRITERIA, TSAI_HILL_TENSILE),
    aliases={"maximum stress": "max stress", "maximum strain": "max strain", "modified Tsai-Hill": "Tsai-Hill"},
    optional=True,
)


def _six(loads: FloatArray) -> FloatArray:
    if len(loads) != 6:
        raise UnreadableInput(f"loads needs six numbers, Nx, Ny, Nxy, Mx, My and Mxy, but has {len(loads)}")
    return loads


@sheet_function(
    "LAMINATE_ABD",
    category=Category.LAMINATES,
    summary="The 6×6 stiffness matrix, with no header: A in N/mm, B in N, D in N·mm",
    args=(_ADHEREND,),
    returns=Returns.TABLE,
    reference=_THEORY,
    example=Example((EXAMPLE,), 1.870e6, at=(0, 0)),
)
def abd(laminate: Laminate) -> FloatArray:
    return laminate.abd


@sheet_function(
    "LAMINATE_MODULI",
    category=Category.LAMINATES,
    summary="Table of the equivalent membrane and flexural moduli",
    args=(_ADHEREND,),
    returns=Returns.TABLE,
    reference=_THEORY,
    example=Example((EXAMPLE,), 124500, at=(1, 1)),
)
def moduli(laminate: Laminate) -> list[Any]:
    names = ("Ex [MPa]", "Ey [MPa]", "Gxy [MPa]", "nu_xy", "nu_yx")
    rows = zip(names, laminate.membrane_moduli, laminate.flexural_moduli, strict=True)
    return [("quantity", "membrane", "flexural"), *rows]


@sheet_function(
    "LAMINATE_THICKNESS",
    category=Category.LAMINATES,
    summary="Total thickness",
    args=(_ADHEREND,),
    unit="mm",
    example=Example((EXAMPLE,), 15),
)
def thickness(laminate: Laminate) -> float:
    return laminate.thickness


@sheet_function(
    "LAMINATE_PLIES",
    category=Category.LAMINATES,
    summary="Table of the plies as the lay-up was read",
    args=(_ADHEREND,),
    returns=Returns.TABLE,
    example=Example((EXAMPLE,), 90, at=(2, 1)),
)
def plies(laminate: Laminate) -> list[Any]:
    z = laminate.states(np.zeros(6)).z
    rows = zip(range(1, len(z) + 1), laminate.angles, laminate.thicknesses, *z.T, strict=True)
    return [("ply", "angle [deg]", "thickness [mm]", "z lower [mm]", "z upper [mm]"), *rows]


@sheet_function(
    "LAMINATE_STRESSES",
    category=Category.LAMINATES,
    summary="Table of stresses and strains on both faces of each ply, in fibre or laminate axes",
    args=(_ADHEREND, _LOADS, text("axes", "ply (the default) or laminate", choices=("ply", "laminate"), optional=True)),
    returns=Returns.TABLE,
    reference=_THEORY,
    example=Example((EXAMPLE, _TENSION), 97.26, at=(1, 3)),
)
def stresses(laminate: Laminate, loads: FloatArray, axes: str = "ply") -> list[Any]:
    states = laminate.states(_six(loads))
    stress, strain = (states.stress_12, states.strain_12) if axes == "ply" else (states.stress_xy, states.strain_xy)
    i, j = "12" if axes == "ply" else "xy"
    header = ("ply", "angle [deg]", "z [mm]", f"σ{i} [MPa]", f"σ{j} [MPa]", f"τ{i}{j} [MPa]")
    return [
        (*header, f"ε{i} [-]", f"ε{j} [-]", f"γ{i}{j} [-]"),
        *((k + 1, laminate.angles[k], z, *stress[k, f], *strain[k, f]) for (k, f), z in np.ndenumerate(states.z)),
    ]


@sheet_function(
    "LAMINATE_STRENGTH_RATIO",
    category=Category.LAMINATES,
    summary="The factor on the loads at which the first ply fails",
    args=(_ADHEREND, _LOADS, CRITERION),
    unbounded=True,
    reference=_THEORY,
    example=Example((EXAMPLE, _TENSION), 7.277),
)
def strength_ratio(laminate: Laminate, loads: FloatArray, criterion: str = "Tsai-Wu") -> float:
    return float(strength_ratios(laminate, _six(loads), criterion).min())


@sheet_function(
    "LAMINATE_FAILURE",
    category=Category.LAMINATES,
    summary="Table of first-ply failure by each of the five criteria, with the critical ply and mode",
    args=(_ADHEREND, _LOADS),
    returns=Returns.TABLE,
    unbounded=True,
    reference=_THEORY,
    example=Example((EXAMPLE, _TENSION), "matrix tension", at=(5, 5)),
)
def failure(laminate: Laminate, loads: FloatArray) -> list[Any]:
    rows: list[Any] = [("criterion", "strength ratio", "ply", "angle [deg]", "z [mm]", "mode")]
    for criterion in CRITERIA:
        first = first_ply_failure(laminate, _six(loads), criterion)
        rows.append((criterion, first.ratio, first.ply, laminate.angles[first.ply - 1], first.z, first.mode))
    return rows


@sheet_function(
    "LAMINATE_PLY_RATIOS",
    category=Category.LAMINATES,
    summary="Table of each ply's strength ratio and mode, as if no other ply had failed",
    args=(_ADHEREND, _LOADS, CRITERION),
    returns=Returns.TABLE,
    unbounded=True,
    reference=_THEORY,
    example=Example((EXAMPLE, _TENSION), 13.39, at=(1, 2)),
)
def ply_ratios(laminate: Laminate, loads: FloatArray, criterion: str = "Tsai-Wu") -> list[Any]:
    ratios, stress = strength_ratios(laminate, _six(loads), criterion), laminate.states(loads).stress_12
    rows: list[Any] = [("ply", "angle [deg]", "strength ratio", "mode")]
    for ply, face in enumerate(ratios.argmin(axis=1)):
        mode = failure_mode(laminate.laminas[ply], stress[ply, face], criterion)
        rows.append((ply + 1, laminate.angles[ply], ratios[ply, face], mode))
    return rows


@sheet_function(
    "LAMINATE_ENVELOPE",
    category=Category.LAMINATES,
    summary="Table of the first-ply failure envelope in the plane of Nx and Ny",
    args=(
        _ADHEREND,
        CRITERION,
        single(count("rows", "Points on the closed curve; 73 if omitted", 2000), optional=True),
    ),
    returns=Returns.TABLE,
    reference=_THEORY,
    example=Example((EXAMPLE,), 7277, at=(1, 0)),
)
def envelope(laminate: Laminate, criterion: str = "Tsai-Wu", rows: int = 73) -> list[Any]:
    turn = np.linspace(0, 2 * np.pi, rows)
    directions = np.stack([np.cos(turn), np.sin(turn)], axis=1).round(15)
    points = (unit * strength_ratios(laminate, [*unit, 0, 0, 0, 0], criterion).min() for unit in directions)
    return [("Nx [N/mm]", "Ny [N/mm]"), *points]
