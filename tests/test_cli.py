import subprocess
import sys

import pytest

from xljoints import __version__, templates
from xljoints.cli import run


def test_runs_as_a_module_outside_the_checkout(tmp_path):
    done = subprocess.run([sys.executable, "-m", "xljoints", "--version"], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stdout.decode().split()[-1]) == (0, __version__)


@pytest.mark.parametrize("arguments", [["recalk"], ["new", "--nonsense"], ["new", "no_such_template"]])
def test_a_mistake_gets_one_line_and_status_2(arguments, capsys):
    assert run(arguments) == 2
    assert len(capsys.readouterr().err.splitlines()) == 1


@pytest.mark.parametrize(("problem", "words"), [(KeyError("x"), "KeyError"), (KeyboardInterrupt(), "interrupted")])
def test_a_crash_or_interruption_is_not_reported_as_work_done(problem, words, monkeypatch, capsys):
    def fail():
        raise problem

    monkeypatch.delenv("XLJOINTS_DEBUG", raising=False)
    monkeypatch.setattr(templates, "names", fail)
    assert run(["new"]) == 2
    assert words in capsys.readouterr().err
