"""Coloured text in a list or a tree. An item that held a `QColor` would keep it when the theme changes."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from slopedesk.ui import theme

INK_ROLE = Qt.ItemDataRole.UserRole + 1


class Inked(QStyledItemDelegate):
    """Writes each item in the colour of `look` that it holds under `INK_ROLE`."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> None:
        super().initStyleOption(option, index)
        if ink := index.data(INK_ROLE):
            option.palette.setColor(QPalette.ColorRole.Text, theme.colour(ink))
