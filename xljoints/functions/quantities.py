"""Fields for the quantities that many cards share, with the ranges outside which a unit slip is likely."""

from typing import Any

from xljoints.functions.fields import Field, Kind


def length(label: str, help: str, **more: Any) -> Field:
    return Field(label, help, **{"unit": "mm", "plausible": (0.1, 5000), **more})


def modulus(label: str, help: str, **more: Any) -> Field:
    """The lower end catches a metal's modulus in GPa, and still admits PTFE."""
    return Field(label, help, **{"unit": "MPa", "plausible": (400, 1.2e6), **more})


def strength(label: str, help: str, **more: Any) -> Field:
    return Field(label, help, **{"unit": "MPa", "plausible": (4, 8000), **more})


def count(label: str, help: str, most: int, **more: Any) -> Field:
    return Field(label, help, kind=Kind.WHOLE, limits=(1, most), **more)


def expansion(label: str, help: str, **more: Any) -> Field:
    return Field(label, help, unit="1/K", sign="any", plausible=(1e-9, 5e-4), **more)


def safety_factor(label: str, help: str, **more: Any) -> Field:
    return Field(label, help, limits=(1, 20), **more)
