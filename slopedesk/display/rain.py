"""Rain records at a glance."""

from collections.abc import Iterable

from slopedesk.display.blocks import Cell, Column, Table, number_cell
from slopedesk.display.language import tr
from slopedesk.display.numbers import time_text
from slopedesk.model.rain import RainSummary


def rain_table(summaries: Iterable[RainSummary]) -> Table:
    numbers = tr("Hours"), tr("Missing"), tr("Total (mm)"), tr("Peak (mm/h)"), tr("Storm count")
    rows = [
        [
            Cell(each.name),
            Cell(time_text(each.first)),
            Cell(time_text(each.last)),
            number_cell(each.hours, 0),
            number_cell(each.missing_hours, 0),
            number_cell(each.total_mm, 1),
            number_cell(each.max_hourly_mm, 1),
            number_cell(each.storms, 0),
        ]
        for each in summaries
    ]
    return Table(
        [*map(Column, (tr("Station"), tr("From"), tr("To"))), *(Column(title, True) for title in numbers)], rows
    )
