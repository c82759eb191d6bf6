"""Builds dist/SlopeDesk, a folder that runs with no Python and no network, tries it, and packs it for an office.

The build is for the system that it runs on. Its environment is build/venv. Only the standard library is used here.
"""

import argparse
import os
import platform
import runpy
import shutil
import sys
import tarfile
import tomllib
from pathlib import Path

import qt_libraries
from launch import WINDOWS, Environment, SetupError, say, succeeds

ROOT = Path(__file__).resolve().parents[1]
RECIPE = ROOT / "packaging" / "frozen"
FOLDER = ROOT / "dist" / "SlopeDesk"

# Taken out before PyInstaller looks, so that the libraries which only they need stay out too.
# The virtual keyboard is not under the LGPL, and the GTK theme would bring all of GTK.
UNUSED_QT_PLUGINS = (
    "egldeviceintegrations/*",
    "generic/*",
    "networkinformation/*",
    "platforminputcontexts/*virtualkeyboard*",
    "platforms/*egl*",
    "platforms/*linuxfb*",
    "platforms/*vkkhrdisplay*",
    "platforms/*vnc*",
    "platformthemes/*gtk*",
    "tls/*",
)


class BuildEnvironment(Environment):
    """The application's packages and PyInstaller. With no test tool in it, none can end up in the build."""

    def __init__(self) -> None:
        super().__init__(ROOT, "build/venv")
        self.tools = RECIPE / "requirements.txt"

    def fingerprint(self) -> bytes:
        return super().fingerprint() + self.tools.read_bytes()

    def _fill(self) -> None:
        needs = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
        self._install("--only-binary=:all:", "--constraint", self.pins, "--requirement", self.tools, *needs)


def step(doing: str, *command: str | Path) -> None:
    say(f"== {doing}")
    if not succeeds(*command):
        raise SetupError(f"{doing} failed; the reason is above.")


def build(environment: BuildEnvironment) -> None:
    if not environment.is_current():
        environment.sync()
    for pattern in UNUSED_QT_PLUGINS:
        for plugin in environment.installed(f"PySide6/**/plugins/{pattern}"):
            plugin.unlink()
    if sys.platform == "linux":
        (pyside,) = environment.installed("PySide6")
        if missing := qt_libraries.missing_libraries(pyside, list(qt_libraries.PLUGINS)):
            raise SetupError(qt_libraries.advice(missing))  # PyInstaller would only warn, and leave them out
    places = ("--distpath", FOLDER.parent, "--workpath", ROOT / "build")
    step("Freezing", environment.python, "-m", "PyInstaller", "--noconfirm", *places, RECIPE / "slopedesk.spec")


def pack() -> Path:
    """An archive and, on Windows with Inno Setup, an installer."""
    version = runpy.run_path(str(ROOT / "slopedesk" / "__init__.py"))["__version__"]
    stem = f"SlopeDesk-{version}-{platform.system()}-{platform.machine()}".lower()
    if not WINDOWS:
        archive = FOLDER.with_name(f"{stem}.tar.gz")
        with tarfile.open(archive, "w:gz", compresslevel=6) as packed:
            packed.add(FOLDER, FOLDER.name, filter=_unowned)
        return archive
    if compiler := inno_setup():
        settings = (f"/DVersion={version}", f"/DFolder={FOLDER}", f"/O{FOLDER.parent}", f"/F{stem}-setup")
        step("Making the installer", compiler, "/Qp", *settings, RECIPE / "windows" / "slopedesk.iss")
    else:
        say("There is no installer, because Inno Setup 6 was not found. Install it, or put ISCC.exe on PATH.")
    return Path(shutil.make_archive(str(FOLDER.with_name(stem)), "zip", FOLDER.parent, FOLDER.name))


def _unowned(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    return member


def inno_setup() -> str | None:
    usual = [r"%ProgramFiles(x86)%\Inno Setup 6", r"%LOCALAPPDATA%\Programs\Inno Setup 6", "%PATH%"]
    return shutil.which("ISCC", path=os.path.expandvars(os.pathsep.join(usual)))


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    if sys.platform not in ("linux", "win32"):
        sys.exit("The frozen build is for Windows and Linux. Elsewhere, use packaging/launch.py.")
    environment = BuildEnvironment()
    try:
        build(environment)
        step("The smoke test", environment.python, RECIPE / "smoke.py", FOLDER)
        archive = pack()
    except (SetupError, OSError) as error:
        sys.exit(f"SlopeDesk could not be built. {error}")
    print(f"Built {FOLDER} and {archive.name} ({archive.stat().st_size / 1e6:.0f} MB).")


if __name__ == "__main__":
    main()
