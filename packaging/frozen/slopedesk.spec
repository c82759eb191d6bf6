# The recipe that packaging/freeze.py gives PyInstaller: two programs that share one folder.

import shutil
import sys
import tomllib
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

sys.path.insert(0, SPECPATH)

import app_icon
import notices

RECIPE = Path(SPECPATH)
ROOT = RECIPE.parents[1]
ICON = ROOT / "assets" / "icons" / "slopedesk.svg"

# Workspaces, studies and commands are imported by name, so the whole package goes in.
modules = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted((ROOT / "slopedesk").rglob("*.py"))
    if path.stem != "__main__"
]
modules += ["kernel_cache", "matplotlib_fontja"]
for compiled in ("pyogrio", "rasterio"):  # what a compiled module imports cannot be seen from outside
    modules += collect_submodules(compiled, lambda name: not {"tests", "rio"} & set(name.split(".")))

# The same files as in the wheel, in the same places.
project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
data = [
    (str(ROOT / source), target if (ROOT / source).is_dir() else str(Path(target).parent))
    for source, target in project["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"].items()
]
data += collect_data_files("matplotlib_fontja")
for library in ("pyogrio", "rasterio"):
    data += collect_data_files(library, includes=["gdal_data", "proj_data"])

found = Analysis(
    [str(RECIPE / "program.py")],
    pathex=[str(ROOT), str(RECIPE)],
    datas=data,
    hiddenimports=modules,
    hooksconfig={"matplotlib": {"backends": ["Agg"]}},
    excludes=["pip", "pkg_resources", "readline", "setuptools", "tkinter"],  # readline is under the GPL
)


def is_used(name):
    """Babel has data for a thousand locales."""
    path = Path(name)
    return path.parent.name != "locale-data" or path.stem in ("root", "en", "en_US", "ja", "ja_JP")


files = [entry for entry in found.binaries + found.datas if is_used(entry[0])]
icon = app_icon.write_ico(ICON, Path(workpath, "slopedesk.ico"))
archive = PYZ(found.pure)
programs = [
    EXE(archive, found.scripts, exclude_binaries=True, name=name, console=console, icon=str(icon), upx=False)
    for name, console in (("slopedesk", True), ("slopedesk-window", False))
]
folder = Path(COLLECT(*programs, files, name="SlopeDesk", upx=False).name)

sources = [Path(source) for _, source, kind in files + found.pure + found.scripts if kind != "SYMLINK"]
notices.write(folder / "licences", [path for path in sources if path.is_file()], ROOT)
if sys.platform == "linux":
    shutil.copy(RECIPE / "linux" / "install.sh", folder)
    shutil.copytree(RECIPE / "linux", folder / "desktop", ignore=shutil.ignore_patterns("install.sh"))
    shutil.copy(ICON, folder / "desktop")
else:
    shutil.copy(icon, folder)
