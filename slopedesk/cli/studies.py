"""Commands for studies."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from slopedesk.cli.framework import (
    PATH,
    answer,
    author,
    open_desk,
    option,
    register_argument,
    root,
    warnings_in,
    written,
)
from slopedesk.display.language import say, tr
from slopedesk.messages import UserError, msg

if TYPE_CHECKING:
    from slopedesk.desk.study_running import Appraisal

_output_option = option(
    "-o",
    "--output",
    type=PATH,
    metavar="OUT.pdf|.xlsx|.tif|.gpkg",
    about=msg("Also write the result to this PDF, workbook, GeoTIFF or GeoPackage."),
)


@root.command(about=msg("Run a study file."))
@click.argument("file", metavar="STUDY.toml", type=PATH)
@_output_option
@option("--register", type=PATH, metavar="REGISTER", about=msg("The register to draw on, in place of the file's."))
@option("--save", is_flag=True, about=msg("Keep the study in the register."))
@option("--save-form", is_flag=True, about=msg("Keep the study, and put the form that it makes into use."))
@option("--add-slopes", is_flag=True, about=msg("Add the slopes that the study finds to the register."))
def run(file: Path, output: Path | None, register: Path | None, save: bool, save_form: bool, add_slopes: bool) -> None:
    from slopedesk import desk
    from slopedesk.desk.found_slopes import register_for_slopes

    _check_name(output)
    adding_to = register_for_slopes(file, register) if add_slopes else None
    appraisal = desk.run_study_file(file, save=save, with_form=save_form, register=register, author=author())
    _answer_with(appraisal, output, adding_to)


@root.command(about=msg("List a register's studies, or run one of the whole register by its name."))
@register_argument()
@click.argument("name", required=False)
@_output_option
def studies(register: Path, name: str | None, output: Path | None) -> None:
    from slopedesk.desk.sites import saved_studies
    from slopedesk.desk.study_appraisal import appraise
    from slopedesk.desk.study_list import studies_table, study_named

    desk = open_desk(register)
    if name:
        _check_name(output)
        return _answer_with(appraise(desk, None, study_named(desk.survey, name)), output)
    if output:
        raise UserError(msg("Name the study to print."))
    every = saved_studies(desk.survey)
    data = [{"slope": dossier.slope.code if dossier else None, **asdict(saved)} for dossier, saved in every]
    return answer({"studies": data}, studies_table(desk, desk.survey, every) if every else tr("No studies yet"))


def _answer_with(appraisal: "Appraisal", output: Path | None, adding_to: Path | None = None) -> None:
    from slopedesk.desk.found_slopes import add_proposed, added_text, proposals

    wrote, form = _write(appraisal, output) if output else [], appraisal.saved_form
    blocks = appraisal.blocks()
    data = {
        "kind": appraisal.study.kind,
        **appraisal.result.model_dump(),
        **({"spread": spread.model_dump()} if (spread := appraisal.spread()) else {}),
        "warnings": warnings_in(blocks),
        "inputs": appraisal.inputs.model_dump(),
        **({"saved_form": {"id": form.id, "version": form.version}} if form else {}),
    }
    saved = [tr("New ratings use version {version} of {form}.", version=form.version, form=form.title)] if form else []
    if adding_to:
        desk = open_desk(adding_to)
        data["added_slopes"] = codes = add_proposed(desk, proposals(desk, appraisal))
        saved.append(added_text(codes))
    answer(data, *blocks, *saved, *wrote)


def _check_name(output: Path | None) -> None:
    """Before a long run, and not after it."""
    from slopedesk.desk.study_export import is_map_file, is_workbook

    if output and not (is_workbook(output) or is_map_file(output) or output.suffix.lower() == ".pdf"):
        raise UserError(msg("{path}: the name must end in .pdf, .xlsx, .tif or .gpkg.", path=output))


def _write(appraisal: "Appraisal", output: Path) -> Sequence[str]:
    from slopedesk.desk.study_export import export_layers, export_study, is_map_file, is_workbook

    if is_workbook(output):
        return [tr("Wrote {path} ({count} {count:sheet|sheets}).", path=output, count=export_study(appraisal, output))]
    if is_map_file(output):
        return [tr("Wrote {path} ({names}).", path=output, names=export_layers(appraisal, output))]
    from slopedesk.reports import write_study_report

    return written(output, write_study_report(appraisal, output))


@root.command(about=msg("List the kinds of study, or print a study file to start from."))
@click.argument("kind", required=False)
def example(kind: str | None) -> None:
    from slopedesk.display.blocks import facts
    from slopedesk.studies import KINDS, example_text, study_of

    if kind:
        return answer({"kind": kind, "toml": example_text(kind)}, example_text(kind))
    titles = {each: say(study_of(each).title) for each in KINDS}
    return answer(
        {"studies": [{"kind": each, "title": title} for each, title in titles.items()]}, facts([*titles.items()])
    )
