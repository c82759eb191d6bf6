"""Studies of the whole register, and the forms that they put into it."""

import json

import pytest
from click.testing import CliRunner

from slopedesk import desk
from slopedesk.cli.commands import root
from slopedesk.desk import Rating, UserError
from slopedesk.desk.demo.studies import add_studies
from slopedesk.desk.forms import save_form
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.sites import saved_studies
from slopedesk.desk.staleness import stale_studies
from slopedesk.desk.study_list import StudyKey, add_study, rename_study, study_named
from slopedesk.desk.study_notes import counting_notes
from slopedesk.desk.study_saving import accept_offer, delete_study
from slopedesk.display.language import speaking
from slopedesk.display.terminal import as_text
from slopedesk.messages import Label
from slopedesk.reports import write_study_report
from tests.samples import KARTE, STUDY, bank, karte, one_year_of_rain, pdf_pages

SETTING_FIRST = {"karte": "ahp-karte", "judges": [{"name": "J", "groups": [[1, 1, "1/9"], [1, 1, "1/9"], [9, 9, 1]]}]}
# L is 11 for “a” and 17 for “b”, and σ = √(10/3).
SHEET = {
    "title": "Ours",
    "structure": "embankment",
    "records": [["L", "x"], [10, "a"], [12, "a"], [15, "b"], [17, "b"], [19, "b"]],
    "items": [{"name": "x"}],
}
LOSSES = {key: value for key, value in STUDY.items() if key != "sigma"}


def appraised(opened, kind, values, survey=None):
    return desk.appraise(opened, None, desk.save_study(opened, "", kind, values), survey)


def names(opened):
    return sorted(saved.name for _, saved in saved_studies(opened.survey))


def test_the_preview_names_the_slopes_that_change_class_and_saving_changes_no_score(lead):
    desk.submit(lead, karte("001", "A", "1 1 1 1 1 1 1 4 3"))  # 72.2 + 0.9 + 2.7, nearly all from the body
    desk.submit(lead, karte("002", "A", "4 4 3 3 5 4 4 1 1"))  # 9.2 + 8.6 + 19.2, nearly all from the setting
    appraisal = appraised(lead, "ahp-weights", SETTING_FIRST)
    changing = [(each.code, each.score, each.is_high) for each in appraisal.result.preview.changing_class]
    assert changing == [("001", 75.8, False), ("002", 37.0, True)]
    form = accept_offer(lead, appraisal.offer())
    assert (form.version, lead.survey.form("ahp-karte")) == (2, form)
    assert [(each.form.version, each.score) for each in lead.survey.kartes("ahp-karte")] == [(1, 75.8), (1, 37.0)]
    assert accept_offer(lead, desk.appraise(lead, None, study_named(lead.survey, "AHP weights")).offer()) == form


def test_the_preview_gives_nothing_away_to_a_blind_rater(lead):
    desk.submit(lead, karte("001", "A"))
    preview = appraised(lead, "ahp-weights", SETTING_FIRST, lead.survey.blind_to("B")).result.preview
    assert (preview.slopes, preview.left_out) == ([], 1)


def test_judgments_are_never_applied_to_categories_that_have_since_moved(lead):
    saved, plain = desk.save_study(lead, "", "ahp-weights", SETTING_FIRST), KARTE.model_dump()
    plain["items"][0]["categories"] = plain["items"][0]["categories"][::-1]
    save_form(lead, type(KARTE).model_validate(plain))
    with pytest.raises(UserError, match="items have changed"):
        desk.appraise(lead, None, saved).offer()


@pytest.fixture
def calibrated(lead):
    form = accept_offer(lead, appraised(lead, "sheet-calibration", SHEET).offer())
    desk.submit(lead, Rating("001", form, "A", {"x": 1}))
    put_rain(lead, [one_year_of_rain([(11 + 1.826) ** (1 / 0.6)])], ["001"])
    return form


def test_a_rainfall_study_takes_the_sigma_of_its_sheet_even_after_the_calibration_is_deleted(lead, calibrated):
    delete_study(lead, "", "sheet-calibration", "Sheet calibration")
    saved = desk.save_study(lead, "001", "rail-rainfall", LOSSES | {"structure": calibrated.id})
    # The one storm is one σ above L, and Φ(1) = 0.841345. The losses are the paper's table 5, embankment a.
    assert saved.annual_risk == pytest.approx(0.841345 * (0.25 * 44_500_000 + 0.75 * 181_750_000), rel=1e-6)
    assert "assumed_sigma" not in saved.caveats
    source = desk.appraise(lead, lead.survey.dossier("001"), saved).inputs.sigma_source
    assert source == "Fit of “Ours” to 5 failure records"
    assert "assumed_sigma" in desk.save_study(lead, "001", "rail-rainfall", saved.inputs | {"sigma": 3}).caveats


def test_sigma_outlives_a_new_label_but_not_new_points(lead, calibrated):
    desk.save_study(lead, "001", "rail-rainfall", LOSSES | {"structure": calibrated.id})
    renamed = save_form(lead, type(calibrated)(**calibrated.model_dump() | {"title": Label("New", "新")}))
    desk.submit(lead, Rating("001", renamed, "A", {"x": 1}))
    assert stale_studies(lead.survey) == []
    shifted = save_form(lead, type(calibrated)(**calibrated.model_dump() | {"base": 20}))
    desk.submit(lead, Rating("001", shifted, "A", {"x": 1}))
    desk.update_studies(lead)
    assert lead.survey.dossier("001").studies[0].annual_risk is None


def test_studies_of_one_slope_on_two_sheets_with_the_same_exponents_count_once(lead, calibrated):
    desk.submit(lead, bank("001", "A"))
    saved = desk.save_study(lead, "001", "rail-rainfall", LOSSES | {"structure": calibrated.id})
    assert counting_notes(lead.survey, lead.survey.dossier("001"), saved) == []
    desk.save_study(lead, "001", "rail-rainfall", STUDY)
    notes = counting_notes(lead.survey, lead.survey.dossier("001"), saved)
    assert "Counts, as the largest of this hazard" in as_text(notes)


def test_a_sheet_cannot_replace_one_with_other_exponents(lead, calibrated):
    with pytest.raises(UserError, match="other exponents"):
        appraised(lead, "sheet-calibration", SHEET | {"structure": "cut-deep"}).offer()


def test_a_saved_calibration_cannot_name_a_file(lead):
    with pytest.raises(UserError, match="cannot read the file"):
        desk.save_study(lead, "", "sheet-calibration", {"file": "failures.csv"})


def test_studies_are_named_and_none_takes_the_place_of_another(lead):
    first = add_study(lead, StudyKey("", "sheet-calibration", "North"), SHEET)
    add_study(lead, first._replace(name="South"), {})
    for clash in (
        lambda: add_study(lead, first._replace(name="ＮＯＲＴＨ"), {}),
        lambda: rename_study(lead, first, "south"),
    ):
        with pytest.raises(UserError, match="already a study"):
            clash()
    rename_study(lead, first, "East")
    assert (names(lead), study_named(lead.survey, "east").inputs) == (["East", "South"], SHEET)
    desk.undo(lead)
    assert names(lead) == ["North", "South"]


def test_two_edits_of_one_study_conflict_and_it_then_offers_no_form(office, lead):
    desk.save_study(lead, "", "sheet-calibration", SHEET)
    other = office.copy(lead, "other")
    desk.save_study(lead, "", "sheet-calibration", SHEET | {"title": "Mine"})
    desk.save_study(other, "", "sheet-calibration", SHEET | {"title": "Theirs"})
    desk.merge(lead, [other.path])
    assert len(desk.conflicts(lead)) == 1
    with pytest.raises(UserError, match="in conflict"):
        desk.appraise(lead, None, study_named(lead.survey, "Sheet calibration")).offer()


@pytest.mark.parametrize(("language", "word"), [("en", "Example"), ("ja", "例題")])
def test_the_demos_studies_print_and_say_that_they_are_examples(lead, tmp_path, language, word):
    with speaking(language):
        add_studies(lead)
    for _, saved in saved_studies(lead.survey):
        appraisal = desk.appraise(lead, None, saved)
        write_study_report(appraisal, tmp_path / "study.pdf", language)
        assert word in pdf_pages(tmp_path / "study.pdf")[0]
        assert word in appraisal.offer().form.notes[-1].en
    assert len(names(lead)) == 2


def test_the_command_saves_a_study_with_its_records_and_its_form(lead, tmp_path):
    def command(*words):
        return json.loads(CliRunner().invoke(root, [*map(str, words), "--json"], catch_exceptions=False).stdout)

    table, file = tmp_path / "failures.csv", tmp_path / "ours.toml"
    table.write_text("\n".join(f"{value},{level}" for value, level in SHEET["records"]), encoding="utf-8")
    file.write_text(
        'kind = "sheet-calibration"\ntitle = "Ours"\nform_id = "our-cuts"\nstructure = "cut-deep"\n'
        'file = "failures.csv"\nitems = [{name = "x"}]',
        encoding="utf-8",
    )
    assert command("run", file, "--register", lead.path, "--save-form")["saved_form"] == {
        "id": "our-cuts",
        "version": 1,
    }
    table.unlink()
    assert command("studies", lead.path, "ours")["sigma"] == pytest.approx((10 / 3) ** 0.5)
    assert [each["name"] for each in command("studies", lead.path)["studies"]] == ["ours"]
