"""The example materials of the laminate and bonded-joint templates."""

from xljoints.templates.kit.page import Typed

MEDI = "Medi (2021), chapters 1 and 3 to 5"
STRENGTHS_NOTE = (
    "The values are an illustration. The ply strengths are Kaw's for graphite/epoxy, not design allowables."
)
_STRENGTHS: dict[str, Typed] = {"Xt": 1500, "Xc": 1500, "Yt": 40, "Yc": 246, "S": 68}
ADHESIVE: dict[str, Typed] = {
    "material": "a5",
    **dict.fromkeys(("E", "G")),
    "thickness": 0.16,
    **dict.fromkeys(("strength", "yield", "Gc")),
}


def adherend(layup: str) -> dict[str, Typed]:
    """A blank takes the library's value."""
    overrides = dict.fromkeys(("E", "nu", "yield", "E1", "E2", "G12", "nu12"))
    return {"material": "m7", **overrides, **_STRENGTHS, "layup": layup, "ply_thickness": None, "thickness": None}
