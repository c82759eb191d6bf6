"""The parts of the frozen build that can be tried without building. `packaging/frozen/smoke.py` tries the whole."""

import os
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from PIL import Image

from slopedesk.display.look import font_files
from slopedesk.resources import ICONS

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it is for Linux")


@pytest.fixture
def recipe(pytestconfig, monkeypatch):
    folder = pytestconfig.rootpath / "packaging" / "frozen"
    monkeypatch.syspath_prepend(folder)
    return folder


@pytest.fixture
def program(recipe, monkeypatch, tmp_path):
    monkeypatch.setattr(os, "environ", {"MPLCONFIGDIR": str(tmp_path / "for one run")})
    return import_module("program")


def test_the_icon_has_the_sizes_that_windows_asks_for(recipe, qapp, tmp_path):
    with Image.open(import_module("app_icon").write_ico(ICONS / "slopedesk.svg", tmp_path / "a.ico")) as icon:
        assert icon.info["sizes"] >= {(16, 16), (32, 32), (48, 48), (256, 256)}
        assert (icon.getpixel((0, 0))[3], icon.getpixel((128, 20))) == (0, (0x0B, 0x66, 0x94, 255))


def test_licences_are_those_of_the_bundled_files(recipe, pytestconfig, tmp_path):
    dejavu = font_files()[1]
    bundled = [*font_files(), dejavu.with_name("LICENSE_DEJAVU"), Path(import_module("PySide6.QtCore").__file__)]
    import_module("notices").write(tmp_path, bundled, pytestconfig.rootpath)
    parts = {folder.name.lower(): b"".join(map(Path.read_bytes, folder.iterdir())) for folder in tmp_path.glob("*/")}
    assert set(parts) == {"matplotlib", "matplotlib-fontja", "pyside6_essentials", "python"}
    assert b"GNU LESSER GENERAL PUBLIC LICENSE" in parts["pyside6_essentials"]
    assert b"IPA Font License" in parts["matplotlib-fontja"]
    assert b"DejaVu changes are in public domain" in parts["matplotlib"]


@linux_only
def test_a_library_from_nowhere_stops_the_build(recipe, pytestconfig, tmp_path):
    notices = import_module("notices")
    with pytest.raises(notices.UnlicensedError, match="libstray"):
        notices.write(tmp_path, [tmp_path / "libstray.so.1"], pytestconfig.rootpath)


@pytest.mark.parametrize(("home", "cache"), [("home", "home/SlopeDesk/cache"), ("a file", "for one run")])
def test_kernels_are_cached_for_the_user_or_else_for_one_run(program, tmp_path, home, cache):
    (tmp_path / "a file").touch()
    os.environ |= dict.fromkeys(("XDG_CACHE_HOME", "LOCALAPPDATA"), str(tmp_path / home))
    program.settle()
    assert Path(os.environ["NUMBA_CACHE_DIR"]) == tmp_path / cache / "kernels"


@pytest.mark.parametrize(("arguments", "alerts"), [("--version --json", 0), ("show 無い.slopedesk", 1)])
def test_without_a_console_a_failure_is_shown(program, monkeypatch, arguments, alerts):
    shown = []
    monkeypatch.setattr(program, "alert", shown.append)
    with monkeypatch.context() as windowed:
        for name, value in {"stdout": None, "stderr": None, "argv": ["slopedesk-window", *arguments.split()]}.items():
            windowed.setattr(sys, name, value)
        with pytest.raises(SystemExit, match=str(alerts)):
            program.run()
    assert ["There is no register at 無い.slopedesk" in text for text in shown] == [True] * alerts


@linux_only
def test_the_desktop_entry_is_installed_and_removed(recipe, tmp_path):
    folder, home = tmp_path / "斜面 $5", tmp_path / "home"
    shutil.copytree(recipe / "linux", folder / "desktop")
    shutil.copy(ICONS / "slopedesk.svg", folder / "desktop")
    script = shutil.copy(recipe / "linux" / "install.sh", folder)
    settings = {"HOME": str(home), "PATH": os.environ["PATH"]}
    subprocess.run([script], env=settings, check=True)
    entry = (home / ".local/share/applications/slopedesk.desktop").read_text(encoding="utf-8")
    assert rf'Exec="{tmp_path}/斜面 \\$5/slopedesk-window" %f' in entry.splitlines()
    assert (home / ".local/bin/slopedesk").readlink() == folder / "slopedesk"
    subprocess.run([script, "--remove"], env=settings, check=True)
    assert list(home.rglob("*slopedesk*")) == []
