"""Commands that change a register one step at a time."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import click

from slopedesk.cli.framework import answer, form_option, open_desk, option, register_argument, root
from slopedesk.cli.watching import watched
from slopedesk.display.language import tr
from slopedesk.messages import UserError, msg


@root.group(about=msg("Add, edit or delete slopes."))
def slope() -> None:
    pass


@slope.command(
    about=msg("Add a slope. Its fields are name, kind, route, chainage_m, latitude, longitude, gauge and notes.")
)
@register_argument()
@click.argument("code")
@click.argument("fields", metavar="[FIELD=VALUE]...", nargs=-1)
def add(register: Path, code: str, fields: tuple[str, ...]) -> None:
    from slopedesk import desk

    desk.add_slope(open_desk(register), desk.Slope(code, **_parsed(fields, but="code")))
    answer({"added": code}, tr("Added {code}.", code=code))


@slope.command(about=msg("Change a slope's fields, or its code. An empty value clears a field."))
@register_argument()
@click.argument("code")
@click.argument("fields", metavar="FIELD=VALUE...", nargs=-1, required=True)
def edit(register: Path, code: str, fields: tuple[str, ...]) -> None:
    from slopedesk import desk

    desk.edit_slope(open_desk(register), code, **_parsed(fields))
    answer({"changed": code}, tr("Changed {code}.", code=code))


@slope.command(about=msg("Delete slopes, with their ratings, photos and studies."))
@register_argument()
@click.argument("codes", metavar="CODE...", nargs=-1, required=True)
def delete(register: Path, codes: tuple[str, ...]) -> None:
    from slopedesk import desk

    desk.delete_slopes(open_desk(register), codes)
    answer({"deleted": codes}, tr("Deleted {codes}. Undo brings them back.", codes=codes))


@root.command(about=msg("Delete one rater's rating of a slope."))
@register_argument()
@click.argument("code")
@click.argument("rater")
@form_option()
def withdraw(register: Path, code: str, rater: str, form_id: str) -> None:
    from slopedesk import desk

    desk.withdraw(open_desk(register), code, form_id, rater)
    answer({"code": code, "rater": rater}, tr("Withdrew the rating of {code} by {rater}.", code=code, rater=rater))


@root.command(about=msg("Tie a rain gauge to slopes."))
@register_argument()
@click.argument("gauge")
@click.argument("codes", metavar="CODE...", nargs=-1, required=True)
def tie(register: Path, gauge: str, codes: tuple[str, ...]) -> None:
    from slopedesk import desk

    desk.tie_gauge(open_desk(register), gauge, codes)
    tied = tr("Tied {gauge} to {codes}.", gauge=gauge, codes=codes)
    answer({"gauge": gauge, "slopes": codes}, tied if gauge else tr("Untied the gauge from {codes}.", codes=codes))


@root.command(about=msg("Show or set when a karte is due for discussion."))
@register_argument()
@form_option()
@option("--min-agreement", type=float, about=msg("Due when C is below this."))
@option("--max-range", type=float, about=msg("Due when the scores span more than this."))
def limits(register: Path, form_id: str, **given: float | None) -> None:
    from slopedesk import desk
    from slopedesk.display.karte import limits_text

    opened = open_desk(register)
    if changes := {name: value for name, value in given.items() if value is not None}:
        desk.set_discussion_limits(opened, form_id, replace(opened.survey.limits_of(form_id), **changes))
    form = opened.survey.form(form_id)
    now = opened.survey.limits_of(form.id)
    answer(asdict(now), limits_text(form, now))


@root.command(about=msg("Run again the saved studies that are out of date."))
@register_argument()
def update(register: Path) -> None:
    from slopedesk import desk

    with watched() as progress:
        count = desk.update_studies(open_desk(register), progress)
    answer({"updated": count}, tr("Updated {count} {count:study|studies}.", count=count))


@root.command(about=msg("List the changes to a register, or every value that changed in one slope."))
@register_argument()
@click.argument("code", required=False)
def history(register: Path, code: str | None) -> None:
    from slopedesk.desk import change_history
    from slopedesk.display.blocks import Heading
    from slopedesk.display.numbers import time_text

    opened = open_desk(register)
    entries = change_history.history(opened, code)
    if code and not entries:
        opened.survey.dossier(code)
    details = [
        block
        for entry in (entries if code else [])
        for block in (
            Heading(f"{time_text(entry.time)}  {entry.author}  {entry.operation}"),
            change_history.details(opened, entry, code),
        )
    ]
    answer({"changes": [asdict(entry) for entry in entries]}, *(details or [change_history.history_table(entries)]))


@root.command(about=msg("Take back your latest change."))
@register_argument()
def undo(register: Path) -> None:
    from slopedesk import desk

    operation = desk.undo(open_desk(register))
    answer({"undone": operation}, tr("Undone: {operation}", operation=operation))


@root.command(about=msg("Make again the change that you last took back."))
@register_argument()
def redo(register: Path) -> None:
    from slopedesk import desk

    operation = desk.redo(open_desk(register))
    answer({"redone": operation}, tr("Redone: {operation}", operation=operation))


def _parsed(pairs: tuple[str, ...], but: str = "") -> dict[str, Any]:
    from slopedesk.model.slope import TYPED_FIELDS, parse_field

    fields, names = {}, [name for name in TYPED_FIELDS if name != but]
    for pair in pairs:
        name, equals, text = pair.partition("=")
        if not equals or name not in names:
            raise UserError(msg("“{value}” is not FIELD=VALUE with one of: {names}.", value=pair, names=names))
        fields[name] = parse_field(name, text)
    return fields
