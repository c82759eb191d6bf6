"""The selected studies side by side, on screen and in print."""

from collections.abc import Sequence
from pathlib import Path

from slopedesk.desk import Desk, Survey
from slopedesk.desk.study_comparison import Comparison, check_count
from slopedesk.desk.study_list import StudyKey
from slopedesk.desk.study_watching import appraise_at
from slopedesk.display.blocks import Block
from slopedesk.display.language import speaking, tr
from slopedesk.engine.progress import Progress
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import Dialog
from slopedesk.ui.printables import Printable
from slopedesk.ui.widgets.basics import button, column, row
from slopedesk.ui.widgets.blocks import BlocksView


def compare_studies(bench: Bench, keys: Sequence[StudyKey]) -> None:
    desk, survey = bench.desk, bench.seen
    if done := bench.wait_for(tr("Computing…"), lambda progress: _comparison(desk, survey, keys, progress).blocks()):
        ComparisonDialog(bench, keys, done.value).ask()


def comparison_printable(bench: Bench, keys: Sequence[StudyKey]) -> Printable:
    desk, survey = bench.desk, bench.seen

    def write(path: Path, language: str, progress: Progress) -> int:
        from slopedesk.reports.study_report import write_blocks

        with speaking(language):
            comparison, title = _comparison(desk, survey, keys, progress), tr("Comparison of studies")
            return write_blocks(path, title, title, comparison.blocks(), synthetic=comparison.is_synthetic)

    title = tr("Comparison of studies")
    return Printable(title, f"{desk.path.stem}-{title}", write, [key.slope for key in keys if key.slope])


class ComparisonDialog(Dialog):
    def __init__(self, bench: Bench, keys: Sequence[StudyKey], blocks: Sequence[Block]) -> None:
        super().__init__(bench.window, tr("Comparison of studies"))
        self._bench, self._keys, self.results = bench, keys, BlocksView()
        buttons = row(None, button(tr("Print…"), self.print), button(tr("Close"), self.accept, "primary"))
        self.setLayout(column((self.results, 1), buttons, margin=True))
        self.resize(bench.window.size() * 0.9)
        self.results.show_blocks(blocks)

    def print(self) -> None:
        from slopedesk.ui.printing import preview

        preview(self._bench, [comparison_printable(self._bench, self._keys)])


def _comparison(desk: Desk, survey: Survey, keys: Sequence[StudyKey], progress: Progress) -> Comparison:
    check_count(len(keys))
    return Comparison([appraise_at(desk, survey, key, progress) for key in keys])
