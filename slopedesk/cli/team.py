"""Commands for leading a team: assigning, packs, progress and rounds."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from slopedesk.cli.framework import (
    PATH,
    answer,
    form_option,
    open_desk,
    option,
    output_option,
    register_argument,
    root,
    written,
)
from slopedesk.display.language import tr
from slopedesk.messages import UserError, msg

if TYPE_CHECKING:
    from slopedesk.desk import Desk


@root.command(about=msg("Share the slopes among raters, three to a slope, with even loads."))
@register_argument()
@click.argument("raters", metavar="RATER...", nargs=-1, required=True)
@form_option()
@option("--slope", "codes", metavar="CODE", multiple=True, about=msg("Assign only this slope. Can be repeated."))
@option("--per-slope", type=click.IntRange(1), default=3, about=msg("How many raters each slope gets."))
@option("--afresh", is_flag=True, about=msg("Also move slopes that are assigned but not yet rated."))
def assign(
    register: Path, raters: tuple[str, ...], form_id: str, codes: tuple[str, ...], per_slope: int, afresh: bool
) -> None:
    from slopedesk import desk
    from slopedesk.desk.team.progress import loads_table

    loads = desk.assign(open_desk(register), form_id, raters, codes or None, per_slope=per_slope, afresh=afresh)
    answer({"raters": [asdict(load) for load in loads]}, loads_table(loads))


@root.command(about=msg("Write a pack for each rater: their slopes and photos, with nobody else's marks."))
@register_argument()
@click.argument("folder", type=PATH)
@option("--rater", "raters", metavar="NAME", multiple=True, about=msg("Write only this rater's pack. Can be repeated."))
@option("--owed", is_flag=True, about=msg("Pack only the slopes that are still owed."))
def packs(register: Path, folder: Path, raters: tuple[str, ...], owed: bool) -> None:
    from slopedesk import desk

    made = desk.export_packs(open_desk(register), folder, raters or None, owed_only=owed)
    lines = (tr("Wrote {path} ({count} {count:slope|slopes}).", path=pack.path, count=pack.slopes) for pack in made)
    answer({"packs": [asdict(pack) for pack in made]}, *lines)


@root.command(about=msg("Show who owes which ratings."))
@register_argument()
@form_option()
@output_option()
def progress(register: Path, form_id: str, output: Path | None) -> None:
    from slopedesk import desk
    from slopedesk.desk.team.progress import progress_blocks

    opened, pages = open_desk(register), None
    loads = desk.workloads(opened.survey, opened.survey.form(form_id).id)
    if output:
        from slopedesk.reports import write_progress_report

        pages = write_progress_report(opened, output, form_id)
    answer(
        {"raters": [asdict(load) for load in loads]}, *progress_blocks(opened.survey, form_id), *written(output, pages)
    )


@root.command("round", about=msg("Open a new round on these kartes, or on all that are due for discussion."))
@register_argument()
@click.argument("codes", metavar="[CODE]...", nargs=-1)
@form_option()
def open_round(register: Path, codes: tuple[str, ...], form_id: str) -> None:
    from slopedesk import desk

    opened = desk.open_round(open_desk(register), form_id, codes or None)
    answer(
        {"opened": opened},
        tr("Opened a new round on {codes}.", codes=opened) if opened else tr("No karte is waiting for a new round."),
    )


@root.command(about=msg("Record a karte's consensus. Items on which the raters all agree can be left out."))
@register_argument()
@click.argument("code")
@click.argument("marks", metavar="[ITEM=MARK]...", nargs=-1)
@form_option()
@option("--reason", default="", metavar="TEXT", about=msg("Why the team settled on these marks."))
@option("--withdraw", is_flag=True, about=msg("Delete the consensus instead."))
def consensus(register: Path, code: str, marks: tuple[str, ...], form_id: str, reason: str, withdraw: bool) -> None:
    from slopedesk import desk
    from slopedesk.display.karte import karte_figures

    opened = open_desk(register)
    if withdraw:
        desk.withdraw_consensus(opened, code, form_id)
    else:
        desk.record_consensus(opened, code, form_id, _marks(opened, code, form_id, marks), reason)
    karte = opened.survey.dossier(code).kartes[form_id]
    answer({"code": karte.code, "round": karte.round, "score": karte.score, "mean": karte.mean}, karte_figures(karte))


def _marks(opened: "Desk", code: str, form_id: str, pairs: tuple[str, ...]) -> dict[str, float]:
    from slopedesk.desk.team.rounds import unanimous_marks
    from slopedesk.model.cells import parse_number

    karte = opened.survey.dossier(code).kartes.get(form_id)
    marks = unanimous_marks(karte) if karte else {}
    items = [item.id for item in (karte.usual_form if karte else opened.survey.form(form_id)).scored]
    for pair in pairs:
        item, equals, text = pair.partition("=")
        if not equals or item not in items:
            raise UserError(msg("“{value}” is not ITEM=MARK with one of: {names}.", value=pair, names=items))
        marks[item] = parse_number(text)
    return marks
