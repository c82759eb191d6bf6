"""A slope's photos on paper."""

from reportlab.platypus import Flowable, KeepTogether

from slopedesk.desk.desk import Desk
from slopedesk.desk.drawings import layers_on
from slopedesk.desk.photo_pairs import Pair, saved_pair
from slopedesk.desk.photos import picture
from slopedesk.desk.survey import Dossier
from slopedesk.display import look
from slopedesk.display.landforms import inks
from slopedesk.display.language import tr
from slopedesk.display.photo import caption
from slopedesk.model.photo import Photo, main_photo
from slopedesk.reports.document import WIDTH
from slopedesk.reports.flowables import grid, heading
from slopedesk.reports.jpeg import PictureBox
from slopedesk.reports.lettering import Style, Text
from slopedesk.reports.photo_plates import EYE_BASE_MM, DrawnPhoto, Stereogram

_PHOTO_HEIGHT, _DRAWN_HEIGHT = 172.0, 310.0
_PIXELS_A_POINT = 300 / 72
_STEREO_PIXELS, _DRAWN_PIXELS = 1100, 1700
_CAPTION = Style(7, look.MUTED)


def lead_photo(desk: Desk, dossier: Dossier, width: float) -> list[Flowable]:
    """The photo that stands beside the slope's identity, if it has any."""
    return _photo(desk, main_photo(dossier.photos), width) if dossier.photos else []


def photo_pages(desk: Desk, dossier: Dossier) -> list[Flowable]:
    """Each photo that has been drawn on, large; the stereo pair; and then the other photos, two to a row."""
    if not dossier.photos:
        return []
    drawn = [photo for photo in dossier.photos if layers_on(dossier, photo)]
    groups = [_drawn_photo(desk, dossier, photo) for photo in drawn]
    if pair := saved_pair(dossier, "stereo", desk.author):
        groups.append(_stereogram(desk, pair))
    shown = [main_photo(dossier.photos), *drawn, *((pair.first, pair.second) if pair else ())]
    others = [_photo(desk, photo, WIDTH / 2 - 8) for photo in dossier.photos if photo not in shown]
    groups += [[grid([[*others, ""][first : first + 2]], [WIDTH / 2] * 2, [])] for first in range(0, len(others), 2)]
    if groups:
        groups[0].insert(0, heading(tr("Photos")))
    return [*map(KeepTogether, groups)]


def _photo(desk: Desk, photo: Photo, width: float) -> list[Flowable]:
    box = PictureBox(picture(desk, photo, round(_PIXELS_A_POINT * max(width, _PHOTO_HEIGHT))), width, _PHOTO_HEIGHT)
    return [box, Text(caption(photo), _CAPTION, before=2)]


def _drawn_photo(desk: Desk, dossier: Dossier, photo: Photo) -> list[Flowable]:
    plate = DrawnPhoto(picture(desk, photo, _DRAWN_PIXELS), inks(layers_on(dossier, photo)), WIDTH, _DRAWN_HEIGHT)
    return [plate, Text(caption(photo), _CAPTION, before=2, after=8)]


def _stereogram(desk: Desk, pair: Pair) -> list[Flowable]:
    left, right = (picture(desk, photo, _STEREO_PIXELS) for photo in (pair.first, pair.second))
    lines = (
        tr("Stereo pair for parallel viewing, {base} mm apart when printed at full size", base=EYE_BASE_MM),
        tr("Left: {caption}", caption=caption(pair.first)),
        tr("Right: {caption}", caption=caption(pair.second)),
    )
    return [Stereogram(left, right, pair.alignment), Text("\n".join(lines), _CAPTION, before=2, after=8)]
