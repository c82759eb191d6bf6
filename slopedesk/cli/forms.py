"""Commands for forms."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from slopedesk.cli.framework import (
    PATH,
    Decorator,
    answer,
    answer_pages,
    form_option,
    open_desk,
    option,
    pdf_option,
    register_argument,
    root,
)
from slopedesk.cli.transferring import export, import_
from slopedesk.display.language import say, tr
from slopedesk.messages import UserError, msg

if TYPE_CHECKING:
    from slopedesk.desk import Desk
    from slopedesk.desk.form_versions import Version
    from slopedesk.model.form import Form


def _version_option() -> Decorator:
    return option("--version", "name", metavar="N", about=msg("This version, such as 2 or 2a."))


@root.group(about=msg("List a register's forms, choose between their versions, or print blank sheets."))
def forms() -> None:
    pass


@forms.command("list", about=msg("List every version of every form, with how many ratings use it."))
@register_argument()
def list_forms(register: Path) -> None:
    from slopedesk.desk.form_versions import form_versions, rival_notes, versions_table
    from slopedesk.display.blocks import Cell, Column, Table

    desk = open_desk(register)
    versions = form_versions(desk)
    table = versions_table(versions)
    rows = [[Cell(each.form.id), *row] for each, row in zip(versions, table.rows, strict=True)]
    answer({"forms": [*map(_plain, versions)]}, Table([Column("ID"), *table.columns], rows), *rival_notes(desk.survey))


@forms.command("use", about=msg("Make a version the one for new ratings. This settles versions that share a number."))
@register_argument()
@form_option()
@option("--version", "name", metavar="N", required=True, about=msg("This version, such as 2 or 2a."))
def use_version(register: Path, form_id: str, name: str) -> None:
    from slopedesk.desk.form_versions import form_version
    from slopedesk.desk.forms import choose_version

    desk = open_desk(register)
    form = choose_version(desk, form_version(desk, form_id, name).form)
    text = tr("Version {number} of {form} is now in use.", number=form.version, form=form.title)
    answer(_plain(_version_of(desk, form)), text)


@forms.command("remove", about=msg("Remove a form, or one version of it, that nobody has rated on."))
@register_argument()
@form_option()
@_version_option()
def remove_form(register: Path, form_id: str, name: str | None) -> None:
    from slopedesk.desk.form_versions import form_version, form_versions
    from slopedesk.desk.forms import remove_forms

    desk = open_desk(register)
    named = form_version(desk, form_id, name)
    versions = [named] if name else [each for each in form_versions(desk) if each.form.id == form_id]
    remove_forms(desk, [each.form for each in versions])
    text = tr("Removed {versions}.", versions=[each.title for each in versions])
    answer({"id": form_id, "removed": [each.name for each in versions]}, text)


@forms.command("print", about=msg("Print blank sheets for the field."))
@register_argument()
@form_option()
@_version_option()
@pdf_option()
@option("--slope", "codes", metavar="CODE", multiple=True, about=msg("Print a sheet for this slope. Can be repeated."))
@option("--all", "every", is_flag=True, about=msg("Print a sheet for every slope that the form suits."))
def print_sheets(
    register: Path, form_id: str, name: str | None, output: Path, codes: tuple[str, ...], every: bool
) -> None:
    from slopedesk.desk.form_versions import form_version
    from slopedesk.reports.blank_sheets import write_blank_sheets

    desk = open_desk(register)
    form = form_version(desk, form_id, name).form
    suited = [key for key, dossier in desk.survey.dossiers.items() if every and dossier.suits(form)]
    if every and not suited:
        raise UserError(msg("No slope in the register is of a kind that {form} is for.", form=form.title))
    pages = write_blank_sheets(desk, output, form, [*codes, *suited])
    answer_pages(output, pages)


@import_.command("form", about=msg("Add a form, or a new version of one, from TOML."))
@register_argument()
@click.argument("file", type=PATH)
def import_form(register: Path, file: Path) -> None:
    from slopedesk.desk import forms as desk_forms
    from slopedesk.display.form_changes import change_blocks

    desk = open_desk(register)
    before = desk.survey.forms
    version = _version_of(desk, desk_forms.import_form(desk, file))
    earlier = before.get(version.form.id)
    changes = change_blocks(earlier, version.form) if earlier and earlier.version < version.form.version else []
    answer(_plain(version), tr("The register has it as {version}.", version=version.title), *changes)


@export.command("form", about=msg("Write a form as TOML."))
@register_argument()
@click.argument("file", type=PATH)
@form_option()
@_version_option()
def export_form(register: Path, file: Path, form_id: str, name: str | None) -> None:
    from slopedesk.desk import forms as desk_forms
    from slopedesk.desk.form_versions import form_version

    version = form_version(open_desk(register), form_id, name)
    desk_forms.export_form(version.form, file)
    answer({"file": file} | _plain(version), tr("Saved {name}", name=file))


def _version_of(desk: "Desk", form: "Form") -> "Version":
    from slopedesk.desk.form_versions import form_versions

    return next(each for each in form_versions(desk) if each.form.digest == form.digest)


def _plain(version: "Version") -> dict[str, Any]:
    form = version.form
    return {
        "id": form.id,
        "title": say(form.title),
        "version": form.version,
        "name": version.name,
        "digest": form.digest,
        "ratings": version.ratings,
        "saved_by": version.saved_by,
        "built_in": version.is_bundled,
        "in_use": version.is_current,
        "unsettled": version.is_rival,
    }
