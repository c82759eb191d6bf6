"""Downloads the pinned packages into a folder, from which `launch.py --wheels FOLDER` installs with no network."""

import argparse
import subprocess
import sys
from pathlib import Path

PINS = Path(__file__).with_name("requirements.txt")

# pip takes a manylinux_2_N tag to mean that glibc alone, so each that the system can run is named.
PLATFORMS = {
    "windows": ["win_amd64"],
    "linux": ["manylinux2014_x86_64", *(f"manylinux_2_{minor}_x86_64" for minor in range(17, 35))],
    "macos": ["macosx_14_0_arm64"],
}


def every_pin() -> list[str]:
    """Without their markers, which pip would judge by this computer even when it downloads for another."""
    lines = PINS.read_text(encoding="ascii").splitlines()
    return [line.partition(";")[0] for line in lines if line and not line.startswith("#")]


def download_command(folder: Path, system: str | None, python: str | None) -> list[str]:
    options = ["--only-binary=:all:", "--no-deps", f"--dest={folder}"]
    options += [f"--platform={platform}" for platform in PLATFORMS[system]] if system else []
    options += [f"--python-version={python}"] if python else []
    return [sys.executable, "-m", "pip", "--disable-pip-version-check", "download", *options, *every_pin()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--system", choices=PLATFORMS, help="of the computer that will install; by default this one's")
    parser.add_argument("--python", metavar="3.N", help="its version of Python; by default this one")
    asked = parser.parse_args()
    if subprocess.call(download_command(asked.folder, asked.system, asked.python)):
        sys.exit(
            "The wheels could not be downloaded; pip's reason is above. See docs/install.md for what is supported."
        )
    print(
        f"Copy {asked.folder} and the checkout to the other computer. There: python packaging/launch.py --wheels FOLDER"
    )


if __name__ == "__main__":
    main()
