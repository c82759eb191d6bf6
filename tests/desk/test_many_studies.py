"""Many studies saved at once are, to the last bit, what each would be alone."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from pydantic_core import to_jsonable_python

from slopedesk import desk
from slopedesk.desk import Form, Rating, Slope, outcomes
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.kinds.studies import study_values
from slopedesk.desk.outcomes import Draft, all_as_saved, as_saved
from slopedesk.desk.slopes import put_slopes
from slopedesk.desk.staleness import slope_risk, stale_studies
from slopedesk.desk.study_appraisal import site_of
from slopedesk.desk.study_list import StudyKey
from slopedesk.model.saved_study import Option, Outcome, SavedStudy
from slopedesk.model.scatter import Scatter, scoring_key
from slopedesk.model.synthetic_rain import synthetic_rain
from slopedesk.register.revisions import canonical
from slopedesk.studies import study_of
from tests.samples import BANK, EMBANKMENT, STUDY, bank, karte, one_year_of_rain

KIND = "rail-rainfall"
SOURCE = StudyKey("alone", KIND, "embankment")
FULL = STUDY | {
    "slow": [{"cumulative_mm": 115}, {"hourly_mm": 30}],
    "stop": [{"cumulative_mm": 150, "hourly_mm": 10}],
    "measures": [
        {"name": "Frame", "effect_points": 4.26, "life_years": 50},
        {"name": "Blocks", "effect_points": 3.35, "cost": 1e7},
    ],
}
USUAL = ["alone", "three", "others", "agreed", "short"]
UNUSUAL = ["unrated", "no-gauge", "dry", "absurd"]


@pytest.fixture
def line(office):
    lead = office.new("line")
    put_slopes(lead, [Slope(code, kind="embankment") for code in (*USUAL, *UNUSUAL)])
    put_rain(lead, [synthetic_rain("Long")], ["alone", "three", "others", "agreed", "unrated", "absurd"])
    put_rain(lead, [replace(one_year_of_rain([40, 60, 20]), name="Short")], ["short"])
    put_rain(lead, [replace(one_year_of_rain(), name="Dry")], ["dry"])
    random = np.random.default_rng(8)
    teams = {"alone": "A", "three": "ABC", "others": "BD", "agreed": "AB", "short": "AB", "no-gauge": "A", "dry": "A"}
    for code, raters in (teams | {"absurd": "AB"}).items():
        for rater in raters:
            desk.submit(lead, bank(code, rater, height_m=random.uniform(2, 15)))
    desk.submit(lead, bank("absurd", "C", height_m=70))
    desk.record_consensus(lead, "agreed", "embankment", BANK, "Measured again")
    desk.save_study(lead, "alone", KIND, FULL)
    return lead


def drafts(lead, values, codes=(*USUAL, *UNUSUAL)):
    return [Draft(KIND, "embankment", values, site_of(lead, lead.survey.dossier(code))) for code in codes]


def stored(study):
    return canonical(study_values(study))


def assert_as_alone(many):
    assert list(map(stored, all_as_saved(many))) == [stored(as_saved(each)) for each in many]


def test_a_whole_number_is_stored_as_it_is_given_because_a_merge_compares_the_text():
    frame = Option("Frame", 5, 1.0, None, 0, "")
    study = SavedStudy(KIND, "embankment", {}, {}, 2.0, "0", options=[frame], by_rater={"A": Outcome(0, [frame])})
    option = '{"cost":5,"life_years":null,"name":"Frame","part":"","risk_reduction":1.0,"yearly_cost":0}'
    assert f'"by_rater":{{"A":{{"annual_risk":0,"options":[{option}],"parts":{{}}}}}}' in stored(study)
    assert stored(study).count(option) == 2
    assert "disputed" not in stored(study)


def test_every_field_of_a_study_is_stored():
    options = (Option("Fence", 5, 1.0, 30, 2.5, "Rock"),)
    by_rater = {"A": Outcome(3.0, options, {"Rock": 3.0}), "B": None}
    inputs, basis = {"day": date(2024, 1, 31), "track": (1, 2)}, {"record": (0.5, 3)}
    study = SavedStudy(KIND, "Risk", inputs, basis, 2.0, "0", ("few_trials",), False, hazard="rockfall")
    study = replace(study, options=options, parts={"Rock": 2.0}, forms=("embankment",), by_rater=by_rater)
    assert study_values(study) == {"study": to_jsonable_python(study, exclude={"disputed"})}


def test_copies_and_updates_hold_the_risk_that_each_study_shows(line):
    spread = desk.copy_study(line, SOURCE, [*USUAL, *UNUSUAL])
    assert spread.unfinished == ["unrated", "no-gauge", "dry"]
    long = synthetic_rain("Long")
    put_rain(line, [replace(long, first=long.time(long.hours), hourly_mm=long.hourly_mm[:5000])])
    assert (desk.update_studies(line), stale_studies(line.survey), desk.check(line.path)) == (6, [], [])
    for dossier in map(line.survey.dossier, [*USUAL, "absurd"]):
        (saved,) = dossier.studies
        shown = desk.appraise(line, dossier, saved).result
        own = [each for each in saved.caveats if each not in ("unchecked_inputs", "doubtful_cost", "synthetic_inputs")]
        assert (saved.annual_risk, own) == (shown.annual_risk, shown.caveats)
        assert [each.risk_reduction for each in saved.options] == [each.risk_reduction for each in shown.measures]


def test_a_real_slope_on_synthetic_rain_says_so_alone_and_among_many(line):
    desk.copy_study(line, SOURCE, ["three", "short"])
    remarks = {code: line.survey.dossier(code).studies[0].caveats for code in ("alone", "three", "short")}
    assert [code for code in remarks if "synthetic_inputs" in remarks[code]] == ["alone", "three"]


def test_unlike_inputs_are_worked_out_together_as_they_are_alone(line):
    ranged = {"low": 300, "value": 500, "high": 900}
    edits = [
        {},
        {"volume_m3": 120, "measures": []},
        {"sigma": 0.7, "sigma_source": "Records"},
        {"stop": [], "service_hours": 24},
        {"volume_m3": ranged},
        {"volume_m3": ranged | {"low": -1}},
        {"sigma": "2,O"},
        {"structure": "cut-deep"},
    ]
    many = [draft for edit in edits for draft in drafts(line, FULL | edit)]
    assert_as_alone(many + drafts(line, FULL | {"frequency": "fitted"}, ["others", "short"]))
    assert all_as_saved(drafts(line, FULL | {"volume_m3": ranged}, ["three"]))[0].finished


def test_sheets_on_unlike_versions_keep_their_own_sigma_and_exponents(line):
    def version(number, **edits):
        return desk.save_form(line, Form.model_validate(EMBANKMENT.model_dump() | {"version": number, **edits}))

    newer = version(2, base=12)
    desk.submit(line, Rating("three", newer, "C", BANK))
    desk.submit(line, Rating("agreed", version(3, rain_index={"m": 0.4, "n": 0.2}), "C", BANK))
    scatters = {scoring_key(EMBANKMENT): Scatter(1.2, "Old", 40, True), scoring_key(newer): Scatter(3, "New", 9, False)}
    blank = {key: value for key, value in FULL.items() if key != "sigma"}
    many = [*drafts(line, blank), *drafts(line, FULL)]
    assert_as_alone(many + [each._replace(site=replace(each.site, scatters=scatters)) for each in many])


def test_a_study_rests_on_its_own_form_and_no_other(line):
    desk.submit(line, karte("three", "A"))
    assert [each.forms for each in all_as_saved(drafts(line, FULL, ["three", "unrated"]))] == [["embankment"], []]


def test_the_usual_slopes_are_not_run_one_by_one(line, monkeypatch):
    monkeypatch.setattr(outcomes, "as_saved", lambda draft: pytest.fail(draft.site.slope.code))
    assert desk.copy_study(line, SOURCE, USUAL).copied == USUAL[1:]


def test_cancelling_at_any_step_changes_nothing(line):
    steps = []
    desk.copy_study(line, SOURCE, USUAL, lambda *step: steps.append(step))
    desk.undo(line)
    assert [done for done, _ in steps] == sorted(done for done, _ in steps)
    before = line.register.record_rows()
    for last in steps:

        def cancel(*step, last=last):
            if step == last:
                raise KeyboardInterrupt

        with pytest.raises(KeyboardInterrupt):
            desk.copy_study(line, SOURCE, USUAL, cancel)
        assert (line.register.record_rows(), line.survey.dossier("three").studies) == (before, ())


def test_an_unchanged_slope_is_not_judged_again_until_its_gauge_changes(line, monkeypatch):
    def is_stale():
        return slope_risk(line.survey, line.survey.dossier("alone")).is_stale

    assert not is_stale()
    desk.submit(line, bank("three", "D"))
    with monkeypatch.context() as patch:
        patch.setitem(vars(study_of(KIND)), "basis", lambda values, site: pytest.fail("judged again"))
        assert not is_stale()
    put_rain(line, [replace(one_year_of_rain([5]), name="Long", first=synthetic_rain("Long").time(90_000))])
    assert is_stale()
    desk.undo(line)
    assert not is_stale()


def test_a_study_that_rests_on_other_slopes_follows_them(line, monkeypatch):
    monkeypatch.setitem(vars(study_of(KIND)), "basis", lambda values, site: {"slopes": len(site.all_slopes())})
    desk.save_study(line, "alone", KIND, FULL)
    dossier = line.survey.dossier("alone")
    assert not slope_risk(line.survey, dossier).is_stale
    desk.delete_slopes(line, ["unrated"])
    assert (line.survey.dossier("alone") is dossier, slope_risk(line.survey, dossier).is_stale) == (True, True)
