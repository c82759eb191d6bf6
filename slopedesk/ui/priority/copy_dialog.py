"""Giving the selected slopes a copy of one study."""

from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox

from slopedesk.desk.priorities.counting import is_hidden
from slopedesk.desk.sites import saved_studies
from slopedesk.desk.spreading import Spread, copy_study
from slopedesk.desk.study_list import StudyKey, key_of
from slopedesk.desk.study_wording import study_name
from slopedesk.display.language import say, tr
from slopedesk.studies import study_of
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.widgets.basics import Choice, column, label


def copy_to_slopes(bench: Bench, keys: Sequence[str]) -> None:
    if not (sources := _sources(bench)):
        dialogs.warn(bench.window, tr("There is no study to copy. Make one for a typical slope in Studies."))
    elif not keys:
        dialogs.warn(bench.window, tr("Select the slopes that are to get the study. Ctrl+A selects them all."))
    elif bench.has_rater():
        dialog = CopyDialog(bench, sources, keys)
        bench.attempt(dialog.ask)


class CopyDialog(dialogs.FormDialog):
    def __init__(self, bench: Bench, sources: Sequence[tuple[str, StudyKey]], keys: Sequence[str]) -> None:
        self._bench, self._keys = bench, keys
        self.source = Choice(tr("Study"), letters=44).offer(sources)
        self.replace = QCheckBox(tr("Replace a study of the same name"))
        advice = tr(
            "Copy a study to the {count:,} selected {count:slope|slopes}. Each copy takes its own slope's ratings and "
            "rain. Sizes, losses and costs stay as they are until you change them.",
            count=len(keys),
        )
        body = column(label(advice, wrap=True), self.source, self.replace)
        super().__init__(bench.window, tr("Copy a study to slopes"), body, tr("Copy"), self._copy)

    def _copy(self) -> None:
        bench, source, replace = self._bench, self.source.value, self.replace.isChecked()
        spread: Spread = bench.run(
            tr("Computing…"), lambda progress: copy_study(bench.desk, source, self._keys, progress, replace=replace)
        )
        if spread.unfinished or spread.kept or spread.unsuited:
            dialogs.inform(self, spread.text())
        else:
            bench.told.emit(spread.text())


def _sources(bench: Bench) -> list[tuple[str, StudyKey]]:
    return [
        (f"{owner}: {study_name(bench.seen, saved)} ({say(study.title)})", key_of(dossier, saved))
        for dossier, saved in saved_studies(bench.seen)
        for study, owner in [(study_of(saved.kind), dossier.slope.code if dossier else tr("Whole register"))]
        if study.for_slope is not False and not saved.disputed and not is_hidden(dossier, saved)
    ]
