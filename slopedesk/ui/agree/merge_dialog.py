"""Merging from the window: choose the files, see what will happen, merge, settle."""

from slopedesk import desk
from slopedesk.desk.merging import MergeReport
from slopedesk.display.blocks import Block, Cell, Column, Heading, Note, Table
from slopedesk.display.language import listed, tr
from slopedesk.ui import dialogs
from slopedesk.ui.agree.conflicts_dialog import settle_conflicts
from slopedesk.ui.bench import Bench
from slopedesk.ui.safekeeping import register_files
from slopedesk.ui.widgets.basics import button, column, label, row
from slopedesk.ui.widgets.blocks import BlocksView


def merge_files(bench: Bench) -> None:
    paths = dialogs.files_to_open(bench.window, tr("Merge files"), bench.desk.path.parent, register_files())
    if not paths:
        return
    planned = bench.wait_for(
        tr("Comparing the files…"), lambda progress: desk.preview_merge(bench.desk, paths, progress)
    )
    if not planned or not MergePreview(bench, planned.value).ask():
        return
    if merged := bench.wait_for(tr("Merging…"), lambda progress: desk.merge(bench.desk, paths, progress)):
        bench.told.emit(tr("Merged. Backup: {path}", path=merged.value.backup))
        if merged.value.conflicts:
            settle_conflicts(bench)


class MergePreview(dialogs.Dialog):
    def __init__(self, bench: Bench, report: MergeReport) -> None:
        super().__init__(bench.window, tr("Merge files"))
        self.page = BlocksView()
        self.page.show_blocks(
            [*_conflicts(report), *report.blocks()]
            if report.conflicts
            else [*report.blocks(), Note(tr("No conflicts."))]
        )
        merge = button(tr("Back up and merge"), self.accept, "primary")
        merge.setEnabled(report.brings_anything)
        merge.setDefault(True)
        title = label(tr("What the merge will bring into {name}", name=bench.desk.path.name), "heading", wrap=True)
        promise = label(tr("The other files are only read."), "muted", wrap=True)
        foot = row((promise, 1), button(tr("Cancel"), self.reject), merge)
        self.setLayout(column(title, (self.page, 1), foot, margin=True))
        self.resize(760, 580)


def _conflicts(report: MergeReport) -> list[Block]:
    rows = [
        [Cell(conflict.code), Cell(conflict.subject), Cell(listed(question.label for question in conflict.questions))]
        for conflict in report.conflicts
    ]
    return [
        Heading(tr("Conflicts to settle: {count}", count=len(rows))),
        Note(tr("Both sides are kept until someone chooses.")),
        Table([*map(Column, (tr("Code"), tr("Record"), tr("Values")))], rows),
    ]
