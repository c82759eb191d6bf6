"""The slope report: for each slope its identity, map, photos, kartes and risk, after a summary if there are several."""

import math
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from reportlab.platypus import CondPageBreak, Flowable

from slopedesk.desk.bulk import collector_narrowed
from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.maps.mapping import is_on_map, slopes_map
from slopedesk.desk.overview import overview, overview_notes
from slopedesk.desk.priorities.by_hazard import hazard_blocks
from slopedesk.desk.rainfall_chart import bare_chart
from slopedesk.desk.study_appraisal import appraise
from slopedesk.desk.study_list import study_name
from slopedesk.desk.study_notes import study_notes
from slopedesk.desk.survey import Dossier
from slopedesk.desk.team.agreement import agreement
from slopedesk.desk.validating import slope_validation_blocks
from slopedesk.display.agreement import survey_blocks
from slopedesk.display.blocks import Block, Heading, Note, facts
from slopedesk.display.language import explain, speaking, tr
from slopedesk.display.maps.layers import Map
from slopedesk.display.slope import slope_facts, slope_title
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError, msg
from slopedesk.reports.document import WIDTH, Chapter, write_pdf
from slopedesk.reports.flowables import flowables, grid, heading
from slopedesk.reports.karte_pages import karte_pages, passage
from slopedesk.reports.map_pages import location_figure, overview_map
from slopedesk.reports.photo_pages import lead_photo, photo_pages
from slopedesk.reports.tables import table
from slopedesk.studies import study_of

_FIGURE_WIDTH = 0.52 * WIDTH
_MAP_BESIDE_PHOTO, _PHOTO_BESIDE_MAP = 0.28 * WIDTH, 0.39 * WIDTH
_GAP = 6
_LOCATION_HEIGHT, _OVERVIEW_HEIGHT = 160, 250
_TALLEST_BESIDE_PHOTO = 340
_ROOM_FOR_RISK = 260  # the risk by hazard belongs on the page of the first study's headline figures


@collector_narrowed()
def write_slope_report(
    desk: Desk,
    path: PathLike,
    codes: Iterable[str] | None = None,
    language: str | None = None,
    progress: Progress = unwatched,
) -> int:
    """Print the slopes with these codes, or all of them. Returns the number of pages."""
    survey = desk.survey
    chosen = survey.dossiers.values() if codes is None else map(survey.dossier, codes)
    dossiers = list({dossier.slope.key: dossier for dossier in chosen}.values())
    if not dossiers:
        raise UserError(msg("There are no slopes to print. Add or import some first."))
    with speaking(language):
        surroundings = slopes_map(desk, survey.dossiers.values())
        chapters = [
            Chapter(slope_title(dossier.slope), partial(_slope, desk, dossier, surroundings), dossier.slope.synthetic)
            for dossier in dossiers
        ]
        if len(dossiers) > 1:
            synthetic = any(chapter.synthetic for chapter in chapters)
            chapters.insert(0, Chapter(tr("Summary"), partial(_summary, desk, dossiers), synthetic))
        return write_pdf(Path(path), tr("Slope report: {name}", name=desk.path.stem), chapters, progress)


def _summary(desk: Desk, dossiers: Sequence[Dossier]) -> list[Flowable]:
    survey = desk.survey
    blocks: list[Block] = [overview(survey, dossiers), *overview_notes(dossiers)]
    if len(dossiers) == len(survey.dossiers):
        for form in survey.forms_in_use:
            if sum(len(karte.counted) > 1 for karte in survey.kartes(form.id)) > 1:
                blocks += survey_blocks(agreement(survey, form.id))
    return [*overview_map(desk, dossiers, _OVERVIEW_HEIGHT), *flowables(blocks)]


def _slope(desk: Desk, dossier: Dossier, surroundings: Map) -> list[Flowable]:
    flow = _identity(desk, dossier, surroundings)
    if desk.survey.has_conflict(dossier):
        warning = tr("This slope has conflicts that nobody has settled. Some of these values are one side's only.")
        flow += flowables([Note(warning, warning=True)])
    if not dossier.kartes:
        flow += flowables([Note(tr("Nobody has rated this slope yet."))])
    for karte in dossier.kartes.values():
        flow += karte_pages(karte)
    flow += flowables(slope_validation_blocks(dossier))
    if dossier.slope.notes:
        flow += passage(heading(tr("Notes")), dossier.slope.notes)
    if risks := _risks(desk, dossier):
        flow += [CondPageBreak(_ROOM_FOR_RISK), *flowables(risks)]
    return flow + photo_pages(desk, dossier)


def _identity(desk: Desk, dossier: Dossier, surroundings: Map) -> list[Flowable]:
    """The facts go beside the map and the photo if they fit. A table inside another cannot flow onto the next page."""
    identity, has_both = facts(slope_facts(dossier.slope)), dossier.photos and is_on_map(dossier)
    figures: list[Any] = []
    widths = []
    if is_on_map(dossier):
        widths.append(_MAP_BESIDE_PHOTO if has_both else _FIGURE_WIDTH)
        figures.append(location_figure(surroundings, dossier, widths[-1] - _GAP * bool(has_both), _LOCATION_HEIGHT))
    if dossier.photos:
        widths.append(_PHOTO_BESIDE_MAP if has_both else _FIGURE_WIDTH)
        figures.append(lead_photo(desk, dossier, widths[-1]))
    if not figures:
        return [table(identity, WIDTH)]
    everywhere = (0, 0), (-1, -1)
    commands = [("VALIGN", *everywhere, "TOP"), ("LEFTPADDING", *everywhere, 0), ("RIGHTPADDING", *everywhere, 0)]
    beside = table(identity, WIDTH - sum(widths) - _GAP)
    if beside.wrap(WIDTH, math.inf)[1] > _TALLEST_BESIDE_PHOTO:
        return [grid([figures], widths, commands), table(identity, WIDTH)]
    return [grid([[beside, *figures]], [WIDTH - sum(widths), *widths], commands)]


def _risks(desk: Desk, dossier: Dossier) -> list[Block]:
    blocks = hazard_blocks(desk, desk.survey, dossier)
    charted = set()
    for saved in dossier.studies:
        kind, name = study_of(saved.kind).title, study_name(desk.survey, saved)
        title = Heading(tr("{place}: {problem}", place=kind, problem=name))
        try:
            headline, *rest = appraise(desk, dossier, saved).blocks()
        except UserError as error:
            blocks += [title, Note(tr("No risk can be given. {reason}", reason=explain(error)), warning=True)]
        else:
            blocks += [title, headline, *study_notes(desk.survey, dossier, saved), *rest]
            charted.add(saved.name)
    for form_id, karte in dossier.kartes.items():
        if form_id not in charted and karte.form.rain_index and karte.score is not None:
            blocks += [
                Heading(tr("Critical rainfall: {form}", form=karte.form.title)),
                bare_chart(desk, dossier, karte.form),
            ]
    return blocks
