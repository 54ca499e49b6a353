"""python -m tests.cracks.public_data PANELS.csv SEQUENCE.txt... prints the comparisons in docs/crack-growth.md.

The data are not ours to ship. PANELS.csv has the half crack length, then each of Virkler's panels' cycles.
"""

import sys
from pathlib import Path

import numpy as np

from tests.cracks import plain
from tests.helpers import value
from xljoints.cracks.spectrum import rainflow

PANEL = {"geometry": "centre", "width": 152.4, "thickness": 2.54, "a": 9}


def main(panels, *sequences):
    length, *cycles = np.loadtxt(panels, delimiter=",", skiprows=1)[-1]
    print(f"{len(cycles)} panels to {length} mm: mean {np.mean(cycles):.0f}, {min(cycles):.0f} to {max(cycles):.0f}")
    for material, law in (("2024-T351", "NASGRO"), ("2024-T3", "NASGRO"), ("2024-T3", "Walker")):
        life = value("CRACK_LIFE", material, PANEL | {"final_size": length, "law": law}, 48.28 / 0.8, 0.2)
        print(f"{material}, {law}: {life:.0f}, {life / np.mean(cycles):.2f} of the mean")
    for path in sequences:
        stresses = 100 * np.loadtxt(path)
        block = rainflow(stresses, repeated=True)
        for retardation in ("none", "Willenborg"):
            ours = value("SPECTRUM_LIFE", plain.ALLOY, PANEL | {"retardation": retardation}, stresses)
            loop = plain.life(PANEL, block, retardation != "none")
            print(f"{Path(path).stem}, {len(block)} cycles, {retardation}: {ours:.0f}, and by the loop {loop:.0f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
