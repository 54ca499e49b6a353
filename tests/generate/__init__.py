"""The files that are generated from the registry and the tested cases."""

from pathlib import Path

from tests import interface
from tests.generate import audit, reference, validation

DOCS = Path(__file__).parents[2] / "docs"
FILES = {
    DOCS / "reference.md": reference.page,
    DOCS / "validation.md": validation.page,
    DOCS / "company-audit.md": audit.page,
    interface.SNAPSHOT: interface.grown,
}
