"""Commands that merge registers, settle their conflicts, and back them up."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from textwrap import indent
from typing import TYPE_CHECKING, Any

import click

from slopedesk.cli.framework import PATH, answer, files_argument, open_desk, option, register_argument, root
from slopedesk.display.language import say, tr
from slopedesk.messages import UserError, msg

if TYPE_CHECKING:
    from slopedesk.desk import Conflict


@root.command(about=msg("Merge other registers into the first, after backing it up. Conflicts are listed."))
@register_argument()
@files_argument("OTHER")
@option("--dry-run", is_flag=True, about=msg("Show what would happen, and change nothing."))
def merge(register: Path, files: tuple[Path, ...], dry_run: bool) -> None:
    from slopedesk import desk

    report = (desk.preview_merge if dry_run else desk.merge)(open_desk(register), files)
    data = {
        "sources": [asdict(source) for source in report.sources],
        "effects": {kind: asdict(effect) for kind, effect in report.effects.items()},
        "conflicts": conflicts_json(report.conflicts),
        "backup": report.backup,
        "warnings": [note.text for note in report.warnings],
    }
    closing = [tr("This was a preview. Nothing was changed.")] if dry_run else []
    answer(data, *report.blocks(), *conflict_lines(report.conflicts), *closing)


@root.command(about=msg("List the conflicts that are waiting to be settled."))
@register_argument()
def conflicts(register: Path) -> None:
    from slopedesk import desk

    found = desk.conflicts(open_desk(register))
    answer({"conflicts": conflicts_json(found)}, *conflict_lines(found))


@root.command(about=msg("Settle a conflict, with one option's number for each of its values, or one for all."))
@register_argument()
@click.argument("reference", metavar="CONFLICT")
@click.argument("options", metavar="OPTION...", nargs=-1, required=True, type=int)
def settle(register: Path, reference: str, options: tuple[int, ...]) -> None:
    from slopedesk import desk

    opened = open_desk(register)
    conflict = next((each for each in desk.conflicts(opened) if each.reference == reference), None)
    if conflict is None:
        raise UserError(msg("There is no conflict {name}. List them with: slopedesk conflicts", name=reference))
    chosen = options * len(conflict.questions) if len(options) == 1 else options
    desk.settle(opened, conflict, [number - 1 for number in chosen])
    left = opened.survey.conflicts
    answer({"settled": reference, "left": left}, tr("Settled. Conflicts left: {count}.", count=left))


@root.command(about=msg("Make a backup that is never deleted."))
@register_argument()
@option("-o", "--output", type=PATH, metavar="COPY", about=msg("Write it to this new file instead."))
def backup(register: Path, output: Path | None) -> None:
    from slopedesk.desk import safekeeping

    if output:
        safekeeping.save_copy(open_desk(register), output)
    made = output or safekeeping.back_up(open_desk(register))
    answer({"backup": made}, tr("Backup: {path}", path=made))


@root.command(about=msg("List a register's backups, newest first."))
@register_argument()
def backups(register: Path) -> None:
    from slopedesk.desk import safekeeping

    found = safekeeping.backups(register)
    lines = [f"{each.path}  {say(safekeeping.OCCASIONS[each.occasion])}" for each in found]
    answer({"backups": [asdict(each) for each in found]}, "\n".join(lines) or tr("There are no backups yet."))


@root.command(about=msg("Check a backup and make a new register of it. No other file is changed."))
@click.argument("file", metavar="BACKUP", type=PATH)
@option("-o", "--output", type=PATH, metavar="REGISTER", about=msg("Write it to this new file instead."))
def restore(file: Path, output: Path | None) -> None:
    from slopedesk.desk import safekeeping

    made = safekeeping.restore(file, output)
    answer({"register": made}, tr("Restored as {path}. No other file was changed.", path=made))


def conflicts_json(found: Sequence["Conflict"]) -> list[dict[str, Any]]:
    return [
        {
            "reference": conflict.reference,
            "code": conflict.code,
            "kind": conflict.address.kind,
            "subject": conflict.subject,
            "values": [
                {
                    "field": question.field,
                    "base": question.base,
                    "options": [
                        {"value": each.value, "given_by": each.given_by, "origin": each.origin}
                        for each in question.options
                    ],
                }
                for question in conflict.questions
            ],
        }
        for conflict in found
    ]


def conflict_lines(found: Sequence["Conflict"]) -> list[str]:
    if not found:
        return [tr("No conflicts.")]
    lines = [tr("Conflicts: {count}. Settle each with: slopedesk settle REGISTER CONFLICT OPTION", count=len(found))]
    for conflict in found:
        lines.append(f"\n{conflict.reference}  {conflict.code}  {conflict.subject}")
        for question in conflict.questions:
            lines.append(f"  {question.heading}")
            lines += [
                f"    {number}) [{each.given_by}] {each.origin}".rstrip() + f"\n{indent(each.text, ' ' * 7)}"
                for number, each in enumerate(question.options, 1)
            ]
    return lines
