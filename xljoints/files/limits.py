"""Sizes past which an input is refused, so that time and memory stay bounded. All are far above real use."""

TEXT_FILE_BYTES = 1 << 30
# A card or library file, which is read whole into Python lists.
SMALL_FILE_BYTES = 1 << 25
GRID_CELLS = 20_000_000
RESULT_CELLS = 5_000_000
# Elements in one call of a function that is not vectorised.
SEPARATE_CALLS = 10_000
