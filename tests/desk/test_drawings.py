import numpy as np
import pytest
from pypdf import PdfReader

from slopedesk import desk
from slopedesk.desk import change_history
from slopedesk.desk.demo.relief import seen_from_the_right
from slopedesk.desk.drawings import draw_shapes, erase_shape, layers_on
from slopedesk.desk.kinds.photos import layer_address
from slopedesk.desk.photo_pairs import Pair, likely_pair, pair_of, save_pair
from slopedesk.desk.photos import describe_photo, remove_photo
from slopedesk.desk.ratings import put_ratings
from slopedesk.desk.team.assigning import assign
from slopedesk.desk.team.packing import export_packs
from slopedesk.messages import UserError, msg
from slopedesk.model.drawing import Shape
from slopedesk.model.photo_pair import Alignment
from slopedesk.reports.slope_report import write_slope_report
from tests.photo_samples import aerial_photos
from tests.samples import karte

SCARP = Shape("scarp", (0.2 + 0.4j, 0.5 + 0.1j, 0.8 + 0.4j))


def label(text):
    return Shape("label", (0.5 + 0.5j,), text)


def drawn(survey, photo):
    return {layer.rater: set(layer.shapes.values()) for layer in layers_on(survey.dossier("001"), photo)}


@pytest.fixture
def photos(lead):
    return aerial_photos(lead)


@pytest.fixture
def photo(photos):
    return photos[0]


def test_one_raters_drawings_on_two_laptops_unite_and_another_raters_stay_apart(office, lead, photo):
    (rubbed_out,) = draw_shapes(lead, [(photo, label("wrong"))])
    laptop, other = office.copy(lead, "laptop"), office.copy(lead, "Ito")
    laptop.author = "lead"
    draw_shapes(lead, [(photo, SCARP)])
    draw_shapes(laptop, [(photo, label("pond"))])
    erase_shape(laptop, photo, rubbed_out)
    draw_shapes(other, [(photo, SCARP)])
    desk.merge(lead, [laptop.path, other.path])
    assert (drawn(lead.survey, photo), lead.survey.conflicts) == ({"Ito": {SCARP}, "lead": {SCARP, label("pond")}}, 0)


def test_undo_walks_back_shape_by_shape_and_the_history_names_them(lead, photo):
    draw_shapes(lead, [(photo, SCARP)])
    (pond,) = draw_shapes(lead, [(photo, label("pond"))])
    erase_shape(lead, photo, pond)
    texts = {
        cell.text
        for each in change_history.history(lead)
        for row in change_history.details(lead, each).rows
        for cell in row
    }
    assert {"Drawing by lead", "Scarp (3 points along it)"} <= texts
    for expected in ({"lead": {SCARP, label("pond")}}, {"lead": {SCARP}}, {}):
        desk.undo(lead)
        assert drawn(lead.survey, photo) == expected


def test_nobody_can_erase_anothers_shape_or_draw_on_a_removed_photo(lead, photo):
    (scarp,) = draw_shapes(lead, [(photo, SCARP)])
    lead.author = "Ito"
    erase_shape(lead, photo, scarp)
    remove_photo(lead, photo)
    with pytest.raises(UserError, match="no longer"):
        draw_shapes(lead, [(photo, SCARP)])
    desk.undo(lead)
    assert drawn(lead.survey, photo) == {"lead": {SCARP}}


def test_others_drawings_are_hidden_until_the_viewer_submits(lead, photo):
    draw_shapes(lead, [(photo, SCARP)])
    assert [list(drawn(lead.survey.blind_to(viewer), photo)) for viewer in ("Ito", "LEAD")] == [[], ["lead"]]
    put_ratings(lead, [karte("001", "Ito")])
    assert list(drawn(lead.survey.blind_to("Ito"), photo)) == ["lead"]


def test_a_pack_has_the_pair_and_its_own_raters_layer_alone(lead, photos, tmp_path):
    assign(lead, "ahp-karte", ["Ito", "Sato", "Mori"])
    for lead.author in ("Ito", "Sato"):
        draw_shapes(lead, [(photos[0], label(f"seen by {lead.author}"))])
    save_pair(lead, "stereo", pair := Pair(photos[1], photos[0], Alignment(0.25j)))
    (pack,) = export_packs(lead, tmp_path / "packs", ["Ito"])
    assert [word in pack.path.read_bytes() for word in (b"seen by Ito", b"seen by Sato")] == [True, False]
    with desk.Desk.open(pack.path, "Ito") as opened:
        assert likely_pair(opened.survey.dossier("001"), "stereo", "Ito") == pair


@pytest.mark.parametrize(
    "shape",
    [
        {"kind": "river", "points": [[0, 0], [1, 1]], "text": ""},
        {"kind": "body", "points": [[0, 0]], "text": ""},
        {"kind": "crack", "points": [[0, 0], [1e300, 0]], "text": ""},
        "scarp",
    ],
)
def test_a_shape_that_cannot_be_drawn_is_damage(lead, photo, shape):
    with pytest.raises(UserError, match="damaged"), lead.change(msg("Draw on a photo")) as change:
        change.put(layer_address(photo, "lead"), {"spelling": "lead", "shape:1": shape})


def test_pairs_are_guessed_from_the_years(lead, photos):
    stereo, years = (likely_pair(lead.survey.dossier("001"), use, "lead") for use in ("stereo", "years"))
    assert [each.name for each in (stereo.first, stereo.second, years.first, years.second)] == [
        f"{name}.png" for name in "abca"
    ]


def test_two_raters_alignments_merge_without_a_conflict(office, lead, photos):
    other = office.copy(lead, "Ito")
    for each, parallax in ((lead, 0.25), (other, 0.5)):
        save_pair(each, "stereo", Pair(*photos[:2], Alignment(parallax)))
    desk.merge(lead, [other.path])
    dossier = lead.survey.dossier("001")
    assert [likely_pair(dossier, "stereo", who).alignment.offset for who in ("lead", "Ito")] == [0.25, 0.5]
    assert (pair_of(dossier, "stereo", "Ito", photos[1], photos[0]).alignment.offset, dossier.conflicts) == (-0.5, 0)


def test_the_report_prints_captions_vectors_and_a_legend(lead, photos, tmp_path):
    describe_photo(lead, photos[0], number="C12-5", scale=10_000)
    draw_shapes(lead, [(photos[0], SCARP), (photos[0], label("湧水 <b>"))])
    save_pair(lead, "stereo", Pair(*photos[:2], Alignment()))
    write_slope_report(lead, tmp_path / "r.pdf", ["001"])
    pages = PdfReader(tmp_path / "r.pdf").pages
    text = "".join(page.extract_text() for page in pages)
    wanted = ("Taken 2016 · C12-5 · 1:10,000 · a.png", "湧水 <b>", "Scarp", "65 mm", "Taken 1976 · c.png")
    assert ([each for each in wanted if each not in text], "Crack" in text) == ([], False)
    steps = [step for page in pages for step in page.get_contents().operations]
    lines = [
        [*map(float, [*a[0], *b[0], *c[0]])]
        for a, b, c in zip(steps, steps[1:], steps[2:], strict=False)
        if (a[1], b[1], c[1]) == (b"m", b"l", b"l")
    ]
    assert pytest.approx([1, 2, 2.5, 0.5, 4, 2], abs=1e-3) in [
        [each / (line[0] or 1) for each in line] for line in lines
    ]


def test_labels_at_one_point_are_printed_clear_of_each_other(lead, photos, tmp_path):
    words, heights = ("spring", "scarp?", "hollow"), []
    draw_shapes(lead, [(photos[0], label(word)) for word in words])
    write_slope_report(lead, tmp_path / "r.pdf", ["001"])
    for page in PdfReader(tmp_path / "r.pdf").pages:
        page.extract_text(visitor_text=lambda text, _, at, *rest: text.strip() in words and heights.append(at[5]))
    assert (len(heights), min(np.diff(sorted(heights))) >= 10) == (3, True)


def test_the_demos_parallax_is_height_times_base_over_flying_height():
    columns = np.arange(100.0)
    heights = np.array([[50.0], [-50.0]]) * np.ones(100)
    seen = seen_from_the_right(np.tile(columns[None, :, None], (2, 1, 3)), heights, 0.2)
    assert seen[:, 40, 0].tolist() == [50, 30]
