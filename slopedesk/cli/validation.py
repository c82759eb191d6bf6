"""Commands for validation: movements, profiles, score bands and the figures."""

from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from slopedesk.cli.framework import (
    PATH,
    Decorator,
    answer,
    answer_rows,
    files_argument,
    form_option,
    open_desk,
    option,
    output_option,
    register_argument,
    root,
    written,
)
from slopedesk.cli.transferring import export, import_, read_options, reading_options, run_import, table_options
from slopedesk.display.language import tr
from slopedesk.messages import UserError, msg

if TYPE_CHECKING:
    from slopedesk.model.validation import Band, Spread, Validation


def _replace_option() -> Decorator:
    return option("--replace", is_flag=True, about=msg("Replace what is recorded for these slopes."))


@root.command(about=msg("Record that slopes moved, that they were checked and had not, or that it is unknown."))
@register_argument()
@click.argument("status", type=click.Choice(["moved", "not-moved", "unknown"]))
@click.argument("codes", metavar="[CODE]...", nargs=-1)
@option("--date", default="", metavar="DATE", about=msg("The day, month or year of the movement or the check."))
@option("--trigger", default="", metavar="WORD", about=msg("rain, snowmelt, earthquake, or a word of your own."))
@option("--note", default="", metavar="TEXT", about=msg("What was seen, or where it is recorded."))
@option("--rest", is_flag=True, about=msg("With not-moved: every slope that has no record."))
@option("--form", "form_id", metavar="ID", about=msg("With --rest: only the slopes that suit this form."))
@_replace_option()
def movement(
    register: Path,
    status: str,
    codes: tuple[str, ...],
    date: str,
    trigger: str,
    note: str,
    rest: bool,
    form_id: str | None,
    replace: bool,
) -> None:
    from slopedesk.desk import movements
    from slopedesk.desk.desk import Tally
    from slopedesk.model.movement import Finding

    if bool(codes) == rest or (rest and status != "not-moved") or (form_id and not rest):
        raise click.UsageError(tr("Give the slopes' codes, or not-moved with --rest and perhaps --form."))
    if (trigger and status != "moved") or ((date or note) and status == "unknown"):
        raise click.UsageError(tr("Only moved takes a trigger, and unknown takes no date or note."))
    opened = open_desk(register)
    if rest:
        tally = movements.mark_rest_unmoved(opened, form_id, date, note)
    elif status == "unknown":
        cleared = movements.clear_findings(opened, codes)
        tally = Tally(changed=cleared, unchanged=len(codes) - cleared)
    else:
        finding = Finding(status == "moved", date, trigger, note)
        tally = movements.record_findings(opened, {code: [finding] for code in codes}, replace=replace)
    answer(asdict(tally), tally.text())


@import_.command("movements", about=msg("Record which slopes moved, from tables: code, movement, date, trigger, note."))
@register_argument()
@files_argument()
@_replace_option()
@table_options
def import_movements(register: Path, files: tuple[Path, ...], replace: bool, dry_run: bool, **options: Any) -> None:
    from slopedesk import desk

    reading = read_options(options)
    run_import(register, dry_run, partial(desk.import_movements, paths=files, replace=replace, reading=reading))


@import_.command("profiles", about=msg("Keep long profiles with their slopes, from tables of distance and elevation."))
@register_argument()
@files_argument()
@option("--slope", "code", metavar="CODE", about=msg("The slope that the profile belongs to."))
@table_options
def import_profiles(register: Path, files: tuple[Path, ...], code: str | None, dry_run: bool, **options: Any) -> None:
    from slopedesk import desk

    run_import(register, dry_run, partial(desk.import_profiles, paths=files, code=code, reading=read_options(options)))


@export.command("movements", about=msg("Write every slope's record of movement."))
@register_argument()
@click.argument("file", type=PATH)
def export_movements(register: Path, file: Path) -> None:
    from slopedesk.desk import movements

    answer_rows(file, movements.export_movements(open_desk(register).survey, file))


@export.command("profiles", about=msg("Write every long profile."))
@register_argument()
@click.argument("file", type=PATH)
def export_profiles(register: Path, file: Path) -> None:
    from slopedesk.desk import profiles

    answer_rows(file, profiles.export_profiles(open_desk(register).survey, file))


@root.command("remove-profile", about=msg("Remove these slopes' long profiles."))
@register_argument()
@click.argument("codes", metavar="CODE...", nargs=-1, required=True)
def remove_profile(register: Path, codes: tuple[str, ...]) -> None:
    from slopedesk.desk.profiles import remove_profiles

    removed = remove_profiles(open_desk(register), codes)
    answer({"removed": removed}, tr("Profiles removed: {count:,}.", count=removed))


@root.command("toe-ratio", about=msg("Compute the toe gradient ratio from a table of distance and elevation."))
@click.argument("table", type=PATH)
@output_option()
@reading_options
def toe_ratio(table: Path, output: Path | None, **options: Any) -> None:
    from slopedesk.display.profile import profile_cautions, profiles_table
    from slopedesk.files.profiles import read_profiles

    read = read_profiles(table, read_options(options))
    profiles, pages = {code or table.stem: profile for code, profile in read.items()}, None
    if output:
        from slopedesk.reports.validation_report import write_profile_report

        pages = write_profile_report(output, profiles)
    names = "toe_ratio", "toe_gradient", "gradient", "length_m", "drop_m"
    data = [
        {"code": code, **{name: getattr(each, name) for name in names}, "cautions": profile_cautions(each)}
        for code, each in profiles.items()
    ]
    cautions = (f"! {code}: {text}" for code, each in profiles.items() for text in profile_cautions(each))
    answer({"profiles": data}, profiles_table(profiles), *cautions, *written(output, pages))


@root.command(about=msg("Keep the scores at which a form's bands start. With none, go back to the usual bands."))
@register_argument()
@click.argument("scores", metavar="[SCORE]...", nargs=-1)
@form_option()
def bands(register: Path, scores: tuple[str, ...], form_id: str) -> None:
    from slopedesk.desk.validating import set_bands, validation
    from slopedesk.display.validation import band_blocks
    from slopedesk.model.validation import parse_edges

    opened = open_desk(register)
    set_bands(opened, form_id, parse_edges(" ".join(scores)))
    result = validation(opened.survey, form_id)
    answer({"edges": result.edges, "bands": [_band_data(band) for band in result.bands]}, *band_blocks(result))


@root.command(about=msg("Test a form's scores against intuition, and against the slopes that later moved."))
@register_argument()
@form_option()
@option("--trigger", default="", metavar="WORD", about=msg("Count only the movements with this trigger."))
@option("--bands", "scores", default="", metavar="40,60,80", about=msg("Start bands at these scores, this once."))
@output_option()
def validate(register: Path, form_id: str, trigger: str, scores: str, output: Path | None) -> None:
    from slopedesk.desk.validating import validation
    from slopedesk.display.validation import validation_blocks
    from slopedesk.model.validation import parse_edges

    opened, edges, pages = open_desk(register), parse_edges(scores), None
    result = validation(opened.survey, form_id, trigger, edges)
    if not result.cases:
        raise UserError(msg("No slope is rated on {form}, or is of a kind that it is for.", form=result.form.title))
    if output:
        from slopedesk.reports.validation_report import write_validation_report

        pages = write_validation_report(opened, output, form_id, None, trigger, edges)
    answer(_validation_data(result), *validation_blocks(result), *written(output, pages))


def _validation_data(result: "Validation") -> dict[str, Any]:
    from slopedesk.display.validation import basis_blocks

    groups: dict[str, list[bool | None]] = {"moved": [True], "not_moved": [False], "all": [True, False, None]}
    return {
        "form": result.form.id,
        "trigger": result.trigger or None,
        "lower_is_worse": result.lower_is_worse,
        "unscored": len(result.cases) - len(result.scored),
        "intuition": vars(result.fit) if result.form.intuition else None,
        "all": _band_data(result.band()),
        "high_hazard": None if result.limit is None else _band_data(result.band(result.limit)),
        "bands": [_band_data(band) for band in result.bands],
        "roc": vars(result.roc) | {"area": vars(result.roc.area)},
        "toe_ratio": {name: _spread_data(result.toe_ratios(*group)) for name, group in groups.items()}
        | {"area": vars(result.toe_area)},
        "cautions": [note.text for note in basis_blocks(result) if note.warning],
    }


def _band_data(band: "Band") -> dict[str, Any]:
    return vars(band) | {"share": vars(band.share)}


def _spread_data(spread: "Spread") -> dict[str, Any]:
    return {"slopes": len(spread.ratios), "mean": spread.mean, "sd": spread.sd}
