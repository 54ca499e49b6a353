"""Shared by the benchmarks. Each `bench_*` module has `run()`, which yields Measurements."""

import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Measurement:
    what: str
    measured: str
    goal: str = ""
    met: bool | None = None


def best_seconds(action, repeat=5, number=1):
    """The least time of one call over several tries: other load on the machine only adds to it."""
    best = float("inf")
    for _ in range(repeat):
        start = time.perf_counter()
        for _ in range(number):
            action()
        best = min(best, (time.perf_counter() - start) / number)
    return best
