"""The lines that a table draws over its cells."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPen
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from slopedesk.display import look
from slopedesk.ui.theme import colour
from slopedesk.ui.widgets.table_model import Index, Role, TableModel

_TEXT_INSET, _ABOVE_AND_BELOW, _INDENT = 5, 6, 7
_PADDING = 4  # the style sheet's, on both sides together


class Rules(QStyledItemDelegate):
    """Draws the line under each row or, in a tree, its branches. A figure that opens has a dotted line under it."""

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        """Qt would make a row exactly as tall as its wrapped text, which then touches the line under it.

        It would also wrap as if there were no padding, and so leave no room for a last line.
        """
        indent = _indent(index)
        return super().sizeHint(_narrowed(option, indent + _PADDING), index) + QSize(indent, _ABOVE_AND_BELOW)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        indent = _indent(index)
        super().paint(painter, _narrowed(option, indent) if indent else option, index)
        model, box = index.model(), option.rect
        assert isinstance(model, TableModel)
        lines = model.cell(index.row(), index.column()).lines if model.table.is_tree else {"under"}
        painter.setPen(colour(look.MUTED if model.table.is_tree else look.FAINT))
        if "under" in lines:
            painter.drawLine(box.bottomLeft(), box.bottomRight())
        if "left" in lines:
            painter.drawLine(box.topLeft(), box.bottomLeft())
        if model.cell(index.row(), index.column()).why:
            text = text_box(model, index, box, option.fontMetrics)
            painter.setPen(QPen(colour(look.ACCENT), 1, Qt.PenStyle.DotLine))
            painter.drawLine(text.bottomLeft(), text.bottomRight())


def text_box(model: TableModel, index: Index, cell: QRect, metrics: QFontMetrics) -> QRect:
    room = cell.adjusted(_TEXT_INSET + _indent(index), 0, -_TEXT_INSET, 0)
    flags = model.data(index, Role.TextAlignmentRole) | Qt.TextFlag.TextWordWrap
    return metrics.boundingRect(room, int(flags), model.data(index)).adjusted(0, 0, 0, 2).intersected(cell)


def _indent(index: Index) -> int:
    model = index.model()
    return _INDENT if isinstance(model, TableModel) and model.is_indented(index.column()) else 0


def _narrowed(option: QStyleOptionViewItem, pixels: int) -> QStyleOptionViewItem:
    narrower = QStyleOptionViewItem(option)
    narrower.rect = option.rect.adjusted(pixels, 0, 0, 0)
    return narrower
