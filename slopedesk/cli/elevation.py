"""Commands for elevation files."""

import json
import math
from pathlib import Path

import click

from slopedesk.cli.framework import PATH, answer, files_argument, open_desk, option, root
from slopedesk.display.language import language, say, tr
from slopedesk.messages import UserError, msg


@root.command("dem", about=msg("Show what elevation files hold, on their own grid."))
@files_argument()
def dem(files: tuple[Path, ...]) -> None:
    from slopedesk.desk.maps.elevations import summary_of

    summary = summary_of(files)
    answer(summary.data, *summary.blocks)


@root.command("section", about=msg("Cut a section through elevation files, or those that a register keeps."))
@click.argument("files", metavar="[FILE]...", nargs=-1, type=PATH)
@option("--line", required=True, metavar='"X,Y X,Y ..."', about=msg("The line's corners, east first, in metres."))
@option("--degrees", is_flag=True, about=msg("The corners are longitude and latitude."))
@option("--register", type=PATH, metavar="REGISTER", about=msg("The register to draw on, or to keep the profile in."))
@option("--slope", "code", metavar="CODE", about=msg("Keep the section as this slope's long profile."))
@option("--ground", is_flag=True, about=msg("Print the section as the ground of a rock-paths study file."))
@option("-o", "--output", type=PATH, metavar="TABLE", about=msg("Also write the points to this CSV or Excel file."))
def section(
    *,
    files: tuple[Path, ...],
    line: str,
    degrees: bool,
    register: Path | None,
    code: str | None,
    ground: bool,
    output: Path | None,
) -> None:
    from slopedesk.desk.maps import elevations
    from slopedesk.desk.profiles import put_profiles
    from slopedesk.display.blocks import Cell, Column, Table
    from slopedesk.display.numbers import fixed
    from slopedesk.files.profiles import write_profiles
    from slopedesk.model.profile import DISTANCE, ELEVATION, Profile

    corners, desk = _corners(line), open_desk(register) if register else None
    if desk and not files:
        found = elevations.section_of_register(desk, corners, in_degrees=degrees)
    elif files and (desk or not code):
        found = elevations.section_of_files(files, corners, in_degrees=degrees)
    else:
        raise UserError(msg("Name elevation files or --register. --slope needs --register."))
    said = [tr("Section through {name}.", name=found.grid.name), *map(say, found.grid.notes)]
    if output:
        rows = write_profiles(output, {code or output.stem: Profile(found.points)}, language())
        said.append(tr("Wrote {path} ({count} {count:row|rows}).", path=output, count=rows))
    if desk and code:
        said.append(put_profiles(desk, {code: Profile(found.points)}).text())
    data = {"dem": found.grid.name, "points": found.points, "warnings": found.grid.notes}
    if ground:
        answer(data, f"ground = {json.dumps(found.points)}")
    else:
        cells = [[Cell(fixed(value, 2)) for value in point] for point in found.points]
        answer(data, Table([Column(say(each), numeric=True) for each in (DISTANCE, ELEVATION)], cells), *said)


def _corners(line: str) -> list[tuple[float, float]]:
    refusal = UserError(msg("“{value}” is not a line. Give two or more corners, as in “0,10 250,-40”.", value=line))
    try:
        corners = [(float(x), float(y)) for x, y in (corner.split(",") for corner in line.split())]
    except ValueError as error:
        raise refusal from error
    if len(corners) < 2 or not all(math.isfinite(x + y) for x, y in corners):
        raise refusal
    return corners
