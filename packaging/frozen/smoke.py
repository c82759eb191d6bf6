"""Tries a frozen build as an office would meet it, and prints how long each step took.

The folder is moved to a path with Japanese and spaces, and back. Its programs get a new home and no PATH. On Linux they
also have no network and cannot write to their folder, and the window is driven with xdotool.
"""

import argparse
import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

LINUX = sys.platform == "linux"
SECONDS_TO_WAIT = 300
REGISTER = "デモ 調査/synthetic-survey.slopedesk"
UNRATED = "写し.slopedesk"
ZONE_X = 6678
SHIPPED = (
    "licences/**/LGPL-3.0.txt",
    "licences/**/*IPA_Font_License*",
    "licences/**/*LICENSE_DEJAVU",
    "_internal/slopedesk/bundled/docs/guide.ja.md",
    "_internal/slopedesk/bundled/docs/images/*.png",
)

_SHUT_IN = ("unshare", "--map-root-user", "--net", "--mount")
_READ_ONLY = ("sh", "-c", 'mount --bind -o ro "$0" "$0" && exec env -i "$@"')
_KEPT_SETTINGS = ("DISPLAY", "XAUTHORITY", "SYSTEMROOT")


class SmokeError(Exception):
    """The build does not work."""


class NotTriedError(Exception):
    """This computer lacks what a step needs."""


def expect(holds: object, otherwise: str) -> None:
    if not holds:
        raise SmokeError(otherwise)


class Trial:
    """A build in its new place, and a user who has never run it."""

    def __init__(self, folder: Path, home: Path) -> None:
        self.folder, self.home = folder, home
        self.settings = {name: os.environ[name] for name in _KEPT_SETTINGS if name in os.environ}
        homes = ("HOME", "TMPDIR") if LINUX else ("USERPROFILE", "LOCALAPPDATA", "APPDATA", "TEMP")
        self.settings |= {"PATH": str(home), "SLOPEDESK_LANG": "ja", **dict.fromkeys(homes, str(home))}
        self.is_shut_in = bool(shutil.which("unshare")) and not subprocess.call(
            [*_SHUT_IN, *_READ_ONLY, folder, "true"]
        )

    def start(self, program: str, *arguments: str, **more_settings: str) -> "subprocess.Popen[bytes]":
        command, settings = [str(self.folder / program), *arguments], self.settings | more_settings
        if self.is_shut_in:
            command = [*_SHUT_IN, *_READ_ONLY, str(self.folder), *map("=".join, settings.items()), *command]
        environment = None if self.is_shut_in else settings
        return subprocess.Popen(command, cwd=self.home, env=environment, stdout=subprocess.PIPE)

    def run(self, *arguments: str, **more_settings: str) -> bytes:
        with _ended(self.start("slopedesk", *arguments, **more_settings)) as process:
            output = process.communicate(timeout=SECONDS_TO_WAIT)[0]
        expect(process.returncode == 0, f"slopedesk {' '.join(arguments)} ended with {process.returncode}.")
        return output

    def answer(self, *arguments: str, **more_settings: str) -> Any:
        return json.loads(self.run(*arguments, "--json", **more_settings))

    def kernels(self) -> dict[Path, int]:
        return {path: path.stat().st_mtime_ns for path in self.home.rglob("*.nb[ci]")}


@contextmanager
def _ended(process: "subprocess.Popen[bytes]") -> Iterator["subprocess.Popen[bytes]"]:
    with process:
        try:
            yield process
        finally:
            process.kill()


def isolation(trial: Trial) -> None:
    if not trial.is_shut_in:
        raise NotTriedError("it needs Linux's unshare")


def shipped(trial: Trial) -> None:
    missing = [pattern for pattern in SHIPPED if not any(trial.folder.glob(pattern))]
    expect(not missing, f"The build lacks {', '.join(missing)}.")


def demo(trial: Trial) -> None:
    made = trial.answer("demo", str(Path(REGISTER).parent), "--no-window")
    expect((trial.home / made["report"]).read_bytes().startswith(b"%PDF"), "The demo's report is no PDF.")
    (trial.home / made["register"]).rename(trial.home / REGISTER)


def study(kind: str, trial: Trial, *, compiles: bool) -> None:
    file, earlier, before = trial.home / f"{kind}.toml", trial.home / f"{kind}.json", trial.kernels()
    if not file.exists():
        file.write_text(trial.answer("example", kind)["toml"], encoding="utf-8")
    result = trial.run("run", file.name, "--json")
    expect((trial.kernels() != before) == compiles, "No kernel was cached." if compiles else "It compiled again.")
    expect(compiles or result == earlier.read_bytes(), "The cached kernels gave another result.")
    earlier.write_bytes(result)


def geopackages(trial: Trial) -> None:
    """Each of the three copies of PROJ must find its own data, whatever another GIS has set."""
    foreign = dict.fromkeys(("PROJ_LIB", "PROJ_DATA", "GDAL_DATA"), str(trial.home))
    rows = trial.answer("export", "slopes", REGISTER, "斜面 一覧.gpkg", "--crs", f"EPSG:{ZONE_X}", **foreign)["rows"]
    with closing(sqlite3.connect(trial.home / "斜面 一覧.gpkg")) as package:
        query = "SELECT count(*), srs_id FROM slopes, gpkg_contents WHERE table_name = 'slopes'"
        expect(package.execute(query).fetchone() == (rows, ZONE_X), "The GeoPackage lacks its slopes or its zone.")
    trial.run("run", "regional-fragility.toml", "-o", "崩壊 確率.gpkg", **foreign)
    with closing(sqlite3.connect(trial.home / "崩壊 確率.gpkg")) as package:
        expect(package.execute("SELECT * FROM gpkg_tile_matrix_set").fetchall(), "The GeoPackage lacks its grids.")


def workbook(trial: Trial) -> None:
    rows = trial.answer("export", "slopes", REGISTER, "斜面 一覧.xlsx")["rows"]
    trial.run("new", UNRATED)
    trial.run("import", "slopes", UNRATED, "斜面 一覧.xlsx")
    expect(len(trial.answer("show", UNRATED)["slopes"]) == rows, "The workbook did not come back whole.")


def window(trial: Trial) -> None:
    """On the register with no marks, where printing does not first ask whether to lift blind rating."""
    if not (os.environ.get("DISPLAY") and shutil.which("xdotool")):
        raise NotTriedError("it needs an X display and xdotool")
    with _ended(trial.start("slopedesk-window", UNRATED, "--lang", "en")) as process:
        main = _shown(process, " SlopeDesk$")
        _press(main, "ctrl+p")
        _press(_shown(process, "Print preview"), "Escape")
        _press(main, "ctrl+q")
        expect(process.wait(SECONDS_TO_WAIT) == 0, "The window did not close cleanly.")
    expect(not any(trial.home.rglob("errors.log")), "The window met an unexpected error.")


def _shown(process: "subprocess.Popen[bytes]", title: str) -> str:
    search = ["xdotool", "search", "--all", "--onlyvisible", "--pid", str(process.pid), "--name", title]
    deadline = time.monotonic() + SECONDS_TO_WAIT
    while process.poll() is None and time.monotonic() < deadline:
        if found := subprocess.run(search, capture_output=True, check=False).stdout.split():
            return found[0].decode()
        time.sleep(0.2)
    raise SmokeError(f"No window called {title} came.")


def _press(window_id: str, key: str) -> None:
    subprocess.run(["xdotool", "sleep", "1", "windowfocus", "--sync", window_id, "sleep", "1", "key", key], check=True)


STEPS: dict[str, Callable[[Trial], object]] = {
    "No network, read-only folder": isolation,
    "Licences and guide": shipped,
    "Start": lambda trial: trial.run("--version"),
    "Rock paths, compiling": partial(study, "rock-paths", compiles=True),
    "Rock paths, cached": partial(study, "rock-paths", compiles=False),
    "Regional fragility, compiling": partial(study, "regional-fragility", compiles=True),
    "Regional fragility, cached": partial(study, "regional-fragility", compiles=False),
    "Demo": demo,
    "GeoPackages": geopackages,
    "Workbook": workbook,
    "Window and print preview": window,
}


@contextmanager
def moved(folder: Path) -> Iterator[Path]:
    place = Path(tempfile.mkdtemp(prefix="斜面 防災 ", dir=folder.parent), folder.name)
    try:
        yield folder.rename(place)
    finally:
        place.rename(folder)
        place.parent.rmdir()


def timed(step: Callable[[Trial], object], trial: Trial) -> str:
    before, began = os.times(), time.monotonic()
    try:
        step(trial)
    except NotTriedError as reason:
        return f"NOT TRIED: {reason}"
    after = os.times()
    cpu_s = after.children_user + after.children_system - before.children_user - before.children_system
    return f"{time.monotonic() - began:5.1f} s" + (f" {cpu_s:5.1f} s of CPU" if LINUX else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    folder = parser.parse_args().folder.resolve()
    if not (folder / "_internal").is_dir():
        parser.error(f"{folder} is no frozen build. packaging/freeze.py makes dist/SlopeDesk.")
    print(f"{sum(path.lstat().st_size for path in folder.rglob('*')) / 1e6:.0f} MB in {folder}")
    with moved(folder) as place, tempfile.TemporaryDirectory(prefix="利用者 ") as home:
        trial = Trial(place, Path(home))
        for title, step in STEPS.items():
            try:
                print(f"{title:32}{timed(step, trial)}", flush=True)
            except (SmokeError, subprocess.SubprocessError) as error:
                logs = [log.read_text(encoding="utf-8") for log in trial.home.rglob("errors.log")]
                sys.exit("\n".join([*logs, f"{title} failed. {error}"]))


if __name__ == "__main__":
    main()
