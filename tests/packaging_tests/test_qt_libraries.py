"""Qt's system libraries, on a pretended machine where nothing is really run."""

import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

import pytest

NEEDS = {"QtGui.abi3.so": "libEGL.so.1", "Qt/plugins/platforms/libqxcb.so": "libxcb-icccm.so.4"}
APT_INSTALL = "apt-get install -y --no-install-recommends"


@dataclass
class Machine:
    """Lacks every library in `NEEDS` until something is installed."""

    programs: set[str] = field(default_factory=lambda: {"ldd", "apt-get", "sudo"})
    root: bool = False
    password: bool = True
    online: bool = True
    installed: bool = False
    log: list[str] = field(default_factory=list)

    def run(self, command, **options):
        self.log.append(" ".join(map(str, command)))
        self.installed |= self.online and "install" in command
        asked = {Path(part).name for part in command}
        found = "/usr/lib/found.so (0x7f00)" if self.installed else "not found"
        listing = "".join(f"\t{library} => {found}\n" for path, library in NEEDS.items() if Path(path).name in asked)
        return subprocess.CompletedProcess(command, int(command[0] == "sudo" and self.password), listing.encode())

    def installs(self):
        return [line for line in self.log if " install " in line]


@pytest.fixture
def machine(launch, monkeypatch):
    machine = Machine()
    monkeypatch.setattr(subprocess, "run", machine.run)
    monkeypatch.setattr(shutil, "which", lambda program: program in machine.programs)
    monkeypatch.setattr(launch.qt_libraries, "is_root", lambda: machine.root)
    for variable in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(variable, raising=False)
    return machine


@pytest.fixture
def provide(launch, machine, tmp_path, capsys):
    """One launch. Gives what it said."""
    for path in NEEDS:
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).touch()

    def run():
        machine.log.clear()
        launch.qt_libraries.provide(tmp_path, tmp_path)
        output = capsys.readouterr()
        assert output.out == ""
        return output.err

    return run


def test_root_installs_and_later_launches_run_nothing(machine, provide):
    machine.root = True
    assert "missing" not in provide()
    assert machine.installs() == [f"env DEBIAN_FRONTEND=noninteractive {APT_INSTALL} libegl1"]
    assert (provide(), machine.log) == ("", [])


def test_sudo_is_used_when_it_asks_nothing(machine, provide):
    machine.password = False
    provide()
    assert machine.installs() == [f"sudo -n env DEBIAN_FRONTEND=noninteractive {APT_INSTALL} libegl1"]


@pytest.mark.parametrize(
    ("manager", "remedy"),
    [
        ("apt-get", f"sudo apt-get update && sudo {APT_INSTALL} libegl1\n"),
        ("dnf", "sudo dnf install -y 'libEGL.so.1()(64bit)'\n"),
        ("pacman", "libEGL.so.1. Install them with your package manager.\n"),
    ],
)
def test_without_the_right_to_install_the_remedy_is_printed(machine, provide, manager, remedy):
    machine.programs = {"ldd", "sudo", manager}
    assert provide().endswith(remedy)
    assert machine.installs() == []


def test_a_failed_install_is_reported_until_it_is_mended_but_not_tried_again(machine, provide):
    machine.root, machine.online = True, False
    provide()
    assert f"{APT_INSTALL} libegl1" in provide()
    assert machine.installs() == []
    machine.installed = True
    assert provide() == ""


def test_x11_libraries_are_wanted_once_there_is_a_display(provide, monkeypatch):
    assert "libxcb-icccm4" not in provide()
    monkeypatch.setenv("DISPLAY", ":0")
    assert "libxcb-icccm4" in provide()


@pytest.mark.parametrize(
    ("library", "package"),
    [
        ("libX11-xcb.so.1", "libx11-xcb1"),
        ("libdbus-1.so.3", "libdbus-1-3"),
        ("libgssapi_krb5.so.2", "libgssapi-krb5-2"),
        ("libgthread-2.0.so.0", "libglib2.0-0"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
    ],
)
def test_debian_names(launch, library, package):
    assert launch.qt_libraries.debian_package(library) == package
