"""Adding photos to slopes, describing them, and getting them back."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from slopedesk.desk.desk import Desk, PathLike, Tally
from slopedesk.desk.kinds.photos import photo_address
from slopedesk.desk.photo_offers import Offer, offer_photos, reason
from slopedesk.desk.survey import Dossier
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.files.photos import read_photo, upright
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity
from slopedesk.model.photo import FIELD_LABELS, Photo
from slopedesk.register.revisions import SPELLING, Values

if TYPE_CHECKING:
    from PIL.Image import Image


def import_photos(
    desk: Desk, paths: Iterable[PathLike], code: str | None = None, progress: Progress = unwatched
) -> Tally:
    """Add photos, or folders of them: all, or none if one finds no slope.

    Each goes to the slope with `code`; else to the one whose code is in its name or its folder's; else to the nearest
    by its EXIF position.
    """
    offers = offer_photos(desk.survey, paths, code, progress=progress)
    refuse_unplaced(offers)
    return add_photos(desk, offers, progress=progress)


def refuse_unplaced(offers: Sequence[Offer]) -> None:
    if problem := next((offer.problem for offer in offers if offer.problem), None):
        raise UserError(problem)
    if unplaced := [offer for offer in offers if offer.code is None]:
        raise UserError(
            msg("No slope was found for these photos. Put a code in their names, name the slope, or leave them out."),
            [msg("{label} ({detail})", label=offer.path.name, detail=reason(offer)) for offer in unplaced],
        )


def add_photos(
    desk: Desk, offers: Sequence[Offer], details: Mapping[str, Any] | None = None, progress: Progress = unwatched
) -> Tally:
    """Add each offer that has a slope. `details` set the year, number or scale of them all.

    A new photo takes the year of its EXIF date. One that the slope already has keeps what was typed for it.
    """
    placed, outcomes = [(offer, offer.code) for offer in offers if offer.code], []
    with desk.change(msg("Add photos")) as change:
        for done, (offer, code) in enumerate(placed):
            progress(done, len(placed))
            key = desk.survey.dossier(code).slope.key
            photo = Photo(key, desk.register.add_blob(read_photo(offer.path)), offer.path.name)
            address = photo_address(key, photo.digest)
            is_known = desk.register.state(address).is_present
            first: Values = {} if is_known else {SPELLING: photo.name, "year": offer.exposure.year}
            outcomes.append(change.put(address, {**first, **_checked(photo, details or {})}))
        progress(len(placed), len(placed))
    return Tally.of(outcomes)


def describe_photo(desk: Desk, photo: Photo, **details: Any) -> None:
    """Set any of a photo's `year`, `number` and `scale`. None clears one."""
    with desk.change(msg("Describe photo")) as change:
        change.put(photo_address(photo.slope, still_there(desk, photo).digest), _checked(photo, details))


def remove_photo(desk: Desk, photo: Photo) -> None:
    """What was drawn on it is kept, and shows again if the photo comes back."""
    with desk.change(msg("Remove photo")) as change:
        change.delete(photo_address(photo.slope, photo.digest))


def photo_named(dossier: Dossier, name: str) -> Photo:
    """The photo with this file name or number or, as `#2`, in this place of the slope's list."""
    found = [
        photo
        for place, photo in enumerate(dossier.photos, start=1)
        if identity(name) in (identity(photo.name), identity(photo.number) or None, f"#{place}")
    ]
    if len(found) != 1:
        raise UserError(
            msg("“{name}” does not name exactly one photo of {code}.", name=name, code=dossier.slope.code),
            [msg("{name}", name=f"#{place} {photo.name}") for place, photo in enumerate(dossier.photos, start=1)],
        )
    return found[0]


def still_there(desk: Desk, photo: Photo) -> Photo:
    """Refuses a photo that another window or command has removed meanwhile."""
    if not desk.register.state(photo_address(photo.slope, photo.digest)).is_present:
        raise UserError(msg("The photo {name} is no longer in the register.", name=photo.name))
    return photo


def photo_bytes(desk: Desk, photo: Photo, progress: Progress = unwatched) -> bytes:
    """The file as it came."""
    if not desk.register.has_blob(photo.digest):  # a merge takes the ratings of a file that lacks its photos
        raise UserError(
            msg("The register names the photo {name}, but does not hold it. Add the same file again.", name=photo.name)
        )
    return desk.register.blob(photo.digest, progress)


def picture(desk: Desk, photo: Photo, longest_px: int) -> "Image":
    """The photo upright, reduced if need be."""
    return upright(photo_bytes(desk, photo), longest_px, name=photo.name)


def _checked(photo: Photo, details: Mapping[str, Any]) -> Values:
    if unknown := details.keys() - FIELD_LABELS.keys():
        raise TypeError(f"a photo has no {', '.join(sorted(unknown))}")
    described = replace(photo, **details)
    return {name: getattr(described, name) or None for name in details}
