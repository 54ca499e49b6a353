"""Writing a file so that it is either complete or untouched."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from xljoints.files.errors import FileProblem, os_errors


def refuse_overwriting(target: Path, inputs: Iterable[Path]) -> None:
    """Raise if `target` is one of `inputs`, under any name or link."""
    for source in inputs:
        if target.exists() and source.exists() and target.samefile(source):
            raise FileProblem(f"cannot write {target}: it is an input, which is never overwritten")


@contextmanager
def atomic_path(target: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """A scratch path beside `target`, which takes its place only if the block succeeds."""
    with os_errors(target, "write"):
        refuse_overwriting(target, inputs)
        final = target.resolve()
        if final.exists() and not final.is_file():
            raise FileProblem(f"cannot write {target}: it is a folder or a device")
        if final.exists() and not os.access(final, os.W_OK):
            raise PermissionError
        scratch = final.with_name(f".{secrets.token_hex(6)}.part")
        try:
            yield scratch
            with scratch.open("rb+") as written:
                os.fsync(written.fileno())
            if final.exists():
                shutil.copymode(final, scratch)
            scratch.replace(final)
        finally:
            scratch.unlink(missing_ok=True)


def write_bytes(target: Path, content: bytes, inputs: Iterable[Path] = ()) -> None:
    with atomic_path(target, inputs) as scratch:
        scratch.write_bytes(content)
