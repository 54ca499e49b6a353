import pytest

from xljoints import cli


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command line in an empty folder; gives the exit status and all that was printed."""
    monkeypatch.chdir(tmp_path)

    def command(line):
        return cli.run(line.split()), "".join(capsys.readouterr())

    return command
