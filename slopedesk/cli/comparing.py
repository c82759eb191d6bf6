"""The command that sets studies side by side."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from slopedesk.cli.framework import PATH, answer, author, open_desk, option, output_option, root, written
from slopedesk.display.language import tr
from slopedesk.messages import msg

if TYPE_CHECKING:
    from slopedesk.desk import Desk
    from slopedesk.desk.study_running import Appraisal


@root.command(about=msg("Compare studies: their headline figures, the inputs that differ, and their measures."))
@click.argument("names", metavar="STUDY...", nargs=-1, required=True)
@option(
    "--register",
    type=PATH,
    metavar="REGISTER",
    about=msg("The register whose studies are named, as NAME or SLOPE:NAME."),
)
@output_option()
def compare(names: tuple[str, ...], register: Path | None, output: Path | None) -> None:
    from slopedesk.desk.study_comparison import Comparison, check_count

    check_count(len(names))
    desk = open_desk(register) if register else None
    comparison = Comparison([_appraisal(name, desk) for name in names])
    blocks, pages = comparison.blocks(), None
    if output:
        from slopedesk.reports.study_report import write_blocks

        title = tr("Comparison of studies")
        pages = write_blocks(output, title, title, blocks, synthetic=comparison.is_synthetic)
    answer(comparison.data(), *blocks, *written(output, pages))


def _appraisal(name: str, desk: "Desk | None") -> "Appraisal":
    from slopedesk.desk.study_comparison import key_named
    from slopedesk.desk.study_files import run_study_file
    from slopedesk.desk.study_watching import appraise_at

    if desk and not name.lower().endswith(".toml"):
        return appraise_at(desk, desk.survey, key_named(desk.survey, name))
    appraisal = run_study_file(name, register=desk.path if desk else None, author=author())
    return replace(appraisal, name=appraisal.name or Path(name).stem)
