"""Changing what the map shows: where slopes are, their outlines, and the backgrounds."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from slopedesk.desk import records
from slopedesk.desk.desk import Desk, PathLike, Tally
from slopedesk.desk.kinds.maps import BACKGROUND, OUTLINE, background_address, background_values, outline_address
from slopedesk.desk.survey import Survey
from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.files.gis.formats import MOST_BACKGROUND_MB
from slopedesk.files.input import read_bytes
from slopedesk.messages import UserError, msg
from slopedesk.model.geometry import Background
from slopedesk.model.names import identity, natural_order


def place_slope(desk: Desk, code: str, latitude: float, longitude: float) -> None:
    """Give a slope its position. Its outline stays where it is."""
    with desk.change(msg("Place slope")) as change:
        slope = replace(desk.survey.dossier(code).slope, latitude=latitude, longitude=longitude)
        position = records.with_decimals({"latitude": slope.latitude, "longitude": slope.longitude})
        change.put(records.slope_address(code), position)


def remove_outlines(desk: Desk, codes: Iterable[str]) -> int:
    """Returns how many of these slopes had one."""
    with desk.change(msg("Remove outlines")) as change:
        drawn = {dossier.slope.key for dossier in map(desk.survey.dossier, codes) if dossier.of(OUTLINE)}
        for key in drawn:
            change.delete(outline_address(key))
    return len(drawn)


def import_backgrounds(
    desk: Desk,
    paths: Iterable[PathLike],
    progress: Progress = unwatched,
    *,
    credit: str | None = None,
    synthetic: bool = False,
) -> Tally:
    """Keep GeoTIFF or MBTiles files in the register. `credit` is printed on maps, in place of what a file states."""
    from slopedesk.files.gis.rasters import background_of

    files, outcomes = [Path(path) for path in paths], []
    with desk.change(msg("Add background")) as change:
        for done, file in enumerate(files):
            progress(done, len(files))
            data = _read(file)
            found = background_of(data, desk.register.add_blob(data), file.name)
            found = desk.survey.of(BACKGROUND).get(found.digest, replace(found, synthetic=synthetic))
            found = found if credit is None else replace(found, credit=credit.strip())
            outcomes.append(change.put(background_address(found.digest), background_values(found)))
        progress(len(files), len(files))
    return Tally.of(outcomes)


def credit_background(desk: Desk, background: Background, credit: str) -> None:
    with desk.change(msg("Credit background")) as change:
        change.put(background_address(_present(desk, background).digest), {"credit": credit.strip() or None})


def remove_background(desk: Desk, background: Background) -> None:
    with desk.change(msg("Remove background")) as change:
        change.delete(background_address(background.digest))


def backgrounds(survey: Survey) -> list[Background]:
    """As they are drawn: the widest first, so that a detailed sheet lies over a regional one."""

    def order(each: Background) -> tuple[float, object]:
        west, south, east, north = each.box
        return (west - east) * (north - south), natural_order(each.name)

    return sorted(survey.of(BACKGROUND).values(), key=order)


def backgrounds_table(kept: Iterable[Background]) -> Table:
    rows = [[Cell(each.name), Cell(BACKGROUND.text("box", each.box)), Cell(credit_text(each))] for each in kept]
    return Table([Column(tr("File")), Column(tr("Extent")), Column(tr("Credit"))], rows)


def credit_text(background: Background) -> str:
    return tr("Synthetic terrain") if background.synthetic else background.credit


def backgrounds_named(survey: Survey, name: str) -> list[Background]:
    if found := [each for each in backgrounds(survey) if identity(each.name) == identity(name)]:
        return found
    raise _no_such_background(name)


def _present(desk: Desk, background: Background) -> Background:
    if background.digest not in desk.survey.of(BACKGROUND):
        raise _no_such_background(background.name)
    return background


def _no_such_background(name: str) -> UserError:
    return UserError(msg("The register has no background {name}. Check the name.", name=name))


def _read(file: Path) -> bytes:
    if file.is_file() and file.stat().st_size > MOST_BACKGROUND_MB * 1_000_000:
        raise UserError(
            msg(
                "{path} is larger than {limit} MB. Crop it to the survey, or save it with JPEG compression.",
                path=file,
                limit=MOST_BACKGROUND_MB,
            )
        )
    return read_bytes(file)
