"""Exporting slopes and ratings as files that import back unchanged."""

from pathlib import Path

from slopedesk.desk.desk import PathLike
from slopedesk.desk.kinds.maps import OUTLINE
from slopedesk.desk.overview import caveats, status
from slopedesk.desk.refusals import refuse_disputed
from slopedesk.desk.staleness import slope_risk
from slopedesk.desk.survey import Survey
from slopedesk.display.language import language, listed, say, tr
from slopedesk.files.gis.formats import is_vector
from slopedesk.files.ratings import write_ratings
from slopedesk.files.slopes import write_slopes
from slopedesk.messages import UserError, msg


def export_slopes(survey: Survey, path: PathLike, system: str | None = None) -> int:
    """Write every slope with its scores and risk, as a table or a map file by the extension. Returns how many.

    A map file has the outlines too, in degrees or in the coordinate `system` named, such as `IX`.
    """
    if system and not is_vector(Path(path)):
        raise UserError(msg("These options are only for GeoJSON, GeoPackage and Shapefile."))
    dossiers = list(survey.dossiers.values())
    extra: dict[str, list[float | str | None]] = {}
    for form in survey.forms_in_use:
        kartes, title = [dossier.kartes.get(form.id) for dossier in dossiers], say(form.title)
        extra[f"{title} {tr('Score')}"] = [karte.score if karte else None for karte in kartes]
        extra[f"{title} {tr('Raters')}"] = [len(karte.counted) if karte else None for karte in kartes]
        extra[f"{title} {tr('Agreement C')}"] = [karte.agreement if karte else None for karte in kartes]
    risks = [slope_risk(survey, dossier) for dossier in dossiers]
    extra[tr("Risk ({unit}/year)", unit=tr("yen"))] = [risk.annual_risk for risk in risks]
    extra[tr("Status")] = [listed([*status(survey, dossier), *caveats(dossier)]) for dossier in dossiers]
    slopes = [dossier.slope for dossier in dossiers]
    if is_vector(Path(path)):
        from slopedesk.files.gis.writing import write_located

        outlines = [next(iter(dossier.of(OUTLINE)), None) for dossier in dossiers]
        write_located(Path(path), slopes, outlines, system or "latlon", language(), extra)
    else:
        write_slopes(Path(path), slopes, language(), extra)
    return len(dossiers)


def export_ratings(survey: Survey, path: PathLike, form_id: str | None = None) -> int:
    """Write the ratings on one form, which need not be named if only one is in use. Returns how many."""
    if form_id is None:
        if len(survey.forms_in_use) > 1:
            ids = [form.id for form in survey.forms_in_use]
            raise UserError(msg("The ratings are on several forms. Name one with --form: {ids}.", ids=ids))
        form_id = next((form.id for form in survey.forms_in_use), None)
    kartes = survey.kartes(survey.form(form_id).id) if form_id else []
    refuse_disputed([karte.code for karte in kartes if survey.dossier(karte.code).conflicts])
    ratings = [
        rating for dossier in survey.dossiers.values() for rating in dossier.ratings if rating.form.id == form_id
    ]
    if not ratings:
        raise UserError(msg("There are no such ratings to export."))
    write_ratings(Path(path), ratings, language())
    return len(ratings)
