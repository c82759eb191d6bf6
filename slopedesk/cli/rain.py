"""Commands that read rain files."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

from slopedesk.cli.framework import answer, files_argument, open_desk, option, register_argument, root
from slopedesk.cli.transferring import import_, read_options, reading_options, table_options
from slopedesk.display.language import tr
from slopedesk.messages import msg

if TYPE_CHECKING:
    from slopedesk.desk.desk import Desk
    from slopedesk.files.rain import Answers
    from slopedesk.model.rain import RainSummary

_dry_option = option(
    "--wet-only",
    nargs=2,
    metavar="FIRST LAST",
    about=msg("The files list only wet hours, and the other hours from the first day to the last were dry."),
)
_total_option = option(
    "--not-total", is_flag=True, about=msg("Each row is its own rain, though it looks like a total.")
)


@root.command(about=msg("Show what hourly rain files hold."))
@files_argument()
@option("--station", metavar="NAME", about=msg("Join the files that name no station under this name."))
@_dry_option
@_total_option
@reading_options
def rain(files: tuple[Path, ...], station: str | None, **options: Any) -> None:
    from slopedesk.files.rain import read_rain

    with _answers(options) as answers:
        _show([record.summary() for record in read_rain(files, station, read_options(options), answers)])


@import_.command("rain", about=msg("Add hourly rain records, joined to what their gauges already have."))
@register_argument()
@files_argument()
@option("--station", metavar="NAME", about=msg("Take only this station, or give this name to files that name none."))
@option("--slope", "codes", metavar="CODE", multiple=True, about=msg("Tie the gauge to this slope. Can be repeated."))
@_dry_option
@_total_option
@table_options
def import_rain(register: Path, files: tuple[Path, ...], dry_run: bool, **options: Any) -> None:
    from slopedesk import desk
    from slopedesk.desk.imports import rehearse

    def work(into: "Desk") -> list["RainSummary"]:
        with _answers(options) as answers:
            gauges = desk.import_rain(
                into, files, options["station"], options["codes"], reading=reading, answers=answers
            )
        return [into.rain(gauge).summary() for gauge in gauges]

    reading, opened = read_options(options), open_desk(register)
    _show(rehearse(opened, work) if dry_run else work(opened), dry_run=dry_run)


@contextmanager
def _answers(options: dict[str, Any]) -> Iterator["Answers"]:
    """What the options say. A question that they leave open is refused with the option that answers it."""
    from slopedesk.files.rain.doubts import Answers, answered_by, parse_days

    period = msg(
        "If the others were dry, give the first and last day that the gauge recorded, "
        "as in --wet-only 2015-01-01 2024-12-31. The record's length decides the risk."
    )
    with answered_by(only_wet=period, maybe_total=msg("If each row does, give --not-total.")):
        yield Answers(parse_days(*options["wet_only"]) if options["wet_only"] else None, options["not_total"])


def _show(summaries: Sequence["RainSummary"], *, dry_run: bool = False) -> None:
    from slopedesk.display.rain import rain_table

    data = {"stations": [asdict(summary) for summary in summaries]}
    if dry_run:
        note = tr("The gauges would be as above. Nothing has been written.")
        answer({**data, "dry_run": True}, rain_table(summaries), note)
    else:
        answer(data, rain_table(summaries))
