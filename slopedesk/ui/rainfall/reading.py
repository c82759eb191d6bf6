"""Reading rain files from the window: choosing the sheet and columns, and asking what a file cannot say."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFormLayout

from slopedesk.display.language import explain, say, tr
from slopedesk.engine.progress import Progress
from slopedesk.files.rain import Answers, Days, MaybeTotalError, OnlyWetError, parse_days, read_rain
from slopedesk.files.rain.columns import RAIN_FIELDS
from slopedesk.files.rain.doubts import UNASKED
from slopedesk.files.tables import AS_FOUND, ReadOptions
from slopedesk.messages import UserError
from slopedesk.model.names import tidy
from slopedesk.model.rain import RainRecord
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import FormDialog, confirm, warn
from slopedesk.ui.importing.reading import Found, ReadingDialog, Trial
from slopedesk.ui.tasks import Cancelled
from slopedesk.ui.widgets.basics import column, label, line_edit


def read_asking(bench: Bench, paths: Sequence[Path], *, choose: bool = False) -> list[RainRecord]:
    """The files' records, or none if the user gives up. The columns are shown if asked for, or if reading fails."""
    with suppress(Cancelled):
        if not choose:
            with suppress(UserError):
                return _answered(bench, paths, AS_FOUND)
        trial = Trial(RAIN_FIELDS, partial(_trial, paths))
        dialog = ReadingDialog(bench.window, tr("Import hourly rain"), paths, lambda: trial)
        if dialog.look() and dialog.ask():
            try:
                return _answered(bench, paths, dialog.options)
            except UserError as error:
                warn(bench.window, explain(error))
    return []


def _answered(bench: Bench, paths: Sequence[Path], reading: ReadOptions) -> list[RainRecord]:
    def read(answers: Answers, name: str = "") -> list[RainRecord]:
        try:
            return bench.run(tr("Reading…"), lambda progress: _read(paths, name, reading, answers, progress))
        except MaybeTotalError as doubt:
            if not confirm(bench.window, explain(doubt), tr("It is not a total")):
                raise Cancelled from doubt
            return read(replace(answers, not_total=True), name)
        except OnlyWetError as doubt:
            dialog = PeriodDialog(bench, doubt, lambda days, named: read(replace(answers, dry_days=days), named))
            return dialog.records if dialog.ask() else []

    return read(UNASKED)


def _read(
    paths: Sequence[Path], name: str, reading: ReadOptions, answers: Answers, progress: Progress
) -> list[RainRecord]:
    records = read_rain(paths, tidy(name), reading, answers)
    progress(1, 1)
    return records


class PeriodDialog(FormDialog):
    """The days are not filled in from the rows: a record starts before its first rain and goes on after its last."""

    def __init__(self, bench: Bench, doubt: OnlyWetError, read: Callable[[Days, str], list[RainRecord]]) -> None:
        self._read = read
        self.records: list[RainRecord] = []
        self.first, self.last = line_edit(tr("First day of the record")), line_edit(tr("Last day of the record"))
        fields = QFormLayout()
        for field in (self.first, self.last):
            field.setPlaceholderText(tr("Year-month-day"))
            fields.addRow(field.accessibleName(), field)
        self.name = line_edit(tr("Gauge name"))
        fields.addRow(tr("Gauge name"), self.name)
        question = tr(
            "Were all the other hours dry? If so, give the whole period that the gauge recorded, because its length "
            "decides the risk. If the gauge was ever out of order, cancel, and add those hours to the file as NA."
        )
        body = column(label(say(doubt.message), wrap=True), label(question, wrap=True), fields)
        super().__init__(bench.window, tr("Import hourly rain"), body, tr("The other hours were dry"), self._answer)
        self.resize(560, 280)

    def _answer(self) -> None:
        self.records = self._read(parse_days(self.first.text(), self.last.text()), self.name.text())


def _trial(paths: Sequence[Path], reading: ReadOptions, progress: Progress) -> Found:
    """Nothing is imported until the stations have been chosen, so there are no counts to forecast."""
    try:
        records = _read(paths, "", reading, UNASKED, progress)
    except (OnlyWetError, MaybeTotalError) as doubt:
        return Found(say(doubt.message))
    hours = sum(record.hours - record.missing_hours for record in records)
    return Found(tr("Found {count:,} valid hours of {names}.", count=hours, names=[record.name for record in records]))
