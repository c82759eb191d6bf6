"""The launcher, on a checkout whose SlopeDesk and pytest only report how they were called. pip is never run."""

import ast
import json
import re
import shutil
import subprocess
import sys
import venv
from importlib import import_module
from pathlib import Path

import pytest

REPORTER = (
    "import json, os, sys; print(json.dumps([__spec__.name, os.getcwd(), sys.argv[1:], sys.stdin.read()])); sys.exit(3)"
)


def site_packages(environment):
    (folder,) = environment.folder.glob("[Ll]ib/**/site-packages")
    return folder


@pytest.fixture
def commands(launch, monkeypatch):
    """Stands in for `python -m venv` and `pip install`, and lists their arguments."""
    calls = []

    def succeeds(*command):
        calls.append(command)
        if "venv" in command:
            venv.create(command[-1], clear=True, symlinks=not launch.WINDOWS)
            pip = site_packages(launch.Environment(command[-1].parent)) / "pip" / "_internal" / "cli"
            pip.mkdir(parents=True)
            (pip / "main.py").touch()
        if "--editable" in command:
            link = site_packages(launch.Environment(command[-1])) / "_editable_impl_slopedesk.pth"
            link.write_text(str(command[-1]), encoding="utf-8")
        return True

    monkeypatch.setattr(launch, "succeeds", succeeds)
    return calls


@pytest.fixture
def environment(launch, commands, pytestconfig, tmp_path):
    """The environment of a checkout that has been used once."""
    root = tmp_path / "斜面 調査"
    shutil.copytree(pytestconfig.rootpath / "packaging", root / "packaging")
    (root / "pyproject.toml").touch()
    for module in ("slopedesk", "pytest"):
        (root / f"{module}.py").write_text(REPORTER)
    environment = launch.Environment(root)
    assert not environment.is_current()
    environment.sync()
    commands.clear()
    return environment


def run(environment, *arguments, cwd):
    command = [sys.executable, environment.root / "packaging" / "launch.py", *arguments]
    return subprocess.run(command, cwd=cwd, input="typed", capture_output=True, text=True, check=False)


def test_arguments_folder_input_and_exit_code_pass_through(environment, tmp_path):
    (tmp_path / "json.py").write_text("raise SystemExit('a file of the user was imported')")
    arguments = ["show", "北沢 1.slopedesk", "", '"a"', "--test"]
    result = run(environment, *arguments, cwd=tmp_path)
    assert (result.returncode, result.stderr) == (3, "")
    assert json.loads(result.stdout) == ["slopedesk", str(tmp_path), arguments, "typed"]


def test_tests_run_in_the_checkout(environment, tmp_path):
    result = run(environment, "--test", "-k", "merge", cwd=tmp_path)
    assert json.loads(result.stdout)[:3] == ["pytest", str(environment.root), ["-k", "merge"]]


def test_a_japanese_path_survives_a_locale_that_is_not_utf8(environment, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    assert subprocess.call([environment.python, "-I", "-c", "import slopedesk"], stdin=subprocess.DEVNULL) == 3


def test_steps_of_the_set_up_leave_standard_output_alone(launch, capfd):
    assert launch.succeeds(sys.executable, "-c", "print('Collecting', end='')")
    assert capfd.readouterr() == ("", "Collecting")


@pytest.mark.parametrize("name", ["pyproject.toml", "packaging/requirements.txt"])
def test_changed_requirements_call_for_a_sync(environment, name):
    assert environment.is_current()
    (environment.root / name).write_text("changed")
    assert not environment.is_current()


def test_a_moved_checkout_keeps_its_packages(launch, environment, commands, tmp_path):
    moved = launch.Environment(environment.root.rename(tmp_path / "moved"))
    assert not moved.is_current()
    moved.sync()
    assert moved.is_current()
    assert not any("venv" in command for command in commands)


def test_an_environment_that_lost_its_python_is_made_again(environment):
    environment.python.unlink()
    assert not environment.is_current()
    environment.sync()
    assert environment.is_current()


def test_a_half_unpacked_package_is_forgotten(environment):
    whole, partial = (site_packages(environment) / f"{name}-1.0.dist-info" for name in ("whole", "partial"))
    whole.mkdir()
    partial.mkdir()
    (whole / "INSTALLER").touch()
    environment.sync()
    assert environment.installed("*.dist-info") == [whole]


def test_a_failed_sync_is_not_taken_for_the_one_before(launch, environment, monkeypatch):
    monkeypatch.setattr(launch, "succeeds", lambda *command: False)
    with pytest.raises(launch.SetupError, match="run the same command again"):
        environment.sync()
    assert not environment.is_current()


def test_an_interrupted_sync_ends_without_a_traceback(launch, environment, monkeypatch):
    def interrupt(*command):
        raise KeyboardInterrupt

    monkeypatch.setattr(launch, "succeeds", interrupt)
    environment.pins.write_text("changed")
    with pytest.raises(SystemExit, match="130"):
        launch.main(environment, [])
    assert not environment.is_current()


def test_a_python_without_ensurepip_is_told_what_to_install(launch, environment, monkeypatch):
    shutil.rmtree(environment.folder)
    monkeypatch.setitem(sys.modules, "ensurepip", None)
    with pytest.raises(SystemExit, match=r"apt install python3\.\d+-venv"):
        launch.main(environment, [])


def test_an_old_python_is_told_what_is_needed(launch, monkeypatch):
    code = compile(ast.parse(Path(launch.__file__).read_bytes(), feature_version=(3, 6)), "launch.py", "exec")
    with monkeypatch.context() as old:
        old.setattr(sys, "version_info", (3, 10, 13))
        with pytest.raises(SystemExit, match=r"needs Python 3\.11 or later"):
            exec(code, {"__name__": "launch"})


@pytest.mark.parametrize("joined", [False, True])
def test_a_folder_of_wheels_takes_the_place_of_the_network(
    launch, environment, commands, monkeypatch, tmp_path, joined
):
    handed = []
    monkeypatch.setattr(launch, "hand_over", lambda python, *rest: handed.append(rest))
    (tmp_path / "click-8-py3-none-any.whl").touch()
    environment.pins.write_bytes(b"changed")
    launch.main(environment, [*([f"--wheels={tmp_path}"] if joined else ["--wheels", str(tmp_path)]), "demo"])
    assert [{"--no-index", tmp_path.as_uri()} <= set(command) for command in commands] == [True, True]
    assert handed == [("slopedesk", ["demo"])]


@pytest.mark.parametrize(("words", "remedy"), [([], "needs a folder"), (["nowhere"], "no wheels in nowhere")])
def test_a_wrong_folder_of_wheels_is_explained(launch, environment, commands, words, remedy):
    environment.pins.write_bytes(b"changed")
    with pytest.raises(SystemExit, match=remedy):
        launch.main(environment, ["--wheels", *words])
    assert commands == []


def test_wheels_for_windows_include_what_only_windows_needs(launch, tmp_path):
    command = import_module("wheels").download_command(tmp_path, "windows", "3.13")
    assert {"--platform=win_amd64", "--python-version=3.13"} <= set(command)
    assert re.search(r" colorama==[\d.]+ ", " ".join(command))
