"""Commands for maps."""

from dataclasses import asdict
from pathlib import Path

import click

from slopedesk.cli.framework import (
    answer,
    answer_pages,
    files_argument,
    open_desk,
    option,
    pdf_option,
    register_argument,
    root,
)
from slopedesk.cli.transferring import import_
from slopedesk.display.language import tr
from slopedesk.messages import msg


@import_.command("background", about=msg("Keep GeoTIFF or MBTiles files in the register, as the map's background."))
@register_argument()
@files_argument()
@option("--credit", metavar="TEXT", about=msg("The source to name on every map."))
def import_background(register: Path, files: tuple[Path, ...], credit: str | None) -> None:
    from slopedesk.desk.maps.placing import import_backgrounds

    tally = import_backgrounds(open_desk(register), files, credit=credit)
    answer(asdict(tally), tally.text())


@root.group("map", about=msg("Print the map, and look after its backgrounds and outlines."))
def map_() -> None:
    pass


@map_.command("print", about=msg("Print the map as PDF."))
@register_argument()
@pdf_option()
@option("--by", metavar="WHAT", about=msg("Colour by score, agreement, risk, or the score on the form with this id."))
@option("--slope", "codes", metavar="CODE", multiple=True, about=msg("Print only this slope. Can be repeated."))
def print_map(register: Path, output: Path, by: str | None, codes: tuple[str, ...]) -> None:
    from slopedesk.reports.map_pages import write_map

    pages = write_map(open_desk(register), output, codes or None, colour_by=by)
    answer_pages(output, pages)


@map_.command("backgrounds", about=msg("List the backgrounds."))
@register_argument()
@option("--remove", "name", metavar="NAME", about=msg("First remove the background with this name."))
def list_backgrounds(register: Path, name: str | None) -> None:
    from slopedesk.desk.maps import placing

    desk = open_desk(register)
    for background in placing.backgrounds_named(desk.survey, name) if name else ():
        placing.remove_background(desk, background)
    kept = placing.backgrounds(desk.survey)
    answer(
        {"backgrounds": [{"name": each.name, "box": each.box, "credit": each.credit} for each in kept]},
        placing.backgrounds_table(kept) if kept else tr("The register has no background."),
    )


@map_.command("remove-outlines", about=msg("Remove the outlines of slopes. Their positions stay."))
@register_argument()
@click.argument("codes", metavar="CODE...", nargs=-1, required=True)
def remove_outlines(register: Path, codes: tuple[str, ...]) -> None:
    from slopedesk.desk.maps import placing

    count = placing.remove_outlines(open_desk(register), codes)
    answer({"removed": count}, tr("Removed {count} {count:outline|outlines}.", count=count))
