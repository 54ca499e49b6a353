from functools import partial

import numpy as np

from tests.helpers import value
from tests.validation.case import Case
from xljoints.functions.laminates.plates import EXAMPLE

TITLE = "Laminates"
CASES = []


def stiffness(layup, term):
    row, column = ("126".index(digit) for digit in term[1:])
    return value("LAMINATE_ABD", EXAMPLE | {"layup": layup})[row + 3 * (term[0] == "D")][column + 3 * (term[0] != "A")]


def ply_ratio(ply):
    return value("LAMINATE_PLY_RATIOS", EXAMPLE, [1, 0, 0, 0, 0, 0])[ply][2]


def off_axis(criterion):
    lamina = EXAMPLE | {"layup": "[60]", "ply_thickness": 1}
    return value("LAMINATE_STRENGTH_RATIO", lamina, [2, -3, 4, 0, 0, 0], criterion)


def hybrid_compliance():
    fabric, tape = [[0, 0.2, 16390, 16390, 38190, 0.801]] * 2, [[0, 0.1, 148000, 9650, 4550, 0.3]] * 12
    table = [["angle", "thickness", "E1", "E2", "G12", "nu12"], *fabric, *tape, *fabric]
    return np.linalg.inv(value("LAMINATE_ABD", table))[0, 0]


for source, layup, terms in [
    ("Kaw, example 4.2", "[0/30/-45]", {"A11": 1.739e6, "B11": -3.129e6, "D11": 3.343e7}),
    ("Kaw, section 5.3", "[0/90/0]", {"A11": 1.870e6, "A12": 43450, "A22": 1.013e6, "A66": 107600}),
    ("Kaw, section 5.3", "[0/90/0]", {"D11": 4.935e7, "D12": 814800, "D22": 4.696e6, "D66": 2.017e6}),
]:
    CASES += [Case(source, f"{t} of {layup}", v, partial(stiffness, layup, t), rel=0.001) for t, v in terms.items()]
for ply, angle, load in [(2, 90, 7277), (1, 0, 13390)]:
    what = f"Nx that fails the {angle}° ply, Tsai-Wu [N/mm]"
    CASES.append(Case("Kaw, section 5.3", what, load, partial(ply_ratio, ply), rel=0.001))
for criterion, ratio in {"max stress": 16.33, "Tsai-Hill tensile": 10.94, "Tsai-Hill": 16.06, "Tsai-Wu": 22.39}.items():
    CASES.append(
        Case("Kaw, 60° lamina", f"Strength ratio, {criterion}", ratio, partial(off_axis, criterion), rel=0.001)
    )
CASES.append(
    Case("Kollár and Springer", "a11 of a tape and fabric hybrid [mm/N]", 5.18e-6, hybrid_compliance, rel=0.001)
)
