"""Finds the system libraries that Qt lacks on Linux, and installs them or says how to."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

MODULES = ("Core", "Gui", "Widgets", "Svg", "SvgWidgets", "Pdf", "PdfWidgets", "PrintSupport", "Test")
PLUGINS = {
    "offscreen": ("platforms/libqoffscreen.so",),
    "x11": ("platforms/libqxcb.so", "printsupport/*.so"),
    "wayland": ("platforms/libqwayland*.so", "printsupport/*.so"),
}
IRREGULAR_DEBIAN_NAMES = {
    "libbrotlicommon.so.1": "libbrotli1",
    "libbrotlidec.so.1": "libbrotli1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgthread-2.0.so.0": "libglib2.0-0",
    "libz.so.1": "zlib1g",
}


def provide(pyside: Path, state: Path) -> None:
    """See to the libraries for the displays in use, and remember the outcome in the folder `state`.

    Installing is tried once. After that, what is still missing is only reported, so that no later run waits
    for a network. Nothing here stops the launch, because most commands need no Qt.
    """
    platforms = platforms_in_use()
    name = "-".join(platforms)
    complete, tried = state / f"{name}.complete", state / f"{name}.tried"
    if complete.exists() or not shutil.which("ldd"):
        return
    missing = missing_libraries(pyside, platforms)
    if missing and not tried.exists():
        install(missing)
        tried.touch()
        missing = missing_libraries(pyside, platforms)
    if missing:
        print(advice(missing), file=sys.stderr)
    else:
        complete.touch()


def platforms_in_use() -> list[str]:
    displays = {"x11": "DISPLAY", "wayland": "WAYLAND_DISPLAY"}
    return ["offscreen", *(platform for platform, variable in displays.items() if os.environ.get(variable))]


def missing_libraries(pyside: Path, platforms: list[str]) -> list[str]:
    """The names of the libraries that the loader cannot find for Qt's modules and these platforms' plugins."""
    patterns = [f"Qt{module}.abi3.so" for module in MODULES]
    patterns += [f"Qt/plugins/{plugin}" for platform in platforms for plugin in PLUGINS[platform]]
    binaries = [binary for pattern in patterns for binary in pyside.glob(pattern)]
    listing = subprocess.run(["ldd", *binaries], capture_output=True, check=False).stdout.decode(errors="replace")
    return sorted(set(re.findall(r"(\S+) => not found", listing)))


def debian_package(library: str) -> str:
    """The package of a shared library, by the naming rule of Debian Policy, section 8.1."""
    name, _, version = library.lower().replace("_", "-").partition(".so.")
    return IRREGULAR_DEBIAN_NAMES.get(library, f"{name}-{version}" if name[-1].isdigit() else name + version)


def install_commands(libraries: list[str]) -> list[list[str]]:
    """What root would run, or nothing where the package manager is not a known one."""
    if shutil.which("apt-get"):
        packages = sorted({debian_package(library) for library in libraries})
        return [["apt-get", "update"], ["apt-get", "install", "-y", "--no-install-recommends", *packages]]
    if shutil.which("dnf"):
        return [["dnf", "install", "-y", *(f"{library}()(64bit)" for library in libraries)]]
    return []


def is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def can_sudo() -> bool:
    """Whether sudo works without asking for a password."""
    if not shutil.which("sudo"):
        return False
    return subprocess.run(["sudo", "-n", "true"], capture_output=True, check=False).returncode == 0


def install(libraries: list[str]) -> None:
    """Install the libraries, if that can be done without a question."""
    commands = install_commands(libraries)
    if not commands or not (is_root() or can_sudo()):
        return
    prefix = [*([] if is_root() else ["sudo", "-n"]), "env", "DEBIAN_FRONTEND=noninteractive"]
    print(f"Installing system libraries for Qt: {', '.join(libraries)}", file=sys.stderr)
    for command in commands:
        subprocess.run([*prefix, *command], stdin=subprocess.DEVNULL, stdout=sys.stderr, check=False)


def advice(libraries: list[str]) -> str:
    prefix = [] if is_root() else ["sudo"]
    command = " && ".join(shlex.join([*prefix, *step]) for step in install_commands(libraries))
    remedy = f"Install them with:\n    {command}" if command else "Install them with your package manager."
    return f"The window needs system libraries that are missing: {', '.join(libraries)}. {remedy}"
