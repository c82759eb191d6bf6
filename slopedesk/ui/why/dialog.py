"""The chain behind a figure, as a tree that is worked out as it is opened."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QModelIndex, QSize, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QHeaderView,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from slopedesk.display import look
from slopedesk.display.language import speaking, tr
from slopedesk.display.reason_outline import Outline, Place, outline_table, unfold
from slopedesk.display.reasons import Reason, Why
from slopedesk.engine.progress import Progress
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import Dialog, run_or_warn
from slopedesk.ui.printables import Printable
from slopedesk.ui.widgets.basics import button, column, label, row
from slopedesk.ui.widgets.inked import INK_ROLE, Inked
from slopedesk.ui.widgets.table_copying import copy_rows
from slopedesk.ui.widgets.table_model import Index

T = TypeVar("T")

_SIZE = QSize(1040, 600)
_LABEL_WIDTH, _VALUE_WIDTH, _PADDING = 450, 160, 8
_GUTTER = 10  # between columns, as in the style sheet


def explain_figure(window: QWidget, why: Why) -> None:
    if reason := _worked_out(window, why):
        WhyDialog(window, why, reason).ask()


class ReasonItem(QTreeWidgetItem):
    def __init__(self, reason: Reason, place: Place) -> None:
        super().__init__([reason.label, reason.value, reason.detail])
        self.reason, self.place, self.is_waiting = reason, place, reason.may_have_parts
        self.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setData(2, INK_ROLE, look.MUTED)
        if self.is_waiting:
            self.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)

    def take(self, parts: Sequence[Reason]) -> None:
        self.is_waiting = False
        self.addChildren([ReasonItem(part, (*self.place, number)) for number, part in enumerate(parts)])
        self.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.DontShowIndicatorWhenChildless)

    def parts(self) -> list["ReasonItem"]:
        return [part for number in range(self.childCount()) if isinstance(part := self.child(number), ReasonItem)]

    def outline(self) -> Outline:
        """As far as it is open."""
        if self.isExpanded():
            return Outline(self.reason, tuple(part.outline() for part in self.parts()))
        return Outline(self.reason, is_cut=self.is_waiting or self.childCount() > 0)

    def closed(self) -> list["ReasonItem"]:
        """The lines in sight that can still be opened."""
        if self.isExpanded():
            return [item for part in self.parts() for item in part.closed()]
        return [self] if self.is_waiting or self.childCount() else []


class WhyDialog(Dialog):
    """What is open is what gets copied and printed."""

    def __init__(self, parent: QWidget, why: Why, reason: Reason) -> None:
        super().__init__(parent, tr("Why this number?"))
        self._why, self._bench = why, _bench_of(parent)
        self.root, self.tree = ReasonItem(reason, ()), QTreeWidget()
        self.tree.setWordWrap(True)
        self.tree.setAllColumnsShowFocus(True)
        self.tree.setAccessibleName(self.windowTitle())
        self.tree.setHeaderLabels([tr("Part"), tr("Value"), tr("Where it comes from")])
        self.tree.headerItem().setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.tree.setItemDelegate(_Wrapping(self.tree))
        self.tree.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        header: QHeaderView = self.tree.header()
        header.setSectionsMovable(False)
        header.resizeSection(0, _LABEL_WIDTH)
        header.resizeSection(1, _VALUE_WIDTH)
        header.sectionResized.connect(lambda: self.tree.scheduleDelayedItemsLayout())
        self.tree.addTopLevelItem(self.root)
        self.tree.itemExpanded.connect(lambda item: self._open([item]))
        self._news = label(
            tr("→ opens a line and ← closes it. What is open is copied and printed."), "muted", wrap=True
        )
        printing = button(tr("Print…"), self.print)
        printing.setEnabled(self._bench is not None)
        actions = (
            button(tr("Open one more level"), lambda: self._open(self.root.closed())),
            button(tr("Copy"), self.copy),
            printing,
            button(tr("Close"), self.reject, "primary"),
        )
        title = row((label(reason.label, "title", wrap=True), 1), label(reason.value, "figure"))
        self.setLayout(column(title, (self.tree, 1), row((self._news, 1), *actions), margin=True))
        self.resize(_SIZE.boundedTo(self.screen().availableSize()))
        QShortcut(QKeySequence.StandardKey.Copy, self, self.copy)
        QShortcut(QKeySequence.StandardKey.Print, self, printing.click)
        self._open([self.root])
        self.tree.setCurrentItem(self.root)
        self.tree.setFocus()

    def copy(self) -> None:
        table = outline_table(self.root.outline())
        copy_rows(table, range(len(table.rows)))
        self._news.setText(tr("Copied {count} {count:line|lines}.", count=len(table.rows)))

    def print(self) -> None:
        """The chain is worked out again, in the language of the report."""
        from slopedesk.ui.printing import preview

        assert self._bench
        opened = {place for place, each in self.root.outline().lines() if each.parts}
        is_synthetic = bool(self.root.reason.marked(self._bench.desk.survey.has_synthetic).synthetic)

        def write(path: Path, tongue: str, progress: Progress) -> int:
            from slopedesk.reports.why_report import write_why_report

            with speaking(tongue):
                return write_why_report(unfold(self._why(), opened.__contains__), path, synthetic=is_synthetic)

        preview(self._bench, [Printable(self.windowTitle(), f"{self._bench.desk.path.stem}-why", write, [])])

    def _open(self, items: Sequence[ReasonItem]) -> None:
        waiting = [item for item in items if item.is_waiting]
        reasons = [item.reason for item in waiting]
        found = _worked_out(self, lambda: [each.parts() for each in reasons]) if waiting else []
        for item, parts in zip(waiting, found or [], strict=False):
            item.take(parts)
        for item in items:
            item.setExpanded(not item.is_waiting)


class _Wrapping(Inked):
    """A tree's own delegate measures text as one line, however narrow its column."""

    def __init__(self, tree: QTreeWidget) -> None:
        super().__init__(tree)
        self._tree = tree

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        width = self._tree.columnWidth(index.column()) - _PADDING - _GUTTER
        above: Index = index if index.column() == 0 else QModelIndex()
        while above.isValid():
            width, above = width - self._tree.indentation(), above.parent()
        wrap = int(Qt.TextFlag.TextWordWrap)
        box = self._tree.fontMetrics().boundingRect(0, 0, max(width, _VALUE_WIDTH // 2), 0, wrap, index.data())
        return QSize(width, box.height() + _PADDING + 2)


def _worked_out(parent: QWidget, work: Callable[[], T]) -> T | None:
    """Opening a line may run a study again."""
    return run_or_warn(parent, tr("Computing…"), lambda _: work())


def _bench_of(widget: QWidget) -> Bench | None:
    while above := widget.parentWidget():
        widget = above
    benches = widget.findChildren(Bench)
    return benches[-1] if benches else None
