"""The window's short cuts give what the plain overview gives."""

from dataclasses import replace

import pytest

from slopedesk import desk
from slopedesk.desk import Desk, Slope, overview_listing
from slopedesk.desk.demo.material import RATERS as TEAM
from slopedesk.desk.demo.material import rating_of, specimens
from slopedesk.desk.demo.trees import landslide_tree
from slopedesk.desk.overview import overview
from slopedesk.desk.ratings import put_ratings
from slopedesk.desk.slopes import put_slopes
from slopedesk.desk.study_list import StudyKey, add_study
from slopedesk.display.language import speaking
from slopedesk.display.lazy_rows import order_of, sort_values
from slopedesk.engine.progress import unwatched
from slopedesk.messages import msg

EVERY = msg("All slopes")
RATERS = list(TEAM)


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    """Slopes with three, two and no ratings, a risk that is current and one that is out of date."""
    first = specimens()[0]
    made = [
        replace(first, slope=Slope(f"K-{n}", f"沢 {n}", "landslide", "R", 10.0 * n), activity=n / 6, seed=n)
        for n in range(1, 6)
    ]
    with Desk.create(tmp_path_factory.mktemp("listing") / "a.slopedesk", "Lead") as it:
        put_slopes(it, [*(each.slope for each in made), Slope("E-1", kind="embankment", notes="Ｃｕｌｖｅｒｔ")])
        put_ratings(it, [rating_of(each, rater) for each in made for rater in RATERS[:2]])
        for code in ("k-1", "k-2"):
            add_study(it, StudyKey(code, "event-tree", "Tree"), landslide_tree(1))
        put_ratings(it, [rating_of(each, RATERS[2]) for each in made[1:4]])
        desk.withdraw(it, "K-5", rating_of(first, RATERS[0]).form.id, RATERS[0])
        yield it


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("blind_to", [None, RATERS[2]])
def test_its_cells_and_what_they_sort_by_are_the_overviews(opened, language, blind_to):
    survey = opened.survey.blind_to(blind_to) if blind_to else opened.survey
    dossiers = list(survey.dossiers.values())
    with speaking(language):
        plain, quick = overview(survey, dossiers, opened), overview_listing.listing(opened, survey, dossiers)
        assert (len(plain.columns), quick.columns, list(quick.rows)) == (10, plain.columns, plain.rows)
        for column in range(len(plain.columns)):
            ours, theirs = (sort_values(table, column, unwatched) for table in (quick, plain))
            for descending in (False, True):
                assert order_of(ours, descending=descending) == order_of(theirs, descending=descending)


def test_a_search_follows_the_language_and_every_word_must_match(opened):
    def found(text, kind=None, filter_=EVERY):
        return list(overview_listing.matching(opened.survey, kind, filter_, RATERS[2], text))

    with speaking("en"):
        assert (found("culvert EMBANK"), found("盛土"), found("culvert 沢")) == (["e-1"], [], [])
    with speaking("ja"):
        assert (found("盛土"), found("embank")) == (["e-1"], [])
    assert found("", "landslide", msg("Not rated by me")) == ["k-1", "k-5"]
