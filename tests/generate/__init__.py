"""The files that are generated from the registry and the tested cases."""

from pathlib import Path

from tests import interface
from tests.generate import reference, validation

DOCS = Path(__file__).parents[2] / "docs"
FILES = {
    DOCS / "reference.md": reference.page,
    DOCS / "validation.md": validation.page,
    interface.SNAPSHOT: interface.grown,
}
