"""The static strength of a cracked plate."""

from dataclasses import replace
from typing import Any

import numpy as np

from xljoints.cracks import tolerance
from xljoints.cracks.crack import BetaTable
from xljoints.functions.arguments import number, row_count
from xljoints.functions.cards import CardValues
from xljoints.functions.cracks.inputs import (
    ALLOY,
    BETA,
    CASE_STUDY,
    CRACK_ARG,
    MATERIAL_ARG,
    STRESS_MAX,
    static_problem,
)
from xljoints.functions.cracks.material import Material
from xljoints.functions.registry import Category, Example, Returns, sheet_function
from xljoints.validity import Numbers


@sheet_function(
    "CRACK_CRITICAL_SIZE",
    category=Category.CRACKS,
    summary="Size of the through crack at fracture, or at net-section yield if that comes first",
    args=(MATERIAL_ARG, CRACK_ARG, STRESS_MAX, BETA),
    unit="mm",
    vectorised=False,
    reference="Kmax = Kc",
    example=Example((ALLOY, CASE_STUDY, 70), 70.095),
)
def critical_size(material: Material, crack: CardValues, stress: float, beta: BetaTable | None = None) -> float:
    return tolerance.critical_length(static_problem(material, crack, beta, sized=False), stress)


@sheet_function(
    "CRACK_RESIDUAL_STRENGTH",
    category=Category.CRACKS,
    summary="Gross stress at fracture or net-section yield, whichever is less",
    args=(
        MATERIAL_ARG,
        CRACK_ARG,
        number("size", "mm", "Size of a through crack; the card's own crack if omitted", optional=True),
        BETA,
    ),
    unit="MPa",
    reference="Kmax = Kc",
    example=Example((ALLOY, CASE_STUDY, 20), 286.5),
)
def residual_strength(
    material: Material, values: CardValues, size: Numbers = None, beta: BetaTable | None = None
) -> Numbers:
    problem = static_problem(material, values, beta, sized=size is None)
    crack = problem.crack if size is None else replace(problem.crack, length=size)
    crack.check()
    if crack.depth is not None:
        crack.warn_outside_fit(crack.depth, crack.length)
    material.warn_without_yield()
    return np.minimum(*tolerance.residual_strengths(problem, crack.sizes))


@sheet_function(
    "CRACK_RESIDUAL_CURVE",
    category=Category.CRACKS,
    summary="Table of residual strength against the size of the through crack",
    args=(
        MATERIAL_ARG,
        CRACK_ARG,
        row_count(40, 2, 10000),
        BETA,
    ),
    returns=Returns.TABLE,
    reference="Kmax = Kc",
    example=Example((ALLOY, CASE_STUDY), 594.8, at=(1, 1)),
)
def residual_curve(material: Material, values: CardValues, rows: int = 40, beta: BetaTable | None = None) -> list[Any]:
    problem = static_problem(material, values, beta)
    first = problem.crack.length
    sizes = np.linspace(first, first + 0.98 * (problem.longest - first), rows)
    fracture, net_yield = tolerance.residual_strengths(problem, sizes[None])
    material.warn_without_yield()
    modes = np.where(fracture <= net_yield, "fracture", "net-section yield").tolist()
    return [
        ("size [mm]", "residual strength [MPa]", "by"),
        *zip(sizes, np.minimum(fracture, net_yield), modes, strict=True),
    ]
