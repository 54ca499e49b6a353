"""The error for a file that cannot be read or written."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class FileProblem(Exception):
    """One line that names the file and the cause. A command prints it and exits with status 2."""


@contextmanager
def os_errors(path: Path, action: str) -> Iterator[None]:
    """Turn the operating system's refusal to `action` ("read", "write") a file into a FileProblem."""
    try:
        yield
    except OSError as problem:
        if path.is_dir():
            cause = "it is a folder"
        elif isinstance(problem, FileNotFoundError | NotADirectoryError):
            cause = "there is no such file" if action == "read" else "its folder does not exist"
        elif isinstance(problem, PermissionError):
            cause = "it is locked or protected; if it is open in Excel, close it"
        else:
            cause = problem.strerror or str(problem)
        raise FileProblem(f"cannot {action} {path}: {cause}") from problem
