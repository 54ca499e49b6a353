import os

import pytest

from xljoints.hosts.libreoffice import program


@pytest.fixture(scope="session", autouse=True)
def own_home(tmp_path_factory):
    """No test sees the developer's team library or LibreOffice profile."""
    with pytest.MonkeyPatch.context() as patch:
        for name in ("APPDATA", "XDG_CONFIG_HOME"):
            patch.setenv(name, str(tmp_path_factory.mktemp("settings")))
        patch.delenv("XLJOINTS_LIBRARY", raising=False)
        yield


def pytest_runtest_setup(item):
    if item.get_closest_marker("libreoffice") and program.find() is None:
        if os.environ.get("CI"):
            pytest.fail("CI must have LibreOffice: this test may not be skipped there")
        pytest.skip("LibreOffice is not installed")
