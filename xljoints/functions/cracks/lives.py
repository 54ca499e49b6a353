"""Life under constant amplitude and under a spectrum."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from xljoints.cracks import tolerance
from xljoints.cracks.life import Life
from xljoints.cracks.problem import Problem
from xljoints.cracks.spectrum import Spectrum, rainflow
from xljoints.functions.arguments import Arg, ArgKind, number, row_count, single
from xljoints.functions.cracks import inputs, report
from xljoints.functions.cracks.inputs import ALLOY, CASE_STUDY
from xljoints.functions.cracks.material import Material
from xljoints.functions.fields import Field, Kind
from xljoints.functions.registry import NUMERICAL_DRIFT, Category, Example, Returns, sheet_function
from xljoints.margin import margin_of_safety
from xljoints.validity import FloatArray, require, require_positive

_ROWS = row_count(50, 3, 10000)
_SCALE = number("scale", "", "Factor on the spectrum's stresses; 1 if omitted", optional=True)
_SCATTER = number("scatter_factor", "", "Factor on life, at least 1")
_REQUIRED = number("required_cycles", "cycles", "The service life")
_DETECTABLE = number("detectable_size", "mm", "Length found reliably: c of a part-through crack, a of a through one")
_BLOCK = [["stress_max", "R", "cycles"], [70, 0.1, 900], [100, 0.1, 100]]


@dataclass
class Case:
    material: Material
    problem: Problem
    spectrum: Spectrum
    in_blocks: bool

    @cached_property
    def life(self) -> Life:
        return report.checked_life(self.material, self.problem, self.spectrum)


def _life_function(
    names: tuple[str | None, str | None],
    summary: str,
    results: tuple[Any, Any],
    *own: Arg,
    example: tuple[Any, ...] = (),
    at: tuple[int, int] | None = None,
    **options: Any,
) -> Callable[[Callable[..., Any]], None]:
    """Declare a function of a Case for constant amplitude and for a spectrum, in that order."""

    def declare(result: Callable[..., Any]) -> None:
        for name, expected, in_blocks in zip(names, results, (False, True), strict=True):
            if name is None:
                continue
            loading = (inputs.SPECTRUM,) if in_blocks else (inputs.STRESS_MAX, inputs.RATIO)
            required, optional = ([arg for arg in own if arg.optional == wanted] for wanted in (False, True))
            args = (inputs.MATERIAL_ARG, inputs.CRACK_ARG, *loading, *required, *[_SCALE] * in_blocks, *optional)
            sheet_function(
                name,
                category=Category.CRACKS,
                summary=summary + (", as a spectrum repeats" if in_blocks else ""),
                args=(*args, *inputs.TABLES),
                vectorised=False,
                reference="Rossi (2014), chapters 4 and 5" + ("; ASTM E1049" if in_blocks else ""),
                example=Example((ALLOY, CASE_STUDY, *((_BLOCK,) if in_blocks else (70, 0.1)), *example), expected, at),
                drift=NUMERICAL_DRIFT,
                **options,
            )(_by_name(result, [arg.name for arg in (*args, *inputs.TABLES)]))

    return declare


def _by_name(result: Callable[..., Any], names: list[str]) -> Callable[..., Any]:
    def compute(*values: Any) -> Any:
        given = {name: value for name, value in zip(names, values, strict=True) if value is not None}
        material, crack = given.pop("material"), given.pop("crack")
        problem = inputs.growth_problem(material, crack, given.pop("beta_table", None), given.pop("rate_table", None))
        if in_blocks := "spectrum" in given:
            spectrum = inputs.scaled(given.pop("spectrum"), given.pop("scale", 1.0))
        else:
            spectrum = Spectrum.constant(given.pop("stress_max"), given.pop("R"))
        require(given.get("scatter_factor", 1) >= 1, "scatter_factor must be at least 1")
        require_positive(required_cycles=given.get("required_cycles", 1.0))
        return result(Case(material, problem, spectrum, in_blocks), **given)

    return compute


@_life_function(
    ("CRACK_LIFE", "SPECTRUM_LIFE"),
    "Cycles to fracture, net-section yield or final_size",
    (136155, 105937),
    unit="cycles",
    unbounded=True,
)
def life(case: Case) -> float:
    return case.life.cycles


@_life_function((None, "SPECTRUM_BLOCKS"), "The life in blocks", (None, 105.9), unbounded=True)
def blocks(case: Case) -> float:
    return case.life.cycles / case.spectrum.cycles


@_life_function(
    ("CRACK_BREAKTHROUGH", None),
    "Cycles until a part-through crack is through",
    (22459, None),
    unit="cycles",
    unbounded=True,
)
def breakthrough(case: Case) -> float:
    require(case.problem.crack.depth is not None, "the crack is a through crack from the start")
    if stage := case.life.breakthrough:
        return float(stage.time[-1])
    require(case.life.stops, f"the life ends by {report.ending(case.life)} before the crack is through")
    return case.life.cycles


@_life_function(("CRACK_END", None), "What ends the life", ("fracture", None), returns=Returns.TEXT)
def end(case: Case) -> str:
    return report.ending(case.life)


@_life_function(
    ("CRACK_SUMMARY", "SPECTRUM_SUMMARY"),
    "Table of the life, what ends it, breakthrough and the final size",
    (136155, 105937),
    at=(1, 1),
    returns=Returns.TABLE,
    unbounded=True,
)
def summary(case: Case) -> list[Any]:
    return report.summary(case.life, case.problem, case.spectrum, case.in_blocks)


@_life_function(
    ("CRACK_GROWTH", "SPECTRUM_GROWTH"),
    "Table of cycles, a, c, ΔK and Kmax",
    (136155, 105937),
    _ROWS,
    at=(50, 0),
    returns=Returns.TABLE,
)
def growth(case: Case, rows: int = 50) -> list[Any]:
    return report.growth_table(case.life, case.problem, case.spectrum, rows)


@_life_function(
    ("CRACK_INSPECTION_INTERVAL", "SPECTRUM_INSPECTION_INTERVAL"),
    "Cycles from the detectable size to the end of the life, over the scatter factor",
    (25777, 19951),
    _DETECTABLE,
    _SCATTER,
    example=(10, 2),
    unit="cycles",
    unbounded=True,
)
def inspection_interval(case: Case, detectable_size: float, scatter_factor: float) -> float:
    return tolerance.detectable_life(case.problem, case.spectrum, detectable_size) / scatter_factor


@_life_function(
    ("CRACK_MOS_LIFE", "SPECTRUM_MOS_LIFE"),
    "Margin of the life over the required cycles times the scatter factor",
    (0.7019, 0.3242),
    _REQUIRED,
    _SCATTER,
    example=(20000, 4),
    margin=True,
)
def life_margin(case: Case, required_cycles: float, scatter_factor: float) -> float:
    return float(margin_of_safety(case.life.cycles, required_cycles * scatter_factor))


@_life_function(
    ("CRACK_MOS_RESIDUAL", "SPECTRUM_MOS_RESIDUAL"),
    "Margin of the residual strength after the factored service life over a limit stress; −1 if the life is shorter",
    (1.879, 1.388),
    _REQUIRED,
    _SCATTER,
    number("limit_stress", "MPa", "Gross stress that the cracked part must carry", plausible=inputs.STRESS_RANGE),
    example=(20000, 4, 150),
    margin=True,
)
def residual_margin(case: Case, required_cycles: float, scatter_factor: float, limit_stress: float) -> float:
    require_positive(limit_stress=limit_stress)
    case.material.toughness(case.problem.crack.thickness)  # a life to final_size may do without it; this may not
    case.material.warn_without_yield()
    if case.life.cycles < required_cycles * scatter_factor:
        return -1.0
    sizes = case.life.sizes_at(required_cycles * scatter_factor)
    return float(min(tolerance.residual_strengths(case.problem, sizes))) / limit_stress - 1


@sheet_function(
    "RAINFLOW",
    category=Category.CRACKS,
    summary="Table of the cycles in a load sequence, in the order of their peaks",
    args=(
        Arg("sequence", "A row or column of loads or stresses", ArgKind.SERIES, inputs.read_sequence),
        single(
            Field("repeated", "TRUE if the sequence repeats, which closes every cycle", kind=Kind.FLAG), optional=True
        ),
    ),
    returns=Returns.TABLE,
    reference="ASTM E1049",
    example=Example(([[-2, 1, -3, 5, -1, 3, -4, 4, -2]],), 3, at=(1, 0)),
)
def count_cycles(sequence: FloatArray, repeated: bool = False) -> list[Any]:
    cycles = rainflow(sequence, repeated)
    return [
        ("range", "mean", "count", "max", "min"),
        *((peak - valley, (peak + valley) / 2, count, peak, valley) for peak, valley, count in cycles),
    ]
