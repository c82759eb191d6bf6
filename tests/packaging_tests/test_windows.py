"""What works here and would break on Windows: found in the source, or by keeping to Windows' rule for open files."""

import ast
import os
import re
import subprocess
import sys
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import pytest

from slopedesk.cli import main
from slopedesk.display.numbers import time_text
from slopedesk.register import rows

POSIX_MODULES = {"fcntl", "grp", "pwd", "resource", "termios"}
UNSAFE_CALLS = {
    "NamedTemporaryFile": "cannot be opened again while it is open",
    "fromtimestamp": "fails before 1970",
    "localtime": "fails before 1970",
    "mktime": "fails before 1970",
}


def faults_in(source):
    return [f"{node.lineno}: {fault}" for node in ast.walk(ast.parse(source)) if (fault := fault_of(node))]


def fault_of(node):
    match node:
        case ast.Import(names=[ast.alias(name=name), *_]) | ast.ImportFrom(module=name) if name in POSIX_MODULES:
            return f"{name} does not exist"
        case ast.FormattedValue(format_spec=ast.JoinedStr(values=[ast.Constant(value=layout)])) if is_glibcs(layout):
            return "a flag of strftime that only glibc knows"
        case ast.Call(func=ast.Attribute(attr="strftime"), args=[ast.Constant(value=layout)]) if is_glibcs(layout):
            return "a flag of strftime that only glibc knows"
        case ast.Call(func=ast.Attribute(attr=name) | ast.Name(id=name)):
            if is_text(name, node) and "encoding" not in [keyword.arg for keyword in node.keywords]:
                return "text in the system's encoding, which in Japan is cp932"
            return UNSAFE_CALLS.get(name)
    return None


def is_glibcs(layout):
    return re.search(r"%[-_^0kPls]", layout)


def is_text(name, call):
    """By the name alone, because ruff's rule for this passes over any path whose type it cannot see."""
    keywords = {keyword.arg: keyword.value for keyword in call.keywords}
    words = [each.value for each in [*call.args, keywords.get("mode")] if isinstance(each, ast.Constant)]
    if name == "open":
        owner = getattr(call.func, "value", None)
        is_file = owner is None or re.search(r"(?i)path|file|folder", ast.unparse(owner))
        return is_file and not any(
            re.fullmatch(r"[rwax]\+?(b\+?|:\w*)", str(word)) for word in words
        )  # bytes, or a tar
    if name == "write_text":
        return ast.unparse(call.func) != "formatter.write_text"  # click's help
    is_decoded = name in ("run", "check_output", "Popen") and "text" in keywords
    return is_decoded or name in ("read_text", "TextIOWrapper")


def test_the_source_holds_nothing_that_windows_lacks(pytestconfig):
    root = pytestconfig.rootpath
    modules = [*root.glob("slopedesk/**/*.py"), *root.glob("packaging/**/*.py")]
    assert [f"{path}:{fault}" for path in modules for fault in faults_in(path.read_bytes())] == []


@pytest.mark.parametrize(
    "source",
    [
        "(folder / name).read_text()",
        "draft.write_text(text)",
        "path.open('a')",
        "open(name)",
        "subprocess.run(command, text=True)",
        "f'{day:%-d}'",
        "day.strftime('%-m')",
        "datetime.fromtimestamp(seconds)",
        "import fcntl",
    ],
)
def test_a_planted_fault_is_found(source):
    assert len(faults_in(source)) == 1


@pytest.fixture
def refused(monkeypatch):
    """Windows neither deletes, moves nor replaces a file that is open. Lists each try, even one that is hushed."""
    if not Path("/proc/self/fd").is_dir():
        pytest.skip("open files are found through /proc")
    tries = []

    def is_open(name, folder):
        for descriptor in Path("/proc/self/fd").iterdir():
            with suppress(OSError):
                if os.path.samestat(descriptor.stat(), os.stat(name, dir_fd=folder)):
                    return True
        return False

    def guarded(act):
        def act_as_windows(*names, **options):
            if any(is_open(name, options.get("dir_fd")) for name in names):
                tries.append(names)
                raise PermissionError(13, "The file is being used by another process")
            return act(*names, **options)

        return act_as_windows

    for name in ("remove", "rename", "replace", "unlink"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))
    return tries


def status_of(*words):
    with pytest.raises(SystemExit) as ending:
        main(words)
    return ending.value.code


def test_no_file_is_deleted_or_replaced_while_it_is_open(refused, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("slopes.csv").write_text("code,name,latitude,longitude\nK-1,北沢,35.5,139.5\n", encoding="utf-8")
    job = [
        "new a.slopedesk",
        "new b.slopedesk",
        "import slopes b.slopedesk slopes.csv",
        "merge a.slopedesk b.slopedesk",
    ]
    for name in ("out.xlsx", "out.gpkg", "out.shp"):
        job += [
            f"export slopes a.slopedesk {name}",
            f"import slopes b.slopedesk {name}",
            f"export slopes a.slopedesk {name}",
        ]
    job += ["report a.slopedesk -o out.pdf"] * 2
    assert [command for command in job if status_of(*command.split())] == []
    assert refused == []


def test_an_export_that_is_open_elsewhere_is_kept_and_explained(refused, lead, tmp_path, capsys):
    export = tmp_path / "out.csv"
    export.write_bytes(b"as Excel has it")
    with export.open("rb"):
        assert status_of("export", "slopes", str(lead.path), str(export)) == 1
    assert "Close it in other programs" in capsys.readouterr().err
    assert (export.read_bytes(), list(tmp_path.glob(".*"))) == (b"as Excel has it", [])


def test_a_shapefile_with_one_part_open_is_kept_whole(refused, lead, tmp_path):
    export = ("export", "slopes", str(lead.path), str(tmp_path / "out.shp"))
    assert status_of(*export) == 0
    parts = list(tmp_path.glob("out.*"))
    for held in parts:
        for part in parts:
            part.write_bytes(b"earlier")
        with held.open("rb"):
            assert status_of(*export) == 1
        assert {part.read_bytes() for part in parts} == {b"earlier"}


def test_another_programs_proj_data_is_passed_over(pytestconfig, tmp_path):
    code = "import slopedesk.files.gis, rasterio; rasterio.CRS.from_epsg(6677)"
    settings = os.environ | {"PROJ_LIB": str(tmp_path)}
    assert subprocess.call([sys.executable, "-c", code], cwd=pytestconfig.rootpath, env=settings) == 0


class WindowsTime(datetime):
    def astimezone(self, tz=None):
        raise OSError(22, "Invalid argument")


def test_a_time_before_1970_is_shown_as_it_was_written():
    assert time_text(WindowsTime.fromisoformat("1970-01-01T00:05+09:00")) == "1970-01-01 00:05"


def test_a_change_stamped_before_1970_is_read(monkeypatch):
    monkeypatch.setattr(rows, "datetime", WindowsTime)
    assert rows.Stamp("1", "Sato", "1970-01-01T00:05+09:00", "Rate").author == "Sato"
