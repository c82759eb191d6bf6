"""Importing rain from the window: see what the files hold, choose stations, and tie one to slopes."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QFormLayout

from slopedesk.desk.gauges import put_rain
from slopedesk.display.language import tr
from slopedesk.display.rain import rain_table
from slopedesk.files.rain import join_records
from slopedesk.messages import UserError, msg
from slopedesk.model.names import tidy
from slopedesk.model.rain import RainRecord
from slopedesk.ui import transfers
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import FormDialog
from slopedesk.ui.rainfall.reading import read_asking
from slopedesk.ui.theme import ROW_HEIGHT
from slopedesk.ui.widgets.basics import Choice, button, column, label, line_edit, row
from slopedesk.ui.widgets.table import TableView


def import_rain(bench: Bench, keys: list[str]) -> None:
    """`keys` are the slopes in hand, to which the gauge is offered."""
    paths = transfers.table_files(bench, tr("Import hourly rain"))
    if paths and (records := read_asking(bench, paths)) and bench.has_rater():
        bench.attempt(RainDialog(bench, paths, records, keys).ask)


class RainDialog(FormDialog):
    def __init__(self, bench: Bench, paths: Sequence[Path], records: list[RainRecord], keys: list[str]) -> None:
        self._bench, self._records = bench, records
        self.stations = TableView(tr("Stations"))
        self.stations.selected.connect(self._picked)
        self.name = line_edit(tr("Gauge name"))
        self.tie = Choice(tr("Tie it to")).offer(tie_options(bench, keys))
        fields = QFormLayout()
        fields.addRow(tr("Gauge name"), self.name)
        fields.addRow(tr("Tie it to"), self.tie)
        advice = tr(
            "Select the stations to import. Several keep their own names, unless you give one name to join them under. "
            "A gauge that the register already has is extended."
        )
        choose = button(tr("Sheet and columns…"), lambda: self._show(read_asking(bench, paths, choose=True)))
        body = column((self.stations, 1), row((label(advice, "muted", wrap=True), 1), choose), fields)
        super().__init__(bench.window, tr("Import hourly rain"), body, tr("Import"), self._store)
        self.resize(820, min(560, 270 + ROW_HEIGHT * len(records)))
        self._show(records)

    def _show(self, records: list[RainRecord]) -> None:
        if records:
            self.stations.select([])
            self._records = records
            self.stations.show_table(rain_table(record.summary() for record in records), range(len(records)))
            self.stations.select([0])
            self._picked()

    def _chosen(self) -> list[RainRecord]:
        return [self._records[place] for place in self.stations.selected_keys()]

    def _picked(self) -> None:
        chosen = self._chosen()
        self.name.setText(chosen[0].name if len(chosen) == 1 else "")

    def _store(self) -> None:
        chosen, name = self._chosen(), tidy(self.name.text())
        if not chosen:
            raise UserError(msg("Select at least one station."))
        gauges = put_rain(
            self._bench.desk, [replace(join_records(chosen), name=name)] if name else chosen, self.tie.value
        )
        self._bench.told.emit(tr("Imported the rain of {names}.", names=[gauge.name for gauge in gauges]))


def tie_options(bench: Bench, keys: list[str]) -> list[tuple[str, list[str]]]:
    survey = bench.seen
    in_hand = (
        tr("Slope {code}", code=survey.dossiers[keys[0]].slope.code)
        if len(keys) == 1
        else tr("The {count} selected slopes", count=len(keys))
    )
    without = [key for key, dossier in survey.dossiers.items() if survey.gauge_of(dossier.slope) is None]
    tied = [gauge.name for key in keys if (gauge := survey.gauge_of(survey.dossiers[key].slope))]
    if tied:  # offered last, so that accepting the defaults never replaces a slope's record
        in_hand = tr("{slopes}, in place of {names}", slopes=in_hand, names=sorted(set(tied)))
    options = [(in_hand, keys), (tr("All {count} slopes that have no gauge", count=len(without)), without)]
    offered = [*(option for option in options if option[1]), (tr("No slope yet"), [])]
    return offered[::-1] if tied else offered
