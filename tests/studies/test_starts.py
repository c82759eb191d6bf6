"""What a new study can begin from, and how values that are not the user's own stay marked."""

import pytest

from slopedesk.desk import Slope, run_study
from slopedesk.display.language import speaking
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies import KINDS, study_of
from slopedesk.studies.cautions import caveats_of
from slopedesk.studies.site import Site
from slopedesk.studies.starts import starts_of

MAKE_A_FORM = {"ahp-weights", "sheet-calibration", "slope-ratios"}


def marked(kind, site):
    return {each.title: caveats_of(each.values, []) == ["unchecked_inputs"] for each in starts_of(study_of(kind), site)}


@pytest.mark.parametrize("tongue", ["en", "ja"])
@pytest.mark.parametrize("kind", KINDS)
def test_an_example_is_marked_once_unless_it_makes_a_form(kind, tongue):
    with speaking(tongue):
        starts = [each for site in (Site(), Site(slope=Slope("K-1"))) for each in starts_of(study_of(kind), site)]
    notes = [each.values["note"] for each in starts if "note" in each.values]
    advice = "Remove this note" if tongue == "en" else "この注記を消して"
    assert {note.count(advice) for note in notes} == {int(kind not in MAKE_A_FORM)}


def test_a_tree_that_brings_no_numbers_is_not_marked():
    assert marked("event-tree", Site()) == {"The paper's example": True, "A landslide, from its score": False}


def test_a_start_from_a_saved_study_is_marked_while_that_one_is():
    example = starts_of(study_of("fragility"), Site())[0].values
    fits = {"Izu": example, "Ours": example | {"note": "From our records"}}
    site = Site(studies=[SavedStudy("fragility", name, values, {}, None, "0") for name, values in fits.items()])
    assert list(marked("seismic-risk", site).values()) == [True, True, False]


def test_the_mark_is_printed_with_the_result():
    (start,) = starts_of(study_of("life-cycle"), Site())
    assert run_study("life-cycle", start.values).blocks()[1].text.endswith("Remove this note once they are checked.")
