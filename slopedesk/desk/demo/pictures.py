"""The demo's photos, and what its raters draw on them."""

import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from PIL.Image import Image

from slopedesk.desk.demo.material import Specimen
from slopedesk.desk.demo.relief import earthwork_picture, landslide_picture, slide_plan
from slopedesk.desk.desk import Desk
from slopedesk.desk.drawings import draw_shapes
from slopedesk.desk.photo_pairs import Pair, save_pair
from slopedesk.desk.photos import describe_photo, import_photos
from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress
from slopedesk.model.drawing import Shape
from slopedesk.model.photo import main_photo
from slopedesk.model.photo_pair import Alignment

STEREO_SLIDES = 3

_BASE_TO_HEIGHT = 0.2
_SCALE = 10_000
_FRAMES = ((2016, "C1-1"), (2016, "C1-2"), (1976, "C4-7"))


def add_pictures(desk: Desk, made: list[Specimen], progress: Progress) -> None:
    """A picture of each slope. The first few slides also get its stereo mate, and a picture from an earlier year."""
    in_stereo = _in_stereo(made)
    with tempfile.TemporaryDirectory() as scratch:
        for done, specimen in enumerate(made):
            progress(done, len(made))
            for ending, picture in _pictures(specimen, in_stereo=specimen in in_stereo):
                picture.save(Path(scratch, f"{specimen.slope.code}_synthetic{ending}.jpg"), quality=85)
        import_photos(desk, [scratch])
    for specimen in in_stereo:
        photos = desk.survey.dossier(specimen.slope.code).photos
        for photo, (year, number) in zip(photos, _FRAMES, strict=True):
            describe_photo(desk, photo, year=year, number=number, scale=_SCALE)
        save_pair(desk, "stereo", Pair(photos[0], photos[1], Alignment()))


def draw_layers(desk: Desk, made: Sequence[Specimen]) -> None:
    """Trace the slides that have a stereo pair, as the desk's author, with a hand of their own."""
    dossiers = ((specimen, desk.survey.dossiers.get(specimen.slope.key)) for specimen in _in_stereo(made))
    draw_shapes(
        desk,
        [
            (main_photo(each.photos), shape)
            for specimen, each in dossiers
            if each
            for shape in _tracing(specimen, desk.author)
        ],
    )


def _in_stereo(made: Sequence[Specimen]) -> list[Specimen]:
    return [specimen for specimen in made if specimen.slope.kind == "landslide"][:STEREO_SLIDES]


def _pictures(specimen: Specimen, *, in_stereo: bool) -> Iterator[tuple[str, Image]]:
    def random() -> np.random.Generator:
        return np.random.default_rng(specimen.seed)

    if specimen.slope.kind != "landslide":
        yield "", earthwork_picture(random(), is_cut=specimen.slope.kind == "cut")
        return
    yield "", landslide_picture(random(), specimen.activity)
    if in_stereo:
        yield "_2", landslide_picture(random(), specimen.activity, _BASE_TO_HEIGHT)
        yield "_3", landslide_picture(random(), 0).convert("L")


def _tracing(specimen: Specimen, rater: str) -> list[Shape]:
    slide = slide_plan(np.random.default_rng(specimen.seed))
    hand = np.random.default_rng([specimen.seed, *rater.encode()])

    def arc(from_deg: float, to_deg: float, radius: float) -> tuple[complex, ...]:
        own_radius, start = radius + hand.normal(0, 0.035), hand.normal(0, 10)
        return tuple(slide.point(start + bearing, own_radius) for bearing in np.arange(from_deg, to_deg, 8.0))

    bearing = hand.normal(180, 25)
    return [
        Shape("scarp", arc(-80, 80, 1.04)),
        Shape("body", arc(90, 446, 0.86)),
        Shape("crack", arc(-40, 30, 0.55)),
        Shape("arrow", (slide.point(bearing, 0.25), slide.point(bearing, 0.6))),
        Shape("label", (slide.point(hand.uniform(140, 220), 1.15),), tr("Toe of the slide")),
    ]
