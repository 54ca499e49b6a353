from functools import partial

from tests.helpers import value
from tests.validation.case import Case
from xljoints.functions.cohesive.inputs import EXAMPLE_INTERFACE, EXAMPLE_JOINT

TITLE = "Cohesive zone"
SOURCE = "CNR-DT 205 worked examples"
CASES = []

for author, *arms, sigma, energy, knee, published in [
    ("Aymerich", 93700, 20, 1.5, 35, 10, 0.52, 0.000125, 59),
    ("Aymerich", 93700, 20, 1.5, 35, 20, 0.52, 0.00025, 61),
    ("Aymerich", 93700, 20, 1.5, 35, 50, 0.52, 0.000625, 63),
    ("Li", 6000, 25, 7.6, 71, 3.5, 5.5, 0.0314, 288.25),
    ("Li", 6000, 25, 7.6, 71, 5, 7.3, 0.0292, 341),
    ("Li", 6000, 25, 7.6, 71, 6.5, 9.1, 0.028, 387.25),
    ("Pirondi", 70000, 30, 15, 40, 8.6, 0.553, 0.001286, 1480.5),
]:
    ours = partial(value, "DCB_PEAK_LOAD", {"sigma_u": sigma, "G_I0": energy, "delta_e": knee}, *arms)
    CASES.append(Case(SOURCE, f"DCB of {author}, sigma_u {sigma} [N]", published, ours, rel=0.003, abs=0.5))

for joint, face, bending, length, axial, mixed in [
    ("single lap", (300, 3000, 3000), None, 40.93, 110540, None),
    ("equal-leg angles", (50, 570, 700), (130000, 14.6), 45.88, 20652, 14869),
    ("unequal-leg angles", (150, 1950, 1500), (1670000, 22.9), 43.51, 58761, 48184),
]:
    args = (EXAMPLE_INTERFACE, 28000, *face)
    CASES.append(
        Case(
            SOURCE, f"Effective length, {joint} [mm]", length, partial(value, "CNR_EFFECTIVE_LENGTH", *args), rel=0.001
        )
    )
    CASES.append(
        Case(SOURCE, f"Axial capacity, {joint} [N]", axial, partial(value, "CNR_AXIAL_CAPACITY", *args), rel=0.001)
    )
    if mixed:
        ours = partial(value, "CNR_MIXED_CAPACITY", *args, *bending)
        CASES.append(
            Case(SOURCE, f"Mixed capacity, {joint} [N]", mixed, ours, rel=0.01, note="Printed from a rounded T*/Tu")
        )


def shear_ratio(joint, row):
    return value("CNR_INTERACTION", EXAMPLE_INTERFACE, joint)[row][3]


def coupled_share(joint, ratio):
    capacity = value("CNR_DETAILS", EXAMPLE_INTERFACE, joint)[2][1]
    return value(
        "CZM_LIMIT_FACTOR", EXAMPLE_INTERFACE, joint | {"axial_load": capacity, "shear_load": ratio * capacity}
    )


for table, joint, ratios in [
    (3, EXAMPLE_JOINT, (0.27, 0.34, 0.40)),
    (5, EXAMPLE_JOINT | {"thickness_2": 15, "overlap": 100}, (0.13, 0.20, 0.26)),
]:
    source = f"The same, table {table}"
    for row, (share, ratio) in enumerate(zip((0.95, 0.90, 0.85), ratios, strict=True), 2):
        CASES += [
            Case(source, f"V/T* at T*/Tu = {share}", ratio, partial(shear_ratio, joint, row), note="Closed form"),
            Case(
                source,
                f"T*/Tu at V/T* = {ratio}",
                share,
                partial(coupled_share, joint | {"offset_1": 0, "offset_2": 0}, ratio),
                note="Coupled, shear acting on the beams' axes",
            ),
            Case(
                source,
                f"T*/Tu at V/T* = {ratio}",
                share,
                partial(coupled_share, joint, ratio),
                note="Coupled, shear acting on the bonded faces",
            ),
        ]
