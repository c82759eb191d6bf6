"""Adding the slopes that a study has found to the register."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from slopedesk.desk import records
from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.maps import OUTLINE, outline_address, outline_values
from slopedesk.desk.numbering import numbered
from slopedesk.desk.study_running import Appraisal
from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.display.language import tr
from slopedesk.files.study_file import read_study_file
from slopedesk.messages import UserError, msg
from slopedesk.model.geometry import Outline
from slopedesk.model.map_layers import FoundSlope
from slopedesk.model.names import identity
from slopedesk.model.slope import Slope
from slopedesk.studies import study_of

_SAME_PLACE_DECIMALS = 6  # about 10 cm
_FINDS_NONE = msg("This kind of study finds no slopes.")


@dataclass(frozen=True)
class Proposal:
    """`known_as` is the code of the slope that already has its position or its outline."""

    slope: Slope
    outline: Outline | None
    known_as: str = ""


def register_for_slopes(path: Path, register: Path | None) -> Path:
    """Where a study file's slopes would go. It refuses before anything is run."""
    file = read_study_file(path)
    if study_of(file.kind).slopes is None:
        raise UserError(_FINDS_NONE)
    if (named := register or file.register) is None:
        raise UserError(msg("This needs a register. Name one in the file, or with --register."))
    return named


def proposals(desk: Desk, appraisal: Appraisal) -> list[Proposal]:
    """What adding the study's slopes would do, under the codes that they would get."""
    if appraisal.study.slopes is None:
        raise UserError(_FINDS_NONE)
    found = appraisal.study.slopes(appraisal.inputs, appraisal.result)
    return _settled(desk, [_in_degrees(each, appraisal.is_synthetic) for each in found])


def add_proposed(desk: Desk, chosen: Sequence[Proposal]) -> list[str]:
    """One change, which leaves every slope that is there as it is. Returns the new codes."""
    with desk.change(msg("Add slopes from a study")) as change:
        new = [each for each in _settled(desk, chosen) if not each.known_as]
        for each in new:
            change.put(records.slope_address(each.slope.code), records.slope_values(each.slope))
            if each.outline:
                change.put(outline_address(each.slope.code), outline_values(each.outline))
    return [each.slope.code for each in new]


def added_text(codes: Collection[str]) -> str:
    return tr("Added {count} {count:slope|slopes} to the register.", count=len(codes))


def proposals_table(offered: Sequence[Proposal]) -> Table:
    rows = [
        [
            Cell(each.known_as or each.slope.code),
            Cell(each.slope.name),
            Cell(tr("already in the register"), tone="muted") if each.known_as else Cell(tr("new"), tone="strong"),
            Cell(each.slope.notes),
        ]
        for each in offered
    ]
    return Table([Column(title) for title in (tr("Code"), tr("Name"), tr("State"), tr("Notes"))], rows)


def _settled(desk: Desk, offered: Sequence[Proposal]) -> list[Proposal]:
    """A code that any slope has, or has had, gets a number after it."""
    known = {
        mark: dossier.slope.code
        for dossier in desk.survey.dossiers.values()
        for mark in _marks(dossier.slope, *dossier.of(OUTLINE))
    }
    settled, taken = [], set[str]()
    for each in offered:
        marks = _marks(each.slope, each.outline)
        if known_as := next((known[mark] for mark in marks if mark in known), ""):
            settled.append(replace(each, known_as=known_as))
            continue
        codes = numbered(each.slope.code)
        unused = (code for code in codes if not desk.register.state(records.slope_address(code)).heads)
        code = next(code for code in unused if identity(code) not in taken)
        taken.add(identity(code))
        known |= dict.fromkeys(marks, code)
        settled.append(Proposal(replace(each.slope, code=code), each.outline))
    return settled


def _marks(slope: Slope, *outlines: Outline | None) -> list[object]:
    degrees = [round(each, _SAME_PLACE_DECIMALS) for each in (slope.longitude, slope.latitude) if each is not None]
    return [mark for mark in (*outlines, tuple(degrees)) if mark]


def _in_degrees(found: FoundSlope, synthetic: bool) -> Proposal:
    import shapely

    from slopedesk.files.gis.transforming import system_stated, to_degrees

    if (system := system_stated(found.system)) is None:
        raise UserError(msg("The study has no coordinate system, so its slopes cannot be placed. Give it one."))
    point, shape = to_degrees([shapely.Point(found.position), found.outline], system, swap_axes=False)
    ((longitude, latitude),) = shapely.get_coordinates(point).tolist()
    slope = Slope(
        found.code,
        found.name,
        found.kind,
        latitude=latitude,
        longitude=longitude,
        notes=found.notes,
        synthetic=synthetic,
    )
    parts = [part for part in shapely.get_parts(shape) if not part.is_empty]
    areas = [tuple(ring.coords for ring in shapely.get_rings(part)) for part in parts if part.geom_type == "Polygon"]
    lines = [part.coords for part in parts if part.geom_type == "LineString"]
    return Proposal(slope, Outline(tuple(areas), tuple(lines)) if areas or lines else None)
