"""A life with its warnings, and as the tables that a sheet shows."""

from typing import Any

import numpy as np

from xljoints.cracks.life import Life, grow
from xljoints.cracks.problem import End, Problem
from xljoints.cracks.rates import RateTable
from xljoints.cracks.spectrum import Spectrum
from xljoints.functions.cracks.material import K_UNIT, Material
from xljoints.validity import warn, warn_if


def checked_life(material: Material, problem: Problem, spectrum: Spectrum) -> Life:
    life, crack = grow(problem, spectrum), problem.crack
    if life.stops:
        length = life.stages[-1].sizes[-1, -1]
        where = f"the crack arrests at {length:.4g} mm" if life.end is End.ARREST else "the crack does not grow"
        warn(f"{where}: ΔK is not above the threshold, and the life is shown as 1E+99")
    elif life.cycles == 0:
        warn(f"{ending(life)}: the life is 0")
    for stage in life.stages:
        tips = crack.tips(stage.sizes)
        if len(stage.sizes) == 2:
            crack.warn_outside_fit(*stage.sizes)
            if "K1c" in material.values and problem.toughness > material.values["K1c"]:
                message = "K passes K1c while the crack is part-through, and such a crack may break before Kc"
                warn_if(tips.max() * spectrum.highest > material.values["K1c"], message)
        if isinstance(problem.law, RateTable):
            levels = spectrum.merged
            ranges = np.maximum(levels.peaks, 0) * (1 - levels.ratios)
            problem.law.warn_outside(np.array([[tips.min()], [tips.max()]]) * ranges, levels.ratios)
    return life


def ending(life: Life) -> str:
    if life.cycles == 0:
        return f"{life.end.value} on the first cycle"
    if len(life.stages) == 2 and life.stages[1].time[0] == life.cycles:
        return f"{life.end.value} at breakthrough"
    return life.end.value


def summary(life: Life, problem: Problem, spectrum: Spectrum, in_blocks: bool) -> list[Any]:
    last, through = life.stages[-1].sizes[:, -1], life.breakthrough
    return [
        ("quantity", "value", "unit"),
        ("life", life.cycles, "cycles"),
        *([("blocks", life.cycles / spectrum.cycles, ""), ("cycles in a block", spectrum.cycles, "")] * in_blocks),
        ("end", ending(life), ""),
        ("breakthrough", through.time[-1] if through else "none", "cycles"),
        ("length at breakthrough", through.sizes[1, -1] if through else "none", "mm"),
        ("final depth", last[0] if len(last) == 2 else "through", "mm"),
        ("final length", last[-1], "mm"),
        ("final Kmax", problem.crack.tips(last).max() * spectrum.highest, K_UNIT),
    ]


def growth_table(life: Life, problem: Problem, spectrum: Spectrum, rows: int) -> list[Any]:
    """Exactly `rows` rows, spread along the curve of size against cycles, one of them at breakthrough.

    K is that of the spectrum's highest cycle, at the tip where it is greater.
    """
    crack, top = problem.crack, int(spectrum.peaks.argmax())
    duration = life.stages[-1].time[-1] or 1.0
    distances = [np.log(stage.sizes / stage.sizes[:, :1]).sum(axis=0) for stage in life.stages]
    growth = sum(distance[-1] for distance in distances) or 1.0
    spans = [d / growth + (s.time - s.time[0]) / duration for d, s in zip(distances, life.stages, strict=True)]
    early = rows if len(spans) == 1 else int(np.clip(round(rows * max(spans[0][-1] / 2, 0.25)), 2, rows - 1))
    table: list[Any] = [("cycles", "a [mm]", "c [mm]", f"ΔK [{K_UNIT}]", f"Kmax [{K_UNIT}]")]
    for stage, span, shares in zip(
        life.stages, spans, (np.linspace(0, 1, early), np.linspace(0, 1, rows - early + 1)[1:]), strict=False
    ):
        at = shares * span[-1]
        sizes = np.array([np.interp(at, span, size) for size in stage.sizes])
        depths = sizes[0] if len(sizes) == 2 or crack.depth is None else np.full(len(at), crack.thickness)
        k_max = crack.tips(sizes).max(axis=0) * spectrum.highest
        table += zip(
            np.interp(at, span, stage.time), depths, sizes[-1], k_max * (1 - spectrum.ratios[top]), k_max, strict=True
        )
    return table
