import csv
from pathlib import Path

from tests.helpers import value
from tests.validation.case import Case
from xljoints.bolted import loading_plane
from xljoints.functions.bolted import company

TITLE = "Bolted joints"

ECSS_EXAMPLE = {
    "thread": "M6",
    "joint_type": "nut",
    "head_diameter": 10,
    "hole_diameter": 6.5,
    "available_diameter": 24,
    "flange_thickness": 5,
    "bolt_E": 201000,
    "bolt_yield": 950,
    "bolt_ultimate": 1100,
    "bolt_shear": 548,
    "bolt_cte": 1.68e-05,
    "flange_E": 71000,
    "flange_cte": 2.2e-05,
    "torque": 13.65,
    "torque_scatter": 0.047619,
    "mu_thread_min": 0.086,
    "mu_thread_max": 0.176,
    "mu_head_min": 0.176,
    "mu_head_max": 0.296,
    "prevailing_torque_min": 0.4,
    "prevailing_torque_max": 2,
    "delta_T_min": -17,
    "n": 0.5,
    "axial_load": 1000,
    "shear_load": 1000,
    "mu_slip": 0.3,
    "sf_yield": 1.4375,
    "sf_ultimate": 2.3,
    "sf_separation": 1,
}
SPACEBOLT = {
    "thread": "M4",
    "joint_type": "tapped",
    "stiffness": "VDI",
    "head_diameter": 7,
    "hole_diameter": 4.5,
    "available_diameter": 17.5,
    "flange_thickness": 10,
    "bolt_E": 205000,
    "bolt_yield": 640,
    "bolt_ultimate": 800,
    "bolt_shear": 480,
    "bolt_shear_yield": 384,
    "flange_E": 68900,
    "nut_E": 68900,
    "nut_shear": 207,
    "engaged_length": 10,
    "torque": 3.5,
    "torque_scatter": 0.05,
    "mu_thread_min": 0.14,
    "mu_thread_max": 0.24,
    "mu_head_min": 0.14,
    "mu_head_max": 0.24,
    "n": 1,
    "axial_load": 1670,
    "shear_load": 100,
    "mu_slip": 0.2,
    "sf_yield": 1,
    "sf_ultimate": 1,
    "sf_separation": 1,
}
VDI_B2 = {
    "thread": "M16", "stiffness": "VDI", "head_type": "hexagon", "joint_type": "nut", "shank_length": 42,
    "flange_thickness": 60, "head_diameter": 22.5, "hole_diameter": 17, "available_diameter": 99,
    "bolt_E": 205000, "flange_E": 110000, "embedding [µm]": 11,
}  # fmt: skip
VDI_B4 = {
    "thread": "M8", "stiffness": "VDI", "head_type": "hexagon", "joint_type": "nut",
    "shank_1_length": 22, "shank_1_diameter": 5.8194, "shank_2_length": 6, "shank_2_diameter": 9,
    "shank_3_length": 15, "shank_3_diameter": 5.8194, "flange_thickness": 45, "head_diameter": 12.3,
    "hole_diameter": 9, "available_diameter": 18.6, "bolt_E": 210000, "flange_E": 205000, "axial_load": 5000,
    "load_eccentricity": 9.6, "clamp_eccentricity": 0.5, "opening_distance": 6, "interface_width": 25,
    "interface_depth": 12, "interface_area": 208.4, "n": 0.58, "embedding [µm]": 11,
}  # fmt: skip
with (Path(__file__).parents[1] / "data" / "company_sheet_margins.csv").open() as file:
    COMPANY_MARGINS = {row[0]: list(map(float, row[1:])) for row in list(csv.reader(file))[1:]}
# Where the source's Excel and MATLAB tables differ.
MATLAB = {("TH_A", 2): 44.904, ("TH_TOT", 2): 7.655}


def ours(card, name):
    return value(f"BOLT_MOS_{name}", card) if name.isupper() else value("BOLT_VALUE", card, name)


def cases(source, card, published, **tolerance):
    return [
        Case(source, name, number, lambda name=name: ours(card, name), **tolerance)
        for name, number in published.items()
    ]


def b2_with_its_preload(**more):
    """VDI states the preload and the tightening factor, which a typical-coefficient card can match."""
    least, most = 118800 / 1.6, 118800
    card = VDI_B2 | {"preload_uncertainty": (most - least) / (most + least), "mu_thread": 0.1, "mu_head": 0.1}
    card |= {"torque_scatter": 0, "torque": 100}
    return card | {"torque": 100 * most / ours(card, "assembly_preload_max")} | more


def b2_slip_safety():
    loads = {"axial_load": 0, "shear_load": 8400, "mu_slip": 8400 / 56000, "sf_slip": 1}
    return ours(b2_with_its_preload(**loads), "SLIP") + 1


def b4_least_preload():
    relief = (1 - ours(VDI_B4, "force_ratio")) * 5000
    return max(2440 / 0.15, ours(VDI_B4, "opening_clamp")) + relief + ours(VDI_B4, "embedding_loss")


def b4_stress():
    """VDI divides by the thread's stress area, though this bolt's waist is thinner."""
    return ours(VDI_B4, "force_ratio") * 5000 / 36.6 + ours(VDI_B4, "bending_stress")


def company_cases():
    for joint, title in enumerate(company.JOINTS):
        card = company.card(joint) | {"method": "SHEET"}
        source = f"Riggio (2013), the company sheet: {title}"
        for name, excel in COMPANY_MARGINS.items():
            if (name, joint) in MATLAB:
                note = "The source's Excel and MATLAB tables differ here. Its arithmetic gives MATLAB's value."
                yield from cases(source, card, {name: excel[joint]}, note=note)
                note = "Against MATLAB, which takes π as 3.14."
                yield Case(
                    source,
                    f"{name}, MATLAB",
                    MATLAB[name, joint],
                    lambda c=card, n=name: ours(c, n),
                    rel=0.002,
                    note=note,
                )
            else:
                yield from cases(source, card, {name: excel[joint]}, rel=0.001, abs=0.002)


ECSS, SPACE = "ECSS-E-HB-32-23A, example 7.14 (second-hand)", "SpaceBolt 2.2 report, M4 tapped (second-hand)"
B2, B4 = "VDI 2230-1:2015, example B2 (second-hand)", "VDI 2230-1:2015, example B4, eccentric (second-hand)"
ENDS = "With the handbook's lengths for head and engaged thread. VDI's axial lengths would give 67.1."
CASES = [
    *cases(ECSS, ECSS_EXAMPLE, {"assembly_preload_max": 12078.55, "assembly_preload_min": 5717.85}, rel=2e-4),
    *cases(
        "The same example, computed by BAT 0.8.4",
        ECSS_EXAMPLE,
        {
            "bolt_compliance": 2.9022e-06,
            "clamp_compliance": 1.04422e-06,
            "force_ratio": 0.132299,
            "preload_min": 5001.68,
            "SEP": 4.7643,
            "SLIP": -0.46079,
        },
        rel=2e-4,
    ),
    *cases(
        SPACE,
        SPACEBOLT,
        {
            "assembly_preload_max": 4591,
            "assembly_preload_min": 2572,
            "preload_min": 2343,
            "bolt_compliance": 9.7e-06,
            "clamp_compliance": 1.944e-06,
        },
        rel=1e-3,
    ),
    *cases(SPACE, SPACEBOLT, {"force_ratio": 0.3}, rel=0.01),
    *cases(
        SPACE,
        SPACEBOLT,
        {
            "TIGHT_Y": -0.06,
            "TIGHT_ULT": 0.3,
            "SEP": 1.0,
            "FAST_Y": 2.36,
            "FAST_ULT": 3.2,
            "TOT_Y": 0.1,
            "TOT_ULT": 0.38,
            "TH_A": 12.13,
            "TH_TOT": 3.31,
            "SLIP": 1.35,
            "Q_Y": 32.7,
            "Q_ULT": 41.13,
            "COMB_Y": 0.1,
            "COMB_ULT": 0.38,
        },
        abs=0.015,
    ),
    *cases(
        B2,
        VDI_B2,
        {
            "bolt_compliance": 2.249e-6,
            "tan_phi": 0.598,
            "limit_diameter": 58.4,
            "clamp_compliance": 7.81e-7,
            "embedding_loss": 3630,
        },
        rel=0.005,
    ),
    Case(B2, "preload_min", 70620, lambda: ours(b2_with_its_preload(), "preload_min"), rel=0.005),
    Case(B2, "SLIP + 1", 1.26, b2_slip_safety, rel=0.005),
    Case(
        B2,
        "bolt_shear_stress",
        41.8,
        lambda: ours(VDI_B2 | {"shear_load": 8400}, "bolt_shear_stress"),
        note="VDI shears the plain shank. ECSS takes the stress area, wherever the shear plane lies.",
    ),
    Case(
        B2,
        "bolt_shear_stress, scaled to the shank",
        41.8,
        lambda: ours(VDI_B2 | {"shear_load": 8400}, "bolt_shear_stress") * (ours(VDI_B2, "stress_diameter") / 16) ** 2,
        rel=0.005,
    ),
    *cases(
        B4,
        VDI_B4,
        {
            "bolt_compliance": 8.62e-6,
            "tan_phi": 0.444,
            "limit_diameter": 32.3,
            "clamp_compliance": 1.351e-6,
            "cone_length": 7.09,
            "sleeve_length": 30.82,
            "substitute_inertia": 3157.8,
            "clamp_compliance_preloaded": 1.368e-6,
            "clamp_compliance_loaded": 1.685e-6,
            "force_ratio": 0.098,
            "opening_clamp": 13465,
            "embedding_loss": 1103,
            "net_inertia": 2837.8,
        },
        rel=0.005,
    ),
    Case(B4, "least assembly preload needed", 21880, b4_least_preload, rel=0.005),
    *cases(B4, VDI_B4, {"bending_length": 65.98}, rel=0.005, note=ENDS),
    Case(B4, "bolt stress with bending", 53.5, b4_stress, rel=0.005),
    *(
        Case(
            "Riggio (2013), table 4, type 1, against the analytical n",
            f"a_k/h = {a}, L_A/h = {connector}",
            n,
            lambda a=a, connector=connector: loading_plane.flange_factor(a, 5 / 6, connector, 0.8),
            note="Our reading of the garbled equations 2.4.32 and 2.4.34, with the load assumed at 5/6 of the height.",
        )
        for a, connector, n in (
            (0, 0, 0.7),
            (0.1, 0, 0.55),
            (0.3, 0, 0.3),
            (0.5, 0, 0.13),
            (0, 0.2, 0.34),
            (0.1, 0.2, 0.28),
            (0.3, 0.2, 0.16),
        )
    ),
    *company_cases(),
]
