"""A small card and functions on it, to test the machinery apart from any discipline."""

from xljoints.functions.cards import CardSpec
from xljoints.functions.fields import Field, Kind

FIELDS = (
    Field("E", "Modulus", unit="MPa", plausible=(500, 1e6), aliases=("Young's modulus",)),
    Field("thickness", "Thickness", unit="mm", plausible=(0.01, 500)),
    Field("scatter", "Scatter", sign="non-negative", limits=(0, 1), plausible=(0.001, 1), default=0.05),
    Field("torque", "Torque", unit="N·m", replaces=("utilisation",)),
    Field("utilisation", "Share of yield", replaces=("torque",)),
    Field("planes", "Planes", kind=Kind.WHOLE, default=1),
    Field("critical", "Safety critical", kind=Kind.FLAG, default=True),
    Field("finish", "Finish", choices=("milled", "cut"), default="milled"),
    Field("layer_#_thickness", "Thickness of a layer", unit="mm"),
    Field("rate", "Rate", unit="mm/cycle", unit_required=True),
)
PLATE = CardSpec("plate", FIELDS, build=lambda values: {label: values[label] for label in values})
