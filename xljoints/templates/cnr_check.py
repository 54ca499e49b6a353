"""Bonded joints at the ultimate limit state to CNR-DT 205: four worked examples and a double cantilever beam."""

from xljoints.functions.cohesive.inputs import CNR_JOINT, EXAMPLE_INTERFACE, EXAMPLE_JOINT, INTERFACE, REFERENCE
from xljoints.templates import _parts, _sketches
from xljoints.templates._parts import CARD_WIDTHS
from xljoints.templates.kit import MARGIN, SCIENTIFIC, TEXT, Book, Chart, Page, Result, Series
from xljoints.templates.kit.page import Typed

_COMMON: dict[str, Typed] = {
    "joint": "single lap",
    "E": 28000,
    "width": 300,
    "overlap": 100,
    "strength": 240,
    "gamma_f": 1.43,
}
_DOUBLE: dict[str, Typed] = _COMMON | {"joint": "double lap"}
_JOINTS: dict[str, dict[str, Typed]] = {
    "Symmetric lap": {**_COMMON, **EXAMPLE_JOINT, "moment": None},
    "Unsymmetric lap": _COMMON
    | {"thickness_1": 10, "thickness_2": 15, "axial_load": 80000, "shear_load": 16000, "moment": None},
    "Equal-leg angles": _DOUBLE
    | {"width": 50, "area_1": 570, "inertia_1": 130000, "area_2": 1400, "axial_load": 12000, "eccentricity": 14.6},
    "Unequal-leg angles": _DOUBLE
    | {"width": 150, "area_1": 1950, "inertia_1": 1670000, "area_2": 3000, "axial_load": 40000, "eccentricity": 22.9},
}
_WIDTHS = (26, 14, 12, 12, 14, 13, 13)
_POINTS = 45


def build() -> Book:
    book = Book(
        "Bonded joints to CNR-DT 205",
        method="A softening interface, by the closed form and by two coupled beams. The procedure is reconstructed "
        "from worked examples, and the guide's tables were not available: its factors are inputs.",
        references=(REFERENCE,),
    )
    page = book.page("Interface", CARD_WIDTHS)
    page.sketch(_sketches.bonded_face())
    page.note("The adhesive and the joints are those of the worked examples. The design loads are an illustration.")
    page.card("Interface", INTERFACE, {**EXAMPLE_INTERFACE, "eta": 1})
    page.array("=CNR_DESIGN_VALUES(Interface)", 11, (TEXT, SCIENTIFIC, SCIENTIFIC, TEXT), header_lines=1)
    pages = [book.page(title, _WIDTHS, title=f"CNR check: {title.lower()}") for title in _JOINTS]
    _dcb(book.page("DCB", CARD_WIDTHS, title="Double cantilever beam, for information"))
    data = book.page("Curve data", (8.5,) * 12)
    for index, (joint_page, (title, values)) in enumerate(zip(pages, _JOINTS.items(), strict=True)):
        name = f"Joint_{index + 1}"
        joint_page.card(name, CNR_JOINT, values)
        margins = joint_page.array(f"=CNR_MARGINS(Interface,{name})", 5, (TEXT, MARGIN, TEXT), header_lines=1).body
        book.require(title, margins.column(1), margins.column(0))
        book.explain(title, "CNR_MARGINS", "Interface", name, lines=3)
        joint_page.array(f"=CNR_DETAILS(Interface,{name})", 6, (TEXT, "#,##0.0", TEXT), header_lines=1)
        joint_page.heading("Interaction: the shear V, or else the moment M, that goes with a tension T*")
        formats = ("0.00", "#,##0", "#,##0", "0.00", "#,##0")
        joint_page.array(f"=CNR_INTERACTION(Interface,{name})", 6, formats, header_lines=1)
        data.heading(title, columns := (3 * index + 1, 3 * index + 3))
        points = data.array(f"=CZM_STRESSES(Interface,{name},{_POINTS})", _POINTS + 1, ("0.00",) * 3, columns).body
        series = [Series(stress, points.column(0), points.column(i)) for i, stress in enumerate(("peel", "shear"), 1)]
        joint_page.chart(Chart("Stresses at the limit state, coupled solution", "x [mm]", "MPa", series), rows=18)
    return book


def _dcb(page: Page) -> None:
    page.sketch(_sketches.double_cantilever())
    page.note("The specimen is Pirondi's, as the worked examples give it.")
    page.card("Bond_line", INTERFACE, {"sigma_u": 8.6, "G_I0": 0.553, "delta_e": 0.001286})
    values = {"E": 70000, "width": 30, "arm_thickness": 15, "crack_length": 40}
    page.inputs([_parts.argument(f"Arm_{label}", "DCB_PEAK_LOAD", label, value) for label, value in values.items()])
    specimen = ",".join(["Bond_line", *(f"Arm_{label}" for label in values)])
    page.results([Result("peak load", f"=DCB_PEAK_LOAD({specimen})", "N", "#,##0.0")])
    curve = page.array(f"=DCB_CURVE({specimen},3*Arm_crack_length,17)", 18, ("0.0000", "#,##0", "0.0", "0.0")).body
    series = [Series("load", curve.column(0), curve.column(1), "line and points")]
    page.chart(Chart("Load against opening", "opening [mm]", "load [N]", series), rows=14)
