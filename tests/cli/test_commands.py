import os
import re
import subprocess
import sys
from pathlib import Path

import click
import pytest

from slopedesk.cli.commands import root
from tests.samples import pdf_pages

DOCS = Path(__file__).parents[2] / "docs"
HEADER = "code,rater,intuition,A,B,C,D,E,F,G,H,I\n"


@pytest.fixture
def rated(run):
    Path("slopes.csv").write_bytes("整理番号,地区名\n007,髙瀬\n008,=1+1\n".encode("cp932"))
    for name, marks in (("a", "1,1,1,1,1,1,1,1,1"), ("b", "2,1,1,1,1,1,1,1,1")):
        Path(f"{name}.csv").write_text(f"{HEADER}007,A,50,{marks}\n007,{name}2,50,{marks}\n", encoding="utf-8")
        run(f"new {name}.slopedesk")
        run(f"import slopes {name}.slopedesk slopes.csv")
        run(f"import ratings {name}.slopedesk {name}.csv --form ahp-karte")


def commands(group=root, prefix=""):
    for name, command in group.commands.items():
        yield from commands(command, f"{name} ") if isinstance(command, click.Group) else [(prefix + name, command)]


def test_merge_reports_a_conflict_and_settle_ends_it(run, rated):
    assert "Nothing was changed" in run("merge a.slopedesk b.slopedesk --dry-run")
    (conflict,) = run("merge a.slopedesk b.slopedesk --json")["conflicts"]
    assert run("show a.slopedesk --json")["slopes"][0]["forms"]["ahp-karte"]["in_conflict"] == ["A"]
    assert "Minor scarps" in run("conflicts a.slopedesk")
    side = [option["value"]["marks"]["A"] for option in conflict["values"][0]["options"]].index(2) + 1
    assert run(f"settle a.slopedesk {conflict['reference']} {side} --json")["left"] == 0
    shown = run("--json show a.slopedesk 007")["slopes"][0]
    assert (shown["name"], shown["forms"]["ahp-karte"]["raters"]) == ("髙瀬", {"A": 92.8, "a2": 100, "b2": 92.8})
    assert run("agreement a.slopedesk --form ahp-karte --json")["kartes"][0]["range"] == pytest.approx(7.2)


def test_slopes_are_edited_and_the_edits_undone(run, rated):
    run("slope add a.slopedesk K-1 kind=盛土 chainage_m=12k345m --author Ito")
    run("slope edit a.slopedesk K-1 name=North --author Ito")
    assert (
        run("show a.slopedesk k-1 --json")["slopes"][0].items()
        >= {"kind": "embankment", "chainage_m": 12345, "name": "North"}.items()
    )
    assert re.search(r"Ito +Edit slope(.|\n)*North", run("history a.slopedesk K-1"))
    run("undo a.slopedesk --author Ito")
    assert run("show a.slopedesk K-1 --json")["slopes"][0]["name"] == ""


def test_a_study_file_can_draw_on_a_register_and_be_saved_there(run, rated):
    hours = "".join(f"2020-01-01,{hour},{40 if hour == 3 else 0}\n" for hour in range(1, 25))
    Path("hill.csv").write_text(f"date,時,降水量(mm)\n{hours}", encoding="utf-8")
    Path("cut.csv").write_text("code,rater,critical_rainfall\n007,A,9\n007,B,11\n", encoding="utf-8")
    run("import ratings a.slopedesk cut.csv --form cut-deep")
    assert run("import rain a.slopedesk hill.csv --slope 007 --json")["stations"][0]["total_mm"] == 40
    Path("sub").mkdir()
    Path("sub/s.toml").write_text(
        'kind = "rail-rainfall"\nregister = "../a.slopedesk"\nslope = "007"\nstructure = "cut-deep"\n'
        "sigma = 2\nvolume_m3 = 100\narea_m2 = 200\nrevenue_per_day = 1e6\n",
        encoding="utf-8-sig",
    )
    result = run("run sub/s.toml --save -o s.pdf --json")
    assert (result["critical_rainfall"], len(result["events"])) == (10, 13)
    assert result["worst_storms"][0]["index"] == pytest.approx(40**0.6)
    assert run("show a.slopedesk 007 --json")["slopes"][0]["annual_risk"] == result["annual_risk"]
    assert "Event tree" in "".join(pdf_pages("s.pdf"))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("show none.slopedesk", "no register at none.slopedesk"),
        ("show slopes.csv", "not a SlopeDesk register"),
        ("show a.slopedesk 7", "no slope 7"),
        ("new a.slopedesk", "already exists"),
        ("new none/x.slopedesk", "could not be used"),
        ("import ratings a.slopedesk a.csv --form karte", "Give one of: ahp-karte"),
        ("import photos a.slopedesk slopes.csv --slope 007", "not a picture"),
        ("export slopes a.slopedesk a.slopedesk", "must end in"),
        ("report a.slopedesk -o none/r.pdf", "could not be written"),
        ("run slopes.csv", "not valid TOML"),
        ("slope edit a.slopedesk 007 latitude=135", "not between"),
        ("limits a.slopedesk --form ahp-karte --min-agreement nan", "from 0 to 1"),
        ("--lang ja show a.slopedesk 7", "台帳に斜面 7 がありません"),
    ],
)
def test_bad_input_exits_1_with_a_remedy(run, rated, line, words):
    assert words in run(line, status=1)


@pytest.mark.parametrize(
    "line", ["frobnicate", "show", "import", "report x", "agreement x", "show x --lang fr", "rain --x"]
)
def test_bad_usage_exits_2(run, line):
    assert "Usage:" in run(line, status=2)


@pytest.mark.parametrize(("name", "command"), list(commands()), ids=[name for name, _ in commands()])
def test_every_command_and_option_is_documented_and_has_japanese_help(run, name, command):
    (row,) = (
        line
        for line in "\n".join(page.read_text(encoding="utf-8") for page in DOCS.glob("*.md")).splitlines()
        if line.startswith(f"| `{name} ")
    )
    options = {option.opts[0] for option in command.params if isinstance(option, click.Option)}
    assert [option for option in options - {"--json", "--lang", "--author"} if option not in row] == []
    assert "ます。" in run(f"{name} --help --lang ja").split("オプション")[0]


def test_the_demo_needs_no_display_and_never_overwrites(tmp_path):
    (tmp_path / "slopedesk-demo").mkdir()
    mine = tmp_path / "slopedesk-demo" / "synthetic-survey.slopedesk"
    mine.write_text("my work", encoding="utf-8")
    environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name} | {"PYTHONUTF8": "1"}
    done = subprocess.run(
        [sys.executable, "-m", "slopedesk", "demo"],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    report = Path(done.stdout.splitlines()[-1].removeprefix("Report: "))
    assert (mine.read_text(encoding="utf-8"), report.parent.name) == ("my work", "slopedesk-demo-2")
    assert "Slopes: 54" in done.stdout
    assert sorted(path.stem[-1] for path in report.parent.glob("synthetic-survey-*.slopedesk")) == ["A", "B", "C"]
    assert all("SYNTHETIC DATA" in page for page in pdf_pages(report))


def test_a_chainage_that_could_be_metres_or_kilometres_is_refused(run, rated):
    assert "metres or kilometres" in run("slope add a.slopedesk K-1 chainage_m=12.1", status=1)
