"""Commands that bring files in and write them out."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from slopedesk.cli.framework import (
    PATH,
    answer,
    answer_pages,
    answer_rows,
    files_argument,
    form_option,
    open_desk,
    option,
    pdf_option,
    register_argument,
    root,
)
from slopedesk.files.delimited import ENCODINGS
from slopedesk.messages import UserError, msg

if TYPE_CHECKING:
    from slopedesk.desk.desk import Desk
    from slopedesk.desk.imports import Imported
    from slopedesk.files.tables import ReadOptions

_system_option = option(
    "--crs", "system", metavar="SYSTEM", about=msg("A map file's coordinates, such as latlon, IX or tokyo:IX.")
)


def table_options(command: Callable[..., None]) -> Callable[..., None]:
    """The options of a command that imports tables."""
    dry_run = option("--dry-run", is_flag=True, about=msg("Say what would change, and write nothing."))
    return reading_options(dry_run(command))


def reading_options(command: Callable[..., None]) -> Callable[..., None]:
    for add in (
        option("--header-row", "header_line", type=click.IntRange(1), metavar="N", about=msg("The header's line.")),
        option(
            "--encoding",
            type=click.Choice(ENCODINGS, case_sensitive=False),
            about=msg("A text file's encoding, such as cp932 or euc-jp."),
        ),
        option("--sheet", metavar="NAME", about=msg("Read only this sheet of a workbook.")),
        option(
            "--column",
            "columns",
            metavar="FIELD=HEADER",
            multiple=True,
            about=msg("Take a field from this column, as in code=event_id. Can be repeated."),
        ),
    ):
        command = add(command)
    return command


@root.group("import", about=msg("Bring slopes, ratings, photos or rain into a register."))
def import_() -> None:
    pass


@import_.command("slopes", about=msg("Add or update slopes from tables, GeoJSON, GeoPackage or Shapefile."))
@register_argument()
@files_argument()
@option("--code-column", metavar="NAME", about=msg("The column of a map file that holds the codes."))
@option("--number", "prefix", metavar="PREFIX", about=msg("Give each feature a new code: this and a number."))
@_system_option
@option("--swap-axes", is_flag=True, about=msg("The file has north first (X north, Y east)"))
@table_options
def import_slopes(register: Path, files: tuple[Path, ...], dry_run: bool, **options: Any) -> None:
    from slopedesk import desk
    from slopedesk.files.gis.formats import GisOptions

    reading = read_options(options)
    run_import(
        register, dry_run, partial(desk.import_slopes, paths=files, options=GisOptions(**options), reading=reading)
    )


@import_.command("ratings", about=msg("Add or update ratings from tables: code, rater, then the items."))
@register_argument()
@files_argument()
@form_option()
@option("--marks", type=click.Choice(["positions", "points"]), about=msg("What the numbers in the item columns are."))
@table_options
def import_ratings(register: Path, files: tuple[Path, ...], dry_run: bool, **options: Any) -> None:
    from slopedesk import desk

    reading = read_options(options)
    run_import(register, dry_run, partial(desk.import_ratings, paths=files, reading=reading, **options))


@root.group(about=msg("Write slopes or ratings to a file, whose extension picks the format."))
def export() -> None:
    pass


@export.command("slopes", about=msg("Write every slope, with its scores and risk."))
@register_argument()
@click.argument("file", type=PATH)
@_system_option
def export_slopes(register: Path, file: Path, system: str | None) -> None:
    from slopedesk import desk

    answer_rows(file, desk.export_slopes(open_desk(register).survey, file, system))


@export.command("ratings", about=msg("Write the ratings on one form."))
@register_argument()
@click.argument("file", type=PATH)
@option("--form", "form_id", metavar="ID", about=msg("The form's id, if several are in use."))
def export_ratings(register: Path, file: Path, form_id: str | None) -> None:
    from slopedesk import desk

    answer_rows(file, desk.export_ratings(open_desk(register).survey, file, form_id))


@export.command("template", about=msg("Write a workbook to rate in, with drop-down lists."))
@register_argument()
@click.argument("file", type=PATH)
@form_option()
@option("--rater", metavar="NAME", default="", about=msg("Fill in this rater, and list the slopes assigned to them."))
def export_template(register: Path, file: Path, form_id: str, rater: str) -> None:
    from slopedesk.desk.ratings import write_rating_template

    answer_rows(file, write_rating_template(open_desk(register).survey, file, form_id, rater))


@root.command(about=msg("Print the slope report as PDF."))
@register_argument()
@pdf_option()
@option("--slope", "codes", metavar="CODE", multiple=True, about=msg("Print only this slope. Can be repeated."))
def report(register: Path, output: Path, codes: tuple[str, ...]) -> None:
    from slopedesk.reports import write_slope_report

    pages = write_slope_report(open_desk(register), output, codes or None)
    answer_pages(output, pages)


def read_options(options: dict[str, Any]) -> "ReadOptions":
    """Takes the options of `reading_options` out of `options`."""
    from slopedesk.files.tables import ReadOptions

    columns: dict[str, str] = {}
    for pair in options.pop("columns"):
        field, _, header = (part.strip() for part in pair.partition("="))
        if not (field and header) or columns.setdefault(field, header) != header:
            raise UserError(msg("--column {value}: give each field once, as in code=event_id.", value=pair))
    sheet, encoding, line = (options.pop(name) for name in ("sheet", "encoding", "header_line"))
    return ReadOptions(sheet or "", encoding or "", line, tuple(columns.items()))


def run_import(register: Path, dry_run: bool, work: Callable[["Desk"], "Imported"]) -> None:
    from slopedesk.desk.imports import rehearse

    desk = open_desk(register)
    done = rehearse(desk, work) if dry_run else work(desk)
    data = {"added": done.added, "changed": done.changed, "unchanged": done.unchanged}
    more = {"notes": done.notes, "dry_run": dry_run, "changes": done.changes if dry_run else ()}
    answer(data | {name: value for name, value in more.items() if value}, done.forecast() if dry_run else done.text())
