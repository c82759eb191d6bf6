"""Commands that start something: the window, a register, the demo."""

import os
import sys
from pathlib import Path

import click

from slopedesk.cli.framework import PATH, answer, author, option, register_argument, root, shared_option
from slopedesk.display.language import tr
from slopedesk.messages import UserError, msg


@root.command("open", about=msg("Open the window."))
@click.argument("register", type=PATH, required=False)
def open_window(register: Path | None = None) -> None:
    if not _has_display() and not os.environ.get("QT_QPA_PLATFORM"):
        raise UserError(msg("There is no display to open the window on. The other commands work without one."))
    from slopedesk.ui import run_window

    run_window(register, shared_option("lang"), author())


@root.command(about=msg("Create an empty register."))
@register_argument()
def new(register: Path) -> None:
    from slopedesk.desk import Desk

    Desk.create(register).close()
    answer({"register": register}, tr("Created {path}.", path=register))


@root.command(about=msg("Do the whole job on a synthetic survey, then open it if there is a display."))
@click.argument("folder", type=PATH, default="slopedesk-demo")
@option("--no-window", is_flag=True, about=msg("End with the summary."))
def demo(folder: Path, no_window: bool) -> None:
    from slopedesk.desk import Desk
    from slopedesk.desk.demo import make_demo
    from slopedesk.desk.demo.summary import summarise
    from slopedesk.desk.priorities.funding import programme_named
    from slopedesk.desk.priorities.review import review
    from slopedesk.reports import write_priorities_report, write_slope_report

    click.echo(tr("Making a synthetic survey, merging three raters' files and printing the report…"), err=True)
    made = make_demo(folder)
    report, priorities = made.folder / "synthetic-report.pdf", made.folder / "synthetic-priorities.pdf"
    with Desk.open(made.register) as desk:
        pages = write_slope_report(desk, report)
        found = review(desk, programme=programme_named(desk.survey))
        write_priorities_report(found, priorities)
    summary = summarise(found)
    files = {"register": made.register, "report": report, "priorities": priorities}
    answer(
        {**files, "pages": pages, "synthetic": True, **vars(summary)},
        *summary.blocks(),
        tr("Register: {path}", path=made.register),
        tr("Priorities and programme: {path}", path=priorities),
        tr("Report: {path}", path=report),
    )
    if _has_display() and not no_window and not shared_option("json"):
        from slopedesk.ui import run_window

        run_window(made.register, shared_option("lang"), author(), show_all=True)


def _has_display() -> bool:
    if os.environ.get("QT_QPA_PLATFORM", "").startswith(("offscreen", "minimal")):
        return False
    return sys.platform in ("win32", "darwin") or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))
