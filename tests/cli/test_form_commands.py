from pathlib import Path

import pytest

from slopedesk.files.forms import bundled_forms, read_form, write_form
from tests.samples import KARTE, pdf_pages

WALL = """
id = "wall"
version = 4
title = "擁壁"
score_label = "点数"
[[items]]
id = "cracks"
type = "scale"
label = "亀裂"
categories = [{ label = "あり", points = 5 }, { label = "なし", points = 0 }]
"""


@pytest.fixture
def register(run):
    run("new r.slopedesk")
    Path("wall.toml").write_text(WALL, encoding="cp932")


@pytest.mark.parametrize("form", [*bundled_forms().values(), KARTE.revised(title='"\\ \x7f\t😀 [[items]]')])
def test_an_exported_form_reads_back_as_the_same_version(form, tmp_path):
    write_form(tmp_path / "form.toml", form)
    assert read_form(tmp_path / "form.toml").digest == form.digest


@pytest.mark.usefixtures("register")
def test_import_edit_choose_and_remove(run):
    assert [run("import form r.slopedesk wall.toml --json")["version"] for _ in range(2)] == [4, 4]
    run("export form r.slopedesk out.toml --form wall")
    Path("out.toml").write_text(Path("out.toml").read_text("utf-8").replace("5.0", "7.5"), "utf-8")
    told = run("import form r.slopedesk out.toml")
    assert "擁壁, version 5" in told
    assert "あり, Points 7.5" in told
    assert "Version 6 of 擁壁" in run("forms use r.slopedesk --form wall --version 4")
    assert "6 (in use)" in run("forms list r.slopedesk")
    assert "Give one of: 6, 5, 4" in run("forms remove r.slopedesk --form wall --version 9", 1)
    assert run("forms remove r.slopedesk --form wall --json")["removed"] == ["6", "5", "4"]
    assert [each["id"] for each in run("forms list r.slopedesk --json")["forms"]] == list(bundled_forms())


@pytest.mark.usefixtures("register")
def test_a_bad_file_is_refused_with_every_place(run):
    Path("bad.toml").write_text(WALL.replace("points = 5", 'points = "many"').replace("title", "titel"), "utf-8")
    told = run("import form r.slopedesk bad.toml", 1)
    assert "bad.toml has 3 problems" in told
    assert "items[1].categories[1].points: “many” is not a number." in told
    assert "must end in .toml" in run("export form r.slopedesk r.slopedesk --form ahp-karte", 1)


@pytest.mark.usefixtures("register")
def test_sheets_print_for_the_slopes_that_the_form_suits(run):
    Path("s.csv").write_text("code,kind\nL-1,landslide\nE-1,embankment\nL-2,landslide\n", encoding="utf-8")
    run("import slopes r.slopedesk s.csv")
    run("forms print r.slopedesk --form ahp-karte --all -o s.pdf")
    assert [page.split()[0] for page in pdf_pages("s.pdf")] == ["L-1", "L-2"]
    assert "No slope" in run("forms print r.slopedesk --form cut-deep --all -o s.pdf", 1)
