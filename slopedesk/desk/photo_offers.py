"""Which slope each of a batch of photos belongs to, by the code in its name or by where it was taken."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

import numpy as np

from slopedesk.desk.desk import PathLike
from slopedesk.desk.survey import Survey
from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.display.language import say, tr
from slopedesk.display.photo import detail_text, distance_text
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.files.photos import Exposure, photos_in, read_exposure
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.names import identity
from slopedesk.model.slope import Slope

USUAL_REACH_M = 500.0

Basis = Literal["name", "folder", "position", "chosen", "too-far", "unmatched", "left-out", "unreadable"]

_EARTH_RADIUS_M = 6_371_008.8


@dataclass(frozen=True)
class Offer:
    """A file, and the `code` of the slope that would get it, if any would.

    `distance_m` is from the camera to that slope or, if it has none, to the `nearest`.
    """

    path: Path
    code: str | None
    basis: Basis
    exposure: Exposure
    distance_m: float | None = None
    nearest: str | None = None
    problem: Message | None = None


def offer_photos(
    survey: Survey,
    paths: Iterable[PathLike],
    code: str | None = None,
    within_m: float = USUAL_REACH_M,
    progress: Progress = unwatched,
) -> list[Offer]:
    """An offer for each file, and for each picture in a folder. Nothing is changed.

    A photo goes to the slope with `code`; else to the one whose code is in its name, or in the name of a folder that it
    was found in; else to the nearest slope, if that is within reach.
    """
    if not within_m >= 0:
        raise UserError(msg("The distance {value} m is not 0 or more.", value=within_m))
    files, offers = _files(paths), []
    placed = [each.slope for each in survey.dossiers.values() if _position(each.slope)]
    for done, (file, folders) in enumerate(files.items()):
        progress(done, len(files))
        try:
            offer = _by_position(Offer(file, None, "unmatched", read_exposure(file)), placed, within_m)
        except UserError as error:
            offers.append(Offer(file, None, "unreadable", Exposure(), problem=error.message))
            continue
        if code:
            offer = given_to(survey, offer, code)
        elif named := code_in_name(survey, file.name):
            offer = given_to(survey, offer, named, "name")
        elif named := next(filter(None, (_code_in(survey, folder) for folder in folders)), None):
            offer = given_to(survey, offer, named, "folder")
        offers.append(offer)
    return offers


def given_to(survey: Survey, offer: Offer, code: str | None, basis: Basis = "chosen") -> Offer:
    """The offer, for another slope or for none. A file that cannot be read stays as it is."""
    if offer.problem:
        return offer
    if code is None:
        return replace(offer, code=None, basis="left-out", distance_m=None)
    slope, camera = survey.dossier(code).slope, offer.exposure.position
    distance_m = _nearest(camera, [slope])[1] if camera and _position(slope) else None
    return replace(offer, code=slope.code, basis=basis, distance_m=distance_m)


def code_in_name(survey: Survey, file_name: str) -> str | None:
    """The code that stands in a file's name as a whole word: K-1 is in `K-1_toe.jpg`, but not in `K-12.jpg`.

    Of codes that overlap, the longest counts. A name with two separate codes, or none, gives None.
    """
    return _code_in(survey, Path(file_name).stem)


def reason(offer: Offer) -> Message:
    reasons = {
        "name": msg("Code in the file name"),
        "folder": msg("Code in the folder name"),
        "position": msg("Nearest slope"),
        "chosen": msg("Your choice"),
        "too-far": msg("Too far from the nearest slope, {code}", code=offer.nearest),
        "unmatched": msg("No slope has a position") if offer.exposure.position else msg("No code and no position"),
        "left-out": msg("Left out"),
    }
    return offer.problem or reasons[offer.basis]


def offers_table(offers: Sequence[Offer], within_m: float = USUAL_REACH_M) -> Table:
    """A photo that was taken out of reach of the slope it is named for is flagged, as the name may be wrong."""
    rows = []
    for offer in offers:
        distance_m, why = offer.distance_m, say(reason(offer))
        is_doubtful = bool(offer.code) and distance_m is not None and distance_m > within_m
        why = tr("{reason}, but taken far away", reason=why) if is_doubtful else why
        rows.append(
            [
                Cell(offer.path.name),
                Cell(offer.code, tone="strong") if offer.code else Cell("–", tone="muted"),
                Cell("" if distance_m is None else distance_text(distance_m), distance_m),
                Cell(detail_text("year", offer.exposure.year), offer.exposure.year),
                Cell(why, tone="warning" if is_doubtful or not offer.code else "plain"),
            ]
        )
    numbers = Column(tr("Distance"), numeric=True), Column(tr("Year taken"), numeric=True)
    return Table([Column(tr("File")), Column(tr("Slope")), *numbers, Column(tr("Why"))], rows)


def _files(paths: Iterable[PathLike]) -> dict[Path, list[str]]:
    """Each file once, with the names of the folders that it was found through, innermost first."""
    files: dict[Path, list[str]] = {}
    for path in map(Path, paths):
        if not os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises for a name that is too long)
            files.setdefault(path, [])
        elif found := photos_in(path):
            files |= {file: [*reversed(file.parent.relative_to(path).parts), path.resolve().name] for file in found}
        else:
            raise UserError(msg("{path} holds no JPEG, PNG, TIFF, BMP or WebP file. Choose another folder.", path=path))
    return files


def _code_in(survey: Survey, name: str) -> str | None:
    stem = identity(name)
    inside = {place for word in re.finditer("[0-9a-z]+", stem) for place in range(word.start() + 1, word.end())}
    edges = [place for place in range(len(stem) + 1) if place not in inside]
    spans = [(start, end) for start in edges for end in edges if start < end and stem[start:end] in survey.dossiers]
    outermost = {
        stem[start:end]
        for start, end in spans
        if not any(left <= start and end <= right and right - left > end - start for left, right in spans)
    }
    return survey.dossiers[outermost.pop()].slope.code if len(outermost) == 1 else None


def _by_position(offer: Offer, placed: Sequence[Slope], within_m: float) -> Offer:
    if not (offer.exposure.position and placed):
        return offer
    slope, distance_m = _nearest(offer.exposure.position, placed)
    offer = replace(offer, basis="too-far", distance_m=distance_m, nearest=slope.code)
    return replace(offer, code=slope.code, basis="position") if distance_m <= within_m else offer


def _position(slope: Slope) -> tuple[float, float] | None:
    return None if slope.latitude is None or slope.longitude is None else (slope.latitude, slope.longitude)


def _nearest(camera: tuple[float, float], slopes: Sequence[Slope]) -> tuple[Slope, float]:
    """By the haversine formula on a sphere of the earth's mean radius."""
    north, east = np.radians(np.array([_position(slope) for slope in slopes], dtype=float)).T
    from_north, from_east = np.radians(camera)
    half = (
        np.sin((north - from_north) / 2) ** 2 + np.cos(north) * np.cos(from_north) * np.sin((east - from_east) / 2) ** 2
    )
    return slopes[int(half.argmin())], float(2 * _EARTH_RADIUS_M * np.arcsin(np.sqrt(min(1, half.min()))))
