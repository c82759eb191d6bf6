"""What makes a risk doubtful goes with it into the ranking."""

from dataclasses import replace

import pytest

from slopedesk import desk
from slopedesk.desk import Slope, StudyKey
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.priorities.ranking_view import remarks
from slopedesk.desk.slopes import put_slopes
from slopedesk.display.blocks import Note
from slopedesk.display.language import speaking
from slopedesk.model.synthetic_rain import synthetic_rain
from slopedesk.studies import study_of
from slopedesk.studies.site import Site
from tests.samples import STUDY, bank

KIND = "rail-rainfall"
CODES = ["sound", "weak", "framed", "absurd", "unrated", "no-gauge"]
FRAME = {"name": "Frame", "effect_points": 4.26, "life_years": 50}
VALUES = STUDY | {"sigma_source": "Records", "measures": [FRAME]}


@pytest.fixture
def line(office):
    lead = office.new("line")
    put_slopes(lead, [Slope(code, kind="embankment") for code in CODES])
    put_rain(lead, [replace(synthetic_rain("Gauge"), synthetic=False)], CODES[:-1])
    sheets = {"sound": {}, "weak": {"height_m": 40}, "framed": {"protection": 2}, "absurd": {"height_m": 70}}
    for code, answers in (sheets | {"no-gauge": {}}).items():
        desk.submit(lead, bank(code, "A", **answers))
    return lead


def remarked(lead):
    return {row.code: remarks(row) for row in desk.ranking(lead.survey)}


def warnings(lead, code):
    dossier = lead.survey.dossier(code)
    blocks = desk.appraise(lead, dossier, dossier.studies[0]).blocks()
    return " ".join(block.text for block in blocks if isinstance(block, Note) and block.warning)


def test_each_copy_says_what_is_wrong_with_it(line):
    desk.save_study(line, "sound", KIND, VALUES)
    desk.copy_study(line, StudyKey("sound", KIND, "embankment"), CODES)
    assert remarked(line) == {
        "sound": [],
        "weak": ["fails every year", "inputs unchecked"],
        "framed": ["already protected", "inputs unchecked"],
        "absurd": ["check the rating"],
        "unrated": ["not rated"],
        "no-gauge": ["no rain gauge"],
    }
    assert "rebuilt each time" in warnings(line, "weak")
    assert "count them twice" in warnings(line, "framed")


@pytest.mark.parametrize("tongue", ["en", "ja"])
def test_the_papers_inputs_are_marked_in_any_language_until_their_note_goes(line, tongue):
    with speaking(tongue):
        values = study_of(KIND).starts(Site())[0].values
    desk.save_study(line, "sound", KIND, values)
    assert "inputs unchecked" in remarked(line)["sound"]
    desk.save_study(line, "sound", KIND, values | {"note": "Measured in May"})
    assert "inputs unchecked" not in remarked(line)["sound"]


def test_a_cost_in_ten_thousands_of_yen_is_doubted(line):
    desk.save_study(line, "sound", KIND, VALUES | {"measures": [FRAME | {"cost": 2_000}]})
    assert remarked(line)["sound"] == ["check the cost"]
    assert "Paid back within a month: Frame." in warnings(line, "sound")
