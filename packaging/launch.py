"""Runs SlopeDesk from a checkout, and makes `.venv` from the pinned requirements when it is needed.

    python packaging/launch.py [ARGUMENT...]           run slopedesk
    python packaging/launch.py --test [ARGUMENT...]    run pytest
    python packaging/launch.py --wheels FOLDER ...     either, installing from FOLDER and not from the network

Only the standard library is used, and the syntax is that of Python 3.6, so that an old Python reaches its message.
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"SlopeDesk needs Python 3.11 or later, and this is {sys.version.split()[0]}. Run it with a newer Python.")

import hashlib
import os
import shutil
import signal
import subprocess
from importlib.util import find_spec
from pathlib import Path
from typing import NoReturn

import qt_libraries

WINDOWS = sys.platform == "win32"


class SetupError(Exception):
    """The environment cannot be made. The message gives the remedy."""


class Environment:
    """The virtual environment of one checkout."""

    def __init__(self, root: Path, folder: str = ".venv") -> None:
        self.root = root
        self.wheels: Path | None = None
        self.pins = root / "packaging" / "requirements.txt"
        self.folder = root / folder
        self.python = self.folder / ("Scripts/python.exe" if WINDOWS else "bin/python")
        self.state = self.folder / "launcher"
        self.stamp = self.state / "fingerprint"

    def fingerprint(self) -> bytes:
        """Changes with the pins, the project's metadata, the place of the checkout and the Python that runs this."""
        facts = (self.pins.read_bytes(), (self.root / "pyproject.toml").read_bytes(), self.root, sys.version)
        return hashlib.sha256(ascii((*facts, sys.base_prefix)).encode()).hexdigest().encode()

    def is_current(self) -> bool:
        return self.python.exists() and self.stamp.exists() and self.stamp.read_bytes() == self.fingerprint()

    def installed(self, pattern: str) -> list[Path]:
        """What matches a pattern in site-packages."""
        return sorted(self.folder.glob(f"{'Lib' if WINDOWS else 'lib/*'}/site-packages/{pattern}"))

    def sync(self) -> None:
        """What is there already is kept, so a move needs no network."""
        if self.wheels and not any(self.wheels.glob("*.whl")):
            raise SetupError(f"There are no wheels in {self.wheels}. Name the folder that packaging/wheels.py made.")
        fingerprint = self.fingerprint()
        shutil.rmtree(self.state, ignore_errors=True)
        if not self._works():
            self._create()
        self._forget_partial_installs()
        say(f"Installing the pinned packages into {self.folder}")
        self._fill()
        self.state.mkdir(exist_ok=True)
        self.stamp.write_bytes(fingerprint)

    def _fill(self) -> None:
        self._install("--only-binary=:all:", "--requirement", self.pins)
        self._install("--no-index", "--no-deps", "--no-build-isolation", "--editable", self.root)
        self._link_checkout_relatively()

    def _works(self) -> bool:
        probe = "import pip._internal.cli.main, sys; sys.exit(sys.version_info < (3, 11))"
        try:
            return subprocess.run([self.python, "-I", "-c", probe], capture_output=True, check=False).returncode == 0
        except OSError:
            return False

    def _create(self) -> None:
        if not (find_spec("venv") and find_spec("ensurepip")):
            package = f"python3.{sys.version_info.minor}-venv"
            raise SetupError(f"This Python lacks venv or ensurepip. On Debian or Ubuntu: sudo apt install {package}")
        say(f"Making {self.folder}. This {'' if self.wheels else 'needs the network once, and '}takes a minute or two.")
        if not succeeds(sys.executable, "-I", "-m", "venv", "--clear", self.folder):
            raise SetupError(f"Could not make {self.folder}. Move the checkout to a folder that you can write to.")

    def _forget_partial_installs(self) -> None:
        """pip takes a half-unpacked package for an installed one. It writes INSTALLER once the files are in place."""
        for metadata in self.installed("*.dist-info"):
            if not (metadata / "INSTALLER").exists():
                shutil.rmtree(metadata)

    def _install(self, *arguments: str | Path) -> None:
        pip = (self.python, "-I", "-m", "pip", "--disable-pip-version-check", "--no-input")
        source = ("--no-index", "--find-links", self.wheels.resolve().as_uri()) if self.wheels else ()
        if succeeds(*pip, "install", *source, *arguments):
            return
        remedy = (
            f"Fill {self.wheels} with packaging/wheels.py for this system and Python 3.{sys.version_info.minor}"
            if self.wheels
            else "Check the network (a proxy goes in HTTPS_PROXY) and the supported systems in docs/install.md"
        )
        raise SetupError(
            f"The packages could not be installed; pip's reason is above. {remedy}, then run the same command again."
        )

    def _link_checkout_relatively(self) -> None:
        """Python 3.11 reads .pth files in the locale's encoding, and a Japanese path in UTF-8 stops it starting."""
        for link in self.installed("*slopedesk.pth"):
            link.write_text(os.path.relpath(self.root, link.parent), encoding="ascii")


def say(message: str) -> None:
    print(message, file=sys.stderr)


def succeeds(*command: str | Path) -> bool:
    """Run a step of the set-up, leaving standard input and output to SlopeDesk."""
    return subprocess.run(command, stdin=subprocess.DEVNULL, stdout=sys.stderr, check=False).returncode == 0


def hand_over(python: Path, module: str, arguments: list[str]) -> NoReturn:
    """Become `python -m module`, with its signals and exit code. `-P` keeps the caller's files off the import path."""
    command = [str(python), "-P", "-m", module, *arguments]
    if WINDOWS:  # There, exec neither quotes arguments nor waits.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        sys.exit(subprocess.call(command))
    os.execv(python, command)


def take_wheels(arguments: list[str]) -> tuple[Path | None, list[str]]:
    """The folder that a leading `--wheels` names, and the other arguments."""
    if not arguments or arguments[0].partition("=")[0] != "--wheels":
        return None, arguments
    words = [*arguments[0].split("=", 1), *arguments[1:]]
    if len(words) < 2 or not words[1]:
        raise SetupError("--wheels needs a folder: the one that packaging/wheels.py made.")
    return Path(words[1]), words[2:]


def main(environment: Environment, arguments: list[str]) -> NoReturn:
    try:
        environment.wheels, arguments = take_wheels(arguments)
        if not environment.is_current():
            environment.sync()
        if sys.platform == "linux":
            for pyside in environment.installed("PySide6"):
                qt_libraries.provide(pyside, environment.state)
    except (SetupError, OSError) as error:
        sys.exit(f"SlopeDesk could not be set up. {error}")
    except KeyboardInterrupt:
        say("Interrupted. Run the same command again to finish setting up.")
        sys.exit(128 + signal.SIGINT)
    if arguments[:1] == ["--test"]:
        os.chdir(environment.root)
        hand_over(environment.python, "pytest", arguments[1:])
    hand_over(environment.python, "slopedesk", arguments)


if __name__ == "__main__":
    main(Environment(Path(__file__).resolve().parents[1]), sys.argv[1:])
