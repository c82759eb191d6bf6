"""What gets installed: the pins and the wheel."""

import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import requires

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from slopedesk.resources import GUIDE


@pytest.fixture(scope="module")
def pins(pytestconfig):
    lines = (pytestconfig.rootpath / "packaging" / "requirements.txt").read_text(encoding="ascii").splitlines()
    requirements = [Requirement(line) for line in lines if line and not line.startswith("#")]
    return {canonicalize_name(requirement.name): requirement for requirement in requirements}


def applies(requirement, **environment):
    return requirement.marker is None or requirement.marker.evaluate({"extra": "", **environment})


def unmet(lines, pins, **environment):
    """The requirements that no pin satisfies in this environment."""
    versions = {name: next(iter(pin.specifier)).version for name, pin in pins.items() if applies(pin, **environment)}

    def is_met(requirement):
        name = canonicalize_name(requirement.name)
        return name == "pip" or (name in versions and versions[name] in requirement.specifier)

    return [str(need) for need in map(Requirement, lines) if applies(need, **environment) and not is_met(need)]


def test_every_pin_is_one_version(pins):
    assert [name for name, pin in pins.items() if [clause.operator for clause in pin.specifier] != ["=="]] == []


def test_the_pins_satisfy_the_project(pytestconfig, pins):
    project = tomllib.loads((pytestconfig.rootpath / "pyproject.toml").read_text(encoding="utf-8"))
    assert unmet(project["project"]["dependencies"] + project["build-system"]["requires"], pins) == []


@pytest.mark.parametrize("python", ["3.11", "3.14"])
@pytest.mark.parametrize(
    ("sys_platform", "platform_system", "os_name"),
    [("win32", "Windows", "nt"), ("darwin", "Darwin", "posix"), ("linux", "Linux", "posix")],
)
def test_the_pins_satisfy_each_other(pins, python, sys_platform, platform_system, os_name):
    needs = [line for name, pin in pins.items() if applies(pin) for line in requires(name) or []]
    system = {"sys_platform": sys_platform, "platform_system": platform_system, "os_name": os_name}
    assert unmet(needs, pins, python_version=python, python_full_version=f"{python}.0", **system) == []


@pytest.fixture(scope="module")
def unpacked_wheel(pytestconfig, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    command = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, pytestconfig.rootpath]
    subprocess.run(command, cwd=folder, check=True)
    (wheel,) = folder.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return folder / "site"


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("name", ["forms", "assets", "docs/images"])
def test_the_wheel_holds_the_data(pytestconfig, unpacked_wheel, name):
    assert contents(unpacked_wheel / "slopedesk" / "bundled" / name) == contents(pytestconfig.rootpath / name)


@pytest.mark.parametrize("name", ["guide.md", "guide.ja.md"])
def test_the_wheel_holds_the_guide(unpacked_wheel, name):
    assert (unpacked_wheel / "slopedesk" / "bundled" / "docs" / name).read_bytes() == (GUIDE / name).read_bytes()


def test_the_wheel_finds_its_forms_from_another_folder(unpacked_wheel, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(unpacked_wheel))
    script = (
        "import os; from slopedesk.files.forms import bundled_forms; from slopedesk.resources import FORMS; "
        "assert FORMS.is_relative_to(os.environ['PYTHONPATH']), FORMS; print(*bundled_forms())"
    )
    found = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert set(found.split()) >= {"ahp-karte", "cut-deep", "cut-surface", "embankment", "road-rank"}
