"""Adding, editing, deleting and importing slopes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

from slopedesk.desk import records
from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.imports import Imported, unrounded
from slopedesk.desk.kinds.maps import outline_address, outline_values
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.files.batches import read_each
from slopedesk.files.gis.formats import GisOptions, is_vector
from slopedesk.files.slopes import read_slopes
from slopedesk.files.tables import AS_FOUND, ReadOptions
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.geometry import Outline
from slopedesk.model.lookalikes import code_warnings
from slopedesk.model.names import identity
from slopedesk.model.slope import Slope
from slopedesk.model.swapped import swap_warnings
from slopedesk.register import drafts
from slopedesk.register.changes import Change, Outcome
from slopedesk.register.revisions import SPELLING
from slopedesk.register.store import Register

if TYPE_CHECKING:
    from slopedesk.files.gis.reading import Located


def add_slope(desk: Desk, slope: Slope) -> None:
    """Add one slope. It refuses a code that is in use, or that a slope gave up for another."""
    with desk.change(msg("Add slope")) as change:
        _refuse_if_taken(desk, slope)
        _refuse_if_retired(desk, slope.code)
        change.put(records.slope_address(slope.code), records.slope_values(slope))


def edit_slope(desk: Desk, code: str, /, **fields: Any) -> None:
    """Change some of a `Slope`'s fields, as in `name="北沢"`. Its `code` can change only until it is rated."""
    with desk.change(msg("Edit slope")) as change:
        old = desk.survey.dossier(code).slope
        new = replace(old, **fields)
        if new.key != old.key:
            _recode(desk, change, old, new)
        else:
            cleared = dict.fromkeys(records.slope_values(old))
            change.put(records.slope_address(code), cleared | records.slope_values(new))


def delete_slopes(desk: Desk, codes: Iterable[str]) -> None:
    """Delete slopes with their ratings, photos and studies. History keeps all of it, and Undo brings it back."""
    with desk.change(msg("Delete slopes")) as change:
        for code in codes:
            change.delete(records.slope_address(desk.survey.dossier(code).slope.code))


def put_slopes(desk: Desk, slopes: Sequence[Slope], progress: Progress = unwatched) -> Imported:
    """Add the slopes that are new and update the others. A blank field leaves what the register has."""
    outcomes = []
    with desk.change(msg("Import slopes")) as change:
        warnings = _warnings(desk, slopes)
        for done, slope in enumerate(slopes):
            progress(done, len(slopes))
            outcomes.append(_put(desk, change, slope))
    return Imported.named((slope.code for slope in slopes), outcomes).noting(warnings)


def import_slopes(
    desk: Desk,
    paths: Iterable[PathLike],
    progress: Progress = unwatched,
    options: GisOptions | None = None,
    reading: ReadOptions = AS_FOUND,
) -> Imported:
    """Add or update slopes from tables and map files, in order: all of them or none. Returns the counts.

    A blank cell leaves what the register has. `options` are for map files, and `reading` for tables.
    """
    files, options = [Path(path) for path in paths], options or GisOptions()
    if options.code_column and options.prefix is not None:
        raise UserError(msg("Either take the codes from a column or have them numbered, not both."))
    if not any(map(is_vector, files)):
        if options != GisOptions():
            raise UserError(msg("These options are only for GeoJSON, GeoPackage and Shapefile."))
        tables = read_each(files, lambda file: read_slopes(file, reading))
        return put_slopes(desk, [slope for table in tables for slope in table], progress)
    if reading != AS_FOUND:
        raise UserError(msg("Sheets, encodings and columns are chosen for tables only. Import the map files apart."))
    with desk.change(msg("Import slopes")) as change:
        found, notes = _read_located(files, options, _unused_codes(desk, options.prefix or ""), progress)
        notes += _warnings(desk, [versions[-1].slope for versions in found])
        outcomes = []
        for done, versions in enumerate(found):
            progress(done, len(found))
            outcomes.append(_put_located(desk, change, versions))
    return Imported.named((versions[0].slope.code for versions in found), outcomes).noting(notes)


def _warnings(desk: Desk, slopes: Sequence[Slope]) -> list[Message]:
    known = [dossier.slope for dossier in desk.survey.dossiers.values()]
    return swap_warnings(slopes, known) + code_warnings((each.code for each in slopes), (each.code for each in known))


def _read_located(
    files: Sequence[Path], options: GisOptions, new_codes: Iterator[str], progress: Progress
) -> tuple[list[list["Located"]], list[Message]]:
    """For each slope, what each file says of it."""
    from slopedesk.files.gis.reading import Located, read_located

    by_key: dict[str, list[Located]] = {}
    notes: list[Message] = []
    for file in files:
        progress(0, 0)
        found, more = (
            read_located(file, options, new_codes, progress)
            if is_vector(file)
            else (map(Located, read_slopes(file)), [])
        )
        notes += more
        for located in found:
            by_key.setdefault(located.slope.key, []).append(located)
    return list(by_key.values()), notes


def _put(desk: Desk, change: Change, slope: Slope) -> Outcome:
    _refuse_if_retired(desk, slope.code)
    given = {name: value for name, value in records.slope_values(slope).items() if value is not None}
    known = desk.survey.dossiers.get(slope.key)
    return change.put(records.slope_address(slope.code), unrounded(given, known and records.slope_values(known.slope)))


def _put_located(desk: Desk, change: Change, versions: Sequence["Located"]) -> Outcome:
    """Later files overrule earlier ones, but areas from one join lines from another, as Shapefiles keep them apart.

    An outline gives its slope a position only if the slope has none.
    """
    slope = versions[0].slope
    for later in (each.slope for each in versions[1:]):
        given = {name: value for name, value in vars(later).items() if value not in (None, "") and value is not False}
        given["attributes"] = {**slope.attributes, **later.attributes}
        slope = replace(slope, **given)
    inside = next((each.inside for each in versions if each.inside), None)
    if inside and slope.latitude is None:
        known = desk.register.state(records.slope_address(slope.code))
        if not (known.is_present and known.values.get("latitude") is not None):
            slope = replace(slope, longitude=inside[0], latitude=inside[1])
    outcome = _put(desk, change, slope)
    if outlines := [each.outline for each in reversed(versions) if each.outline]:
        areas = next((each.areas for each in outlines if each.areas), ())
        lines = next((each.lines for each in outlines if each.lines), ())
        if change.put(outline_address(slope.code), outline_values(Outline(areas, lines))) != "unchanged":
            return "added" if outcome == "added" else "changed"
    return outcome


def _unused_codes(desk: Desk, prefix: str) -> Iterator[str]:
    """Codes that no slope has or has had, so that numbering overwrites nothing."""
    codes = (f"{prefix}{number:03}" for number in count(1))
    return (code for code in codes if not desk.register.state(records.slope_address(code)).heads)


def present_code(register: Register, code: str) -> str | None:
    """The code that a slope has now, after any number of changes, or None if it has been deleted."""
    seen = set()
    while identity(code) not in seen:
        seen.add(identity(code))
        state = register.state(records.slope_address(code))
        if state.is_present:
            return str(state.values[SPELLING])
        code = state.values.get(records.RECODED_TO, code)
    return None


def move_dependants(change: Change, old_key: str, new_key: str) -> None:
    """Write what one slope owns under another. The caller deletes the first."""
    register = change.register
    for address in register.dependants(old_key):
        state, target = register.state(address), address._replace(slope=new_key)
        there = register.state(target)
        # What was moved earlier, and not touched since, is one of the record's own past states.
        lineage = register.lineage(address)
        past = (lineage.up_to([revision.id]).state().values for revision in lineage.revisions)
        if state.disputes or (there.is_present and there.values not in (state.values, *past)):
            raise UserError(
                msg("That would overwrite a rating or a study, or one side of a conflict. Keep both slopes.")
            )
        change.put(target, dict.fromkeys(there.values) | dict(state.values))
    drafts.copy_to_slope(register, old_key, new_key)


def _refuse_if_taken(desk: Desk, slope: Slope) -> None:
    if taken := desk.survey.dossiers.get(slope.key):
        raise UserError(msg("The register already has a slope {code}. Choose another code.", code=taken.slope.code))


def _refuse_if_retired(desk: Desk, code: str, going_back_from: Slope | None = None) -> None:
    """Other files may still know another slope by this code, and a merge would put their ratings on the wrong one."""
    state = desk.register.state(records.slope_address(code))
    successor = state.values.get(records.RECODED_TO)
    if state.is_present or (going_back_from and successor and identity(successor) == going_back_from.key):
        return
    if successor or (going_back_from and state.heads):
        raise UserError(
            msg(
                "{code} has been another slope's code, and other files may still use it so. Choose a new code.",
                code=code,
            )
        )


def _recode(desk: Desk, change: Change, old: Slope, new: Slope) -> None:
    """The code is a slope's identity, so its records are written anew and the old ones deleted."""
    _refuse_if_taken(desk, new)
    _refuse_if_retired(desk, new.code, going_back_from=old)
    dossier = desk.survey.dossiers[old.key]
    if dossier.kartes or dossier.conflicts:
        raise UserError(
            msg(
                "{code} has ratings or conflicts, which other files match by that code, so it cannot change.",
                code=old.code,
            )
        )
    change.put(records.slope_address(new.code), records.slope_values(new))
    move_dependants(change, old.key, new.key)
    change.delete(records.slope_address(old.code), {records.RECODED_TO: new.code})
