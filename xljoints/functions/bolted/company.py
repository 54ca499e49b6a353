"""The company's input block and its four joints (Riggio, 2013, tables 8 to 18)."""

HEADING = ("DENOMINAZIONE", "VALORE NUMERICO")
JOINTS = (
    "ADSS / launch vehicle",
    "Adapter ring / spacecraft",
    "Canister top / canister bottom",
    "Clamping system",
)
_A2_70, _A2_80 = "Stainless Steel – 304 (A270)", "Stainless Steel – 304 (A280)"
_ALUMINIUM, _STEEL = "Aluminum Alloy 7075 – T7351", "Stainless Steel – 15 – 5 PH"
INPUTS: dict[str, tuple[float | str, ...]] = {
    "VITE": ("M8", "M8", "M10", "M8"),
    "MATERIALE VITE": (_A2_70, _A2_80, _A2_70, _A2_70),
    "MATERIALE FLANGIA": (_ALUMINIUM, _ALUMINIUM, _ALUMINIUM, _STEEL),
    "SAFETY FACTOR": ("Analysis/Prototyping",) * 4,
    "NUMERO DI VITI": (24, 12, 12, 1),
    "COEFF_PRECARICO": (0.6, 0.5, 0.5, 0.7),
    "Uth MAX": (0.176, 0.176, 0.176, 0.162),
    "Uth MIN": (0.086, 0.086, 0.086, 0.131),
    "Dhead [mm]": (13, 13, 16, 13),
    "Dh [mm]": (9, 8.5, 11, 6.8),
    "Dh,brq [mm]": (16, 16, 16, 13),
    "Uuh MAX": (0.296, 0.296, 0.296, 0.07),
    "Uuh MIN": (0.179, 0.179, 0.179, 0.07),
    "Mp MAX [Nm]": (5.6, 5.6, 5.6, 1),
    "Mp MIN [Nm]": (4.4, 4.4, 4.4, 1),
    "W [%]": (2, 2, 2, 2),
    "THETA [°]": (30, 30, 30, 30),
    "Davail [mm]": (24, 20, 30, 18),
    "Fa [N]": (1778, 4080, 2446, 4808),
    "Fk [N]": (1000, 2000, 2000, 100),
    "w[1-nut/2-hole]": (2, 2, 2, 2),
    "Li [mm]": (28, 55, 37, 20),
    "D1-male [mm]": (7.188, 7.188, 8.928, 7.188),
    "D2-female [mm]": (7.268, 7.268, 9.106, 7.268),
    "sw [mm]": (13, 13, 17, 13),
    "a [mm]": (12, 1, 0.01, 0.01),
    "s [mm]": (15, 1, 0.01, 0.01),
    "Rinner [mm]": (170, 140, 170, 0),
    "Router [mm]": (224, 160, 200, 9),
    "N": (0.5, 0.5, 0.5, 0.5),
    "X": (2, 2, 2, 2),
    "Add lat Fx [N]": (1030, 533, 129, 4740),
    "Add lat Fy [N]": (1244, 1276, 625, 808),
    "Kr": (1, 1, 1, 1),
    "ef/gh [mm]": (42, 42, 42, 7.8),
}
# In the order of the twenty margins.
OUTPUTS = tuple(
    f"Margine of Safety_{name}"
    for name in (
        "yield", "ultimate", "sep", "fast_y", "fast_ult", "tot_y", "tot_ult", "th_A", "th_tot", "crush_A",
        "crush_tot", "slip", "Q_y", "Q_ult", "comb_y", "comb_ult", "Q_net", "br_y", "br_ult", "so",
    )
)  # fmt: skip


def card(joint: int) -> dict[str, float | str]:
    """The input block of one joint, counted from 0."""
    return {label: values[joint] for label, values in INPUTS.items()}
