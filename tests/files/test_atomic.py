import os

import pytest

from xljoints.files.atomic import atomic_path, write_bytes
from xljoints.files.errors import FileProblem


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path):
    (target := tmp_path / "out.csv").write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_path(target) as scratch:
        scratch.write_text("half")
        raise KeyboardInterrupt
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.csv", "old")]


def test_an_input_is_not_overwritten_under_another_name(tmp_path):
    (source := tmp_path / "in.csv").write_text("input")
    os.link(source, tmp_path / "link.csv")
    with pytest.raises(FileProblem, match="is an input"):
        write_bytes(tmp_path / "link.csv", b"new", [source])
    assert source.read_text() == "input"


@pytest.mark.parametrize(("name", "words"), [("missing/out.csv", "folder does not exist"), (".", "is a folder")])
def test_a_place_that_cannot_be_written(tmp_path, name, words):
    with pytest.raises(FileProblem, match=words):
        write_bytes(tmp_path / name, b"new")
