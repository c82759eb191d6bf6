"""The study of docs/adding-a-study.md, put in place by the page's own steps."""

import json
import re
import sys
from pathlib import Path

import pytest

from slopedesk import studies
from slopedesk.cli import main
from slopedesk.desk import run_study
from slopedesk.studies import examples
from slopedesk.studies.site import Site
from slopedesk.ui.studies.editor import StudyEditor
from tests.samples import pdf_pages

PAGE = (Path(__file__).parents[2] / "docs" / "adding-a-study.md").read_text(encoding="utf-8")
RISK = 0.2 * 0.5 * 30_000_000


@pytest.fixture
def study(tmp_path, monkeypatch):
    """A temporary folder stands in for the repository."""
    for name, text in re.findall(r"^As `([^`]+)`.*?```\w+\n(.*?)```", PAGE, re.DOTALL | re.MULTILINE):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(studies, "__path__", [*studies.__path__, str(tmp_path / "slopedesk" / "studies")])
    monkeypatch.setattr(examples, "EXAMPLES", tmp_path / "assets" / "examples")
    monkeypatch.setattr(studies, "KINDS", (*studies.KINDS, "road-closure"))
    yield studies.study_of("road-closure")
    del sys.modules["slopedesk.studies.road_closure"], studies.road_closure


def test_its_command_gives_the_risk_that_the_page_states_as_json_and_in_print(study, capsys):
    (command,) = re.findall(r"^    slopedesk (.*)", PAGE, re.MULTILINE)
    with pytest.raises(SystemExit, match=r"^0$"):
        main([*command.split(), "--json"])
    answer = json.loads(capsys.readouterr().out)
    assert (answer["annual_risk"], answer["closures_per_year"]) == pytest.approx((RISK, 0.1))
    assert f"¥{RISK:,.0f}" in PAGE
    assert f"¥{RISK:,.0f}" in pdf_pages("closure.pdf")[0]


def test_its_editor_has_a_field_for_each_input_and_takes_a_range(study, qtbot):
    qtbot.addWidget(editor := StudyEditor(study))
    editor.show_values(study.starts(Site())[0].values)
    assert list(editor.fields) == ["failures_per_year", "closing", "loss", "note"]
    editor.fields["closing"].selectAll()
    qtbot.keyClicks(editor.fields["closing"], "0.1 to 0.3")
    editor.finish_editing()
    appraisal = run_study(study.kind, editor.values())
    (swing,) = appraisal.spread().swings
    assert (swing.at_low, appraisal.result.annual_risk, swing.at_high) == pytest.approx((600_000, 1_200_000, 1_800_000))
    assert [part.value for part in appraisal.figures()[0].why().parts()] == ["0.04", "¥30,000,000"]
