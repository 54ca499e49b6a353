import pytest

from tests.helpers import refusal
from xljoints.laminates.layup import parse_layup
from xljoints.validity import UnreadableInput

QUASI = [0, 45, -45, 90]


@pytest.mark.parametrize(
    ("text", "angles"),
    [
        ("[0]", [0]),
        ("0", [0]),
        ("0/90", [0, 90]),
        ("[0/90/±45]s", [0, 90, 45, -45, -45, 45, 90, 0]),
        ("[0/+-45/90]", QUASI),
        ("[0/+/-45/90]T", QUASI),
        ("[0°, +45°, −45°, 90°]", QUASI),
        ("[0,45,-45,90]", QUASI),
        (" [ 0 ; ± 45 ; 90 ] S ", QUASI + QUASI[::-1]),
        ("[∓30]", [-30, 30]),
        ("[45/0_2]s", [45, 0, 0, 0, 0, 45]),
        ("[45/0₂]ₛ", [45, 0, 0, 0, 0, 45]),
        ("[0_12]", [0] * 12),
        ("[±45_2]", [45, -45, 45, -45]),
        ("[0 45 -45 90]2s", QUASI * 2 + QUASI[::-1] * 2),
        ("[0/45/-45/90]_{2s}", QUASI * 2 + QUASI[::-1] * 2),
        ("[0/90]s2", [0, 90, 90, 0] * 2),
        ("[0/90]3", [0, 90] * 3),
        ("[(0/90)_2/45]s", [0, 90, 0, 90, 45, 45, 90, 0, 90, 0]),
        ("[(±45)2/0]", [45, -45, 45, -45, 0]),
        ("[22.5/-67.5]", [22.5, -67.5]),
        ("[0/45/90\\]s", [0, 45, 90, 45, 0]),
        ("[0/9\u03050\u0305]s", [0, 90, 0]),
        ("[0/90_1/2]s", [0, 90, 0]),
        ("[0/90_0.5]s", [0, 90, 0]),
        ("[90\\]s", [90]),
    ],
)
def test_notation(text, angles):
    assert parse_layup(text) == tuple(angles)


@pytest.mark.parametrize(
    "text",
    [
        *("", "[]", "[0/90", "0/90]", "0/90s", "[0//90]", "[0/90/]", "[02/90]", "[452]", "[45-45]", "[0/9O]", "[0]ss"),
        *("[0/22,5]", "[0,22,5]", "[0_0]", "[0]0", "[0\\/90]s", "[0/90\\]", "[0/90\\]2s", "[0/±45\\]s", "[0/90)"),
        *("[0]2001", "[[[0]99]99]99", "[0_99999999999999]", "(" * 50 + "0" + ")" * 50, "[0/90] 2", "-1", "0.5"),
    ],
)
def test_unclear_notation_is_refused(text):
    with pytest.raises(UnreadableInput, match="unclear"):
        parse_layup(text)


@pytest.mark.parametrize("mangled", [-1.0, 0.5, 46023.0])
def test_a_layup_that_the_sheet_took_for_a_division_or_date_is_refused(mangled):
    assert "brackets" in refusal("LAMINATE_ABD", {"material": "m7", "layup": mangled})
