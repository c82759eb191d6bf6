"""The maps of a register's slopes on paper."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from reportlab.platypus import Flowable, KeepTogether

from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.maps.mapping import is_on_map, location_map, slopes_map, theme_named, unplaced_note
from slopedesk.desk.overview import overview_notes
from slopedesk.desk.survey import Dossier
from slopedesk.display.blocks import Note
from slopedesk.display.language import speaking, tr
from slopedesk.display.maps.layers import Map
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError, msg
from slopedesk.reports.document import WIDTH, Chapter, write_pdf
from slopedesk.reports.flowables import flowables
from slopedesk.reports.map_box import map_figure

_PAGE_MAP_HEIGHT = 600


def write_map(
    desk: Desk,
    path: PathLike,
    codes: Iterable[str] | None = None,
    language: str | None = None,
    progress: Progress = unwatched,
    *,
    colour_by: str | None = None,
) -> int:
    """Print a page with the slopes that have these codes, or all of them. Returns the number of pages."""
    survey = desk.survey
    dossiers = list(survey.dossiers.values() if codes is None else map(survey.dossier, codes))
    if not any(map(is_on_map, dossiers)):
        raise UserError(msg("No slope has a position yet. Place them on the map, or import their coordinates."))

    def content() -> list[Flowable]:
        return [*overview_map(desk, dossiers, _PAGE_MAP_HEIGHT, colour_by), *flowables(overview_notes(dossiers))]

    with speaking(language):
        chapter = Chapter(tr("Map"), content, any(dossier.slope.synthetic for dossier in dossiers))
        return write_pdf(Path(path), tr("Map: {name}", name=desk.path.stem), [chapter], progress)


def overview_map(
    desk: Desk, dossiers: Sequence[Dossier], height: float, colour_by: str | None = None
) -> list[Flowable]:
    """Nothing, if none of the slopes has a position."""
    if not any(map(is_on_map, dossiers)):
        return []
    theme = theme_named(desk.survey, colour_by, dossiers)
    map_ = slopes_map(desk, dossiers, theme)
    caption = tr("Coloured by: {theme}", theme=theme.name) if map_.legend else tr("Location map")
    notes = [Note(text)] if (text := unplaced_note(dossiers)) else []
    return [KeepTogether(map_figure(map_, caption, WIDTH, height)), *flowables(notes)]


def location_figure(surroundings: Map, dossier: Dossier, width: float, height: float) -> list[Flowable]:
    map_, box = location_map(surroundings, dossier)
    return map_figure(map_, tr("Location map"), width, height, box)
