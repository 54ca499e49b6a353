"""Finding and running LibreOffice."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from xljoints.files.errors import FileProblem

_SECONDS_ALLOWED = 600
_SETTINGS = '<oor:items xmlns:oor="http://openoffice.org/2001/registry">{}</oor:items>'
_SETTING = (
    '<item oor:path="/org.openoffice.Office.{}"><prop oor:name="{}" oor:op="fuse"><value>{}</value></prop></item>'
)


def find() -> Path | None:
    usual = (
        Path(os.environ.get("PROGRAMFILES", r"C:\Program Files"), "LibreOffice", "program", "soffice.com"),
        Path("/Applications/LibreOffice.app/Contents/MacOS/soffice"),
    )
    on_path = shutil.which("soffice") or shutil.which("libreoffice")
    return Path(on_path) if on_path else next((path for path in usual if path.is_absolute() and path.is_file()), None)


def run(profile: Path, *arguments: str) -> None:
    if (program := find()) is None:
        raise FileProblem("LibreOffice was not found: install it, or put soffice on the PATH")
    command = [
        str(program),
        f"-env:UserInstallation={profile.resolve().as_uri()}",
        "--headless",
        "--norestore",
        *arguments,
    ]
    # LibreOffice brings its own Python, which ours must not get in the way of.
    environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONHOME")}
    if sys.platform == "linux":
        # It looks on the PATH for that Python's standard library.
        environment["PATH"] = os.pathsep.join(["/usr/bin", "/bin", os.environ.get("PATH", "")])
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        command, stdin=quiet, stdout=quiet, stderr=quiet, env=environment, start_new_session=True
    ) as process:
        try:
            process.wait(_SECONDS_ALLOWED)
        except subprocess.TimeoutExpired:
            raise FileProblem(f"LibreOffice did not finish in {_SECONDS_ALLOWED // 60} minutes") from None
        finally:
            if process.poll() is None:
                if sys.platform != "win32":
                    with suppress(ProcessLookupError):
                        os.killpg(process.pid, signal.SIGKILL)
                process.kill()


def private_profile(profile: Path, *, recalculate: bool) -> None:
    """Settings that update no link, and either recalculate every workbook on loading or run nothing at all."""
    settings = (
        ("Calc/Formula/Load", "OOXMLRecalcMode", 0 if recalculate else 1),
        ("Calc/Content/Update", "Link", 1),
        ("Common/Security/Scripting", "DisableMacrosExecution", "false" if recalculate else "true"),
    )
    (profile / "user").mkdir(parents=True, exist_ok=True)
    items = "".join(_SETTING.format(*setting) for setting in settings)
    (profile / "user" / "registrymodifications.xcu").write_text(_SETTINGS.format(items), encoding="utf-8")


def convert(profile: Path, sources: list[Path], kind: str, folder: Path) -> list[Path]:
    run(profile, "--convert-to", kind, "--outdir", str(folder), *(str(source.resolve()) for source in sources))
    results = [folder / f"{source.stem}.{kind}" for source in sources]
    if missing := [result.stem for result in results if not result.is_file()]:
        raise FileProblem(f"LibreOffice could not convert {', '.join(missing)}; is its Calc component installed?")
    return results


def to_pdf(workbook: Path) -> bytes:
    """Of the saved values, in a profile of its own so that an open LibreOffice is not disturbed."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        private_profile(profile := Path(folder, "profile"), recalculate=False)
        return convert(profile, [workbook], "pdf", Path(folder))[0].read_bytes()
