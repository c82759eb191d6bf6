"""Gathers the licences of what a frozen build holds, by tracing each of its files to where it came from."""

import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib.metadata import Distribution, PackagePath, distributions
from pathlib import Path

TEXTS = Path(__file__).with_name("licences")

_LICENCE_NAME = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)
_LIBRARY_NAME = re.compile(r"(.+?)(-[0-9a-f]{8,})*\.(dll|so[.\d]*)")
_QT = ("pyside6", "shiboken6")


class UnlicensedError(Exception):
    """Something is in the build whose licence cannot be shipped with it."""


@dataclass(frozen=True)
class Part:
    """`texts` are its licence files by the names of their copies, and `libraries` the others' code that it carries."""

    name: str
    version: str
    terms: str
    texts: dict[str, Path]
    libraries: tuple[str, ...] = ()


def write(folder: Path, sources: Iterable[Path], project: Path) -> None:
    """A folder for each part, and a README.txt that lists them."""
    parts = sorted(parts_of(sources, project), key=lambda part: part.name.lower())
    if bare := [part.name for part in parts if not part.texts]:
        raise UnlicensedError(f"No licence file was found for {', '.join(bare)}.")
    lines = [(TEXTS / "preface.txt").read_text(encoding="utf-8")]
    for part in parts:
        (folder / part.name).mkdir(parents=True)
        for name, text in part.texts.items():
            shutil.copyfile(text, folder / part.name / name)
        lines.append(f"{part.name} {part.version}: {part.terms or 'see its folder'}")
        if part.libraries:
            lines.append(f"    with {', '.join(part.libraries)}")
    (folder / "README.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")


def parts_of(sources: Iterable[Path], project: Path) -> Iterator[Part]:
    left = {path.resolve() for path in sources}
    for package in distributions():
        if bundled := left & set(_files(package).values()):
            left -= bundled
            yield _package(package, bundled)
    yield _python()
    if sys.platform == "win32":
        return  # the rest is Python's, and Microsoft's runtime, which Python's licence file covers
    accounted_for = (project.resolve(), Path(sysconfig.get_path("stdlib")).resolve())
    others = [path for path in left if not any(map(path.is_relative_to, accounted_for))]
    yield from _system_packages(path for path in others if not path.name.startswith("libpython"))


def _files(package: Distribution) -> dict[PackagePath, Path]:
    site = Path(str(package.locate_file(""))).resolve()
    return {file: site / file for file in package.files or ()}


def _package(package: Distribution, bundled: set[Path]) -> Part:
    """Its own licence, and any among its bundled files, such as a font's or GDAL's."""
    texts = {}
    for file, path in _files(package).items():
        is_metadata = file.parts[0].endswith(".dist-info")
        is_named = _LICENCE_NAME.search(file.name) and path.suffix not in (".py", ".pyc")
        if (is_metadata and file.parts[1] == "licenses") or (is_named and (is_metadata or path in bundled)):
            texts["-".join(file.parts[1:] if is_metadata else file.parts).removeprefix("licenses-")] = path
    terms = " ".join(package.metadata.get_all("License-Expression", []))
    if package.name.lower().startswith(_QT):  # Qt's wheels hold no licence text
        terms, texts = "LGPL-3.0-only", texts | {text.name: text for text in TEXTS.glob("*GPL*")}
    carried = [path.name for path in bundled if path.parent.name.endswith(".libs") or path.parent.name == "lib"]
    libraries = {named[1] for name in carried if (named := _LIBRARY_NAME.fullmatch(name))}
    return Part(package.name, package.version, terms, texts, tuple(sorted(libraries)))


def _python() -> Part:
    library = Path(sysconfig.get_path("stdlib"))
    debian = Path(f"/usr/share/doc/{library.name}/copyright")
    texts = [path for path in (library / "LICENSE.txt", library.parent / "LICENSE.txt", debian) if path.is_file()]
    return Part("Python", platform.python_version(), "PSF-2.0", {path.name: path for path in texts[:1]})


def _system_packages(libraries: Iterable[Path]) -> Iterator[Part]:
    """Debian's copyright files leave out the texts in /usr/share/common-licenses, so those that they name go too."""
    for package in sorted({_owner(library) for library in libraries}):
        name = package.partition(":")[0]
        notice = Path("/usr/share/doc", name, "copyright")
        named = re.findall(r"/usr/share/common-licenses/[\w.-]*\w", notice.read_text(encoding="utf-8"))
        texts = {path.name: path for path in (notice, *map(Path, named)) if path.is_file()}
        yield Part(name, _dpkg("--show", "--showformat=${Version}", package), "", texts)


def _owner(library: Path) -> str:
    for path in (str(library), str(library).removeprefix("/usr")):  # dpkg may know /usr/lib as /lib
        if found := _dpkg("--search", path):
            return found.splitlines()[-1].partition(": ")[0]
    raise UnlicensedError(f"{library} belongs to no package that dpkg knows. Build on Debian or Ubuntu.")


def _dpkg(*arguments: str) -> str:
    if not shutil.which("dpkg-query"):
        return ""
    settings = os.environ | {"LC_ALL": "C"}
    answer = subprocess.run(["dpkg-query", *arguments], env=settings, capture_output=True, check=False)
    return answer.stdout.decode()
