"""Materials, threads and factors by name, each with its source: ours in data/, and a team's own."""

from xljoints.library.catalogue import entries, find, kinds, names, revision
from xljoints.library.entry import Entry

__all__ = ["Entry", "entries", "find", "kinds", "names", "revision"]
