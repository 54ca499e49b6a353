"""What the ECSS method and the company sheet have in common: a joint, its loads and its margins by name."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from xljoints.bolted.joint import MARGINS, Joint
from xljoints.validity import FloatArray, InputError, MissingInput, require, warn_if


@dataclass(frozen=True)
class Formula:
    """A margin or an intermediate of an analysis, with the equation that a checker is shown."""

    equation: str
    compute: Callable[[Any], Any]
    unit: str = ""


class Analysis:
    """Each value is worked out when first asked for. Loads are per bolt; None takes the joint's own."""

    formulas: ClassVar[dict[str, Formula]]

    def __init__(self, joint: Joint, axial: ArrayLike | None = None, shear: ArrayLike | None = None) -> None:
        self.joint, self._loads = joint, {"axial_load": axial, "shear_load": shear}

    def load(self, name: str) -> FloatArray:
        given = self._loads[name]
        load = np.asarray(self.joint.need(name) if given is None else given, dtype=float)
        require(np.isfinite(load), f"{name} must be a finite number")
        return load

    @cached_property
    def axial(self) -> FloatArray:
        """Compression cannot open the joint, and is given no credit for closing it."""
        return np.maximum(self.load("axial_load"), 0.0)

    @cached_property
    def shear(self) -> FloatArray:
        return np.abs(self.load("shear_load"))

    def sf(self, name: str) -> float:
        return self.joint.factors.need(f"sf_{name}")

    def margin(self, name: str) -> FloatArray:
        return self.formulas[name].compute(self)

    def margins(self) -> dict[str, FloatArray | InputError]:
        """All twenty; where one cannot be had, the reason."""
        results: dict[str, FloatArray | InputError] = {}
        for name in MARGINS:
            try:
                results[name] = self.margin(name)
            except InputError as problem:
                results[name] = problem
        return results

    def required_margins(self) -> dict[str, FloatArray]:
        """The margins that are not waived. A waived one that fails is a warning."""
        required = {}
        for name, margin in self.margins().items():
            if name in self.joint.skip:
                warn_of_waived(name, margin)
            elif isinstance(margin, MissingInput):
                raise MissingInput(f"{name}: {margin}. To waive a margin on purpose, list it under skip")
            elif isinstance(margin, InputError):
                raise margin
            else:
                required[name] = margin
        if not required:
            raise MissingInput("skip waives every margin")
        return required


def warn_of_waived(name: str, margin: FloatArray | InputError) -> None:
    if not isinstance(margin, InputError):
        warn_if(margin < 0, f"{name} is waived under skip, and would fail at {{:.3f}}", margin)
