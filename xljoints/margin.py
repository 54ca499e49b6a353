"""The margin of safety, as every discipline defines it."""

import numpy as np
from numpy.typing import ArrayLike

from xljoints.validity import FloatArray


def margin_of_safety(capacity: ArrayLike, demand: ArrayLike) -> FloatArray:
    """capacity/demand − 1. With no demand it is infinite, unless the capacity is already overdrawn.

    >>> margin_of_safety([3, 3, -1], [2, 0, 0]).tolist()
    [0.5, inf, -1.0]
    """
    capacity, demand = np.asarray(capacity, dtype=float), np.asarray(demand, dtype=float)
    if (demand != 0).all():
        return capacity / demand - 1
    with np.errstate(divide="ignore", invalid="ignore"):
        unloaded = np.where(capacity >= 0, np.inf, np.where(capacity < 0, -1.0, np.nan))
        return np.where(demand != 0, capacity / demand - 1, unloaded)
