import tracemalloc
from math import cos, pi, sqrt

import numpy as np

from tests.benchmarks.timing import Measurement, best_seconds
from tests.cracks import plain
from tests.helpers import value
from xljoints.cracks.spectrum import rainflow
from xljoints.functions.cracks.inputs import ALLOY, CASE_STUDY

CENTRE = {"geometry": "centre", "width": 160, "thickness": 2, "a": 3}
PARIS = {"C [mm/cycle]": 1e-8, "n": 3, "Kc": 60}


def paris_loop():
    a, cycles = 3.0, 0
    while (k := 78 * sqrt(pi * a / 1000 / cos(pi * a / 160))) < 60:
        a, cycles = a + 1e-8 * (0.9 * k) ** 3, cycles + 1
    return cycles


def against(what, ours, loop, goal):
    cycles = []
    slow, fast = best_seconds(lambda: cycles.append(loop()), repeat=1), best_seconds(ours)
    shown = f"{slow / fast:,.0f} times faster ({fast * 1e3:.1f} ms); the lives differ by {ours() / cycles[0] - 1:.3%}"
    return Measurement(
        f"{what}, {cycles[0] / 1e6:.1f} million cycles, against a loop", shown, f"{goal} times", slow / fast >= goal
    )


def peak_memory(*args):
    tracemalloc.start()
    cycles = value("SPECTRUM_LIFE", *args)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{peak / 1e6:.1f} MB for {cycles / 1e6:.1f} million cycles"


def run():
    paris = (PARIS, CENTRE | {"law": "Paris"}, 78, 0.1)
    yield against("Paris through crack", lambda: value("CRACK_LIFE", *paris), paris_loop, 300)
    nasgro = (plain.ALLOY, CENTRE, 46, 0.1)
    yield against(
        "NASGRO through crack", lambda: value("CRACK_LIFE", *nasgro), lambda: plain.life(CENTRE, [(46, 4.6, 1000)]), 300
    )
    study = best_seconds(lambda: value("CRACK_LIFE", ALLOY, CASE_STUDY, 70, 0.1))
    yield Measurement("The surface-crack case study", f"{study * 1e3:.0f} ms", "about 20 ms", study <= 0.024)

    sequence = np.random.default_rng(0).normal(24, 8.5, 3000)
    block = rainflow(sequence, repeated=True)
    for retardation in ("none", "Willenborg"):
        crack = CENTRE | {"retardation": retardation}
        yield against(
            f"Spectrum of {len(block):,} cycles, retardation {retardation}",
            lambda crack=crack: value("SPECTRUM_LIFE", plain.ALLOY, crack, sequence),
            lambda retardation=retardation: plain.life(CENTRE, block, retardation != "none"),
            30,
        )
    memory = "; ".join(peak_memory(plain.ALLOY, CENTRE, sequence, scale) for scale in (2, 1, 0.6))
    yield Measurement("Memory under that spectrum", memory, "does not grow with the life")
