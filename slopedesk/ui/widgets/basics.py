"""Labels, buttons and layouts made the same way everywhere. Qt would read `<b>` and `&` as markup; these don't."""

import html
from collections.abc import Callable, Iterable
from heapq import nlargest
from itertools import pairwise
from typing import Any, TypeVar

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QKeySequence, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QStackedWidget,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QTabBar,
    QToolTip,
    QVBoxLayout,
    QWidget,
)

from slopedesk.ui.theme import GAP, MARGIN

Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | None
"""A widget or a layout, one with its stretch, or None for empty space that stretches."""

BoxT = TypeVar("BoxT", bound=QBoxLayout)

_MOST_OPTIONS_MEASURED, _WIDEST_LIST, _LIST_PADDING = 100, 800, 32


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    made = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    made.setText(text)
    made.setProperty("role", role)
    if wrap:
        made.setMinimumWidth(1)  # one long word must not widen the window
    return made


def say_or_hide(target: QLabel, text: str) -> None:
    target.setText(text)
    target.setVisible(bool(text))


def literal(text: str) -> str:
    """Text for a button, a menu or a tab. The font's own ellipsis is the wide Japanese one, so it becomes dots."""
    return text.replace("&", "&&").replace("…", "...")


def tip(text: str) -> str:
    """Text for a tool tip."""
    return f"<p style='white-space: pre-wrap'>{html.escape(text)}</p>" if text else ""


def button(text: str, action: Callable[[], object], role: str = "", *, about: str = "") -> QPushButton:
    made = QPushButton(literal(text), autoDefault=False)
    made.setProperty("role", role)
    made.setToolTip(tip(about))
    made.setAccessibleName(about or text)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click must not take the keyboard away from the sheet
    made.clicked.connect(lambda: action())
    return made


class _LineEdit(QLineEdit):
    """Until it has been typed in, it leaves Undo and Redo to the menu. Qt's own would swallow them."""

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            is_untouched = not (self.isUndoAvailable() or self.isRedoAvailable())
            if is_untouched and any(map(event.matches, (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo))):
                return False
        return super().event(event)


def line_edit(name: str, text: str = "", hint: str = "") -> QLineEdit:
    """`name` is for screen readers, and `hint` shows while the field is empty."""
    edit = _LineEdit(text, placeholderText=hint)
    edit.setAccessibleName(name)
    return edit


def number_edit(name: str) -> QLineEdit:
    """With the input method off, so that digits arrive at once even while Japanese is being typed elsewhere."""
    edit = line_edit(name)
    edit.setAlignment(Qt.AlignmentFlag.AlignRight)
    edit.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled, False)
    return edit


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet reads."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def row(*parts: Part, margin: bool = False, gap: int = GAP) -> QHBoxLayout:
    return _filled(QHBoxLayout(), parts, margin, gap)


def column(*parts: Part, margin: bool = False, gap: int = GAP) -> QVBoxLayout:
    return _filled(QVBoxLayout(), parts, margin, gap)


def _filled(box: BoxT, parts: Iterable[Part], margin: bool, gap: int) -> BoxT:
    box.setContentsMargins(*[MARGIN if margin else 0] * 4)
    box.setSpacing(gap)
    for part in parts:
        item, stretch = part if isinstance(part, tuple) else (part, 0)
        if item is None:
            box.addStretch(1)
        elif isinstance(item, QLayout):
            box.addLayout(item, stretch)
        else:
            box.addWidget(item, stretch)
    return box


def panel(layout: QLayout, role: str = "") -> QFrame:
    made = QFrame()
    made.setProperty("role", role)
    made.setLayout(layout)
    return made


def banner(*parts: Part, inset: int = GAP) -> QFrame:
    """A tinted line that draws attention."""
    line = row(*parts)
    line.setContentsMargins(inset, 4, inset, 4)
    return panel(line, "banner")


def side_by_side(*panes: tuple[QWidget, int], growing: int | None = None) -> QSplitter:
    """Each pane with its first width. The one at the place `growing` takes whatever room the window gains."""
    split = QSplitter(childrenCollapsible=False, handleWidth=12)
    for pane, _ in panes:
        split.addWidget(pane)
    if growing is not None:
        split.setStretchFactor(growing, 1)
    split.setSizes([width for _, width in panes])
    return split


def scrolling(content: QWidget | None = None) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    if content:
        area.setWidget(content)
    return area


def tab_through(*widgets: QWidget) -> None:
    """Tab goes from the first to the others, in turn. A widget that is added late would otherwise come last."""
    for one, following in pairwise(widgets):
        QWidget.setTabOrder(one, following)


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()
        elif inner := item.layout():
            clear(inner)


def empty_view(title: str, advice: str, *buttons: QWidget) -> QWidget:
    """What a view shows when it has nothing to show: what to do next."""
    texts = [label(title, "title", wrap=True), label(advice, wrap=True)]
    for text in texts:
        text.setAlignment(Qt.AlignmentFlag.AlignCenter)
    middle = panel(column(*texts, row(None, *buttons, None), gap=2 * GAP))
    middle.setMaximumWidth(620)
    return panel(column(None, row(None, (middle, 10), None), None, margin=True))


class Tabs(QTabBar):
    """Tabs that can share a row with buttons. Their `pages` go wherever the layout wants them."""

    def __init__(self, *pages: tuple[str, QWidget]) -> None:
        super().__init__(drawBase=False, expanding=False, usesScrollButtons=False)
        self.pages = QStackedWidget()
        for title, page in pages:
            self.addTab(literal(title))
            self.pages.addWidget(page)
        self.currentChanged.connect(self.pages.setCurrentIndex)


class Choice(QComboBox):
    """A drop-down list of (text, value). The wheel never changes it, and only the user's own picks call `picked`.

    A text that is too long for it ends in "…", and is whole in the tool tip and in the opened list.
    """

    def __init__(self, name: str, picked: Callable[[Any], object] | None = None, letters: int = 0) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMaxVisibleItems(20)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        adjust = QComboBox.SizeAdjustPolicy
        self.setSizeAdjustPolicy(adjust.AdjustToMinimumContentsLengthWithIcon if letters else adjust.AdjustToContents)
        self.setMinimumContentsLength(letters)
        self._options: list[tuple[str, Any]] = []
        if picked:
            self.activated.connect(lambda: picked(self.value))

    @property
    def value(self) -> Any:
        return self._options[self.currentIndex()][1] if self.currentIndex() >= 0 else None

    def offer(self, options: Iterable[tuple[str, Any]], value: Any = None) -> "Choice":
        """Replace the options, and `pick` one."""
        if (options := list(options)) != self._options:
            self._options = options
            self.clear()
            self.addItems([text for text, _ in options])
        self.pick(value)
        return self

    def pick(self, value: Any) -> None:
        """Show `value` if it is among the options, else the first."""
        self.setCurrentIndex(next((place for place, (_, each) in enumerate(self._options) if each == value), 0))

    def shown_text(self) -> str:
        """As much of the current text as there is room for."""
        field = QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(QStyle.ComplexControl.CC_ComboBox, self._style_option(), field, self)
        return self.fontMetrics().elidedText(self.currentText(), Qt.TextElideMode.ElideRight, room.width())

    def showPopup(self) -> None:
        longest = nlargest(_MOST_OPTIONS_MEASURED, (text for text, _ in self._options), key=len)
        widest = max(map(self.view().fontMetrics().horizontalAdvance, longest), default=0)
        self.view().setMinimumWidth(min(widest + _LIST_PADDING, _WIDEST_LIST))
        super().showPopup()

    def event(self, event: QEvent) -> bool:
        lacks_tip = event.type() == QEvent.Type.ToolTip and not self.toolTip()
        if lacks_tip and isinstance(event, QHelpEvent) and self.shown_text() != self.currentText():
            QToolTip.showText(event.globalPos(), tip(self.currentText()), self)
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        option = self._style_option()
        option.currentText = self.shown_text()
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def _style_option(self) -> QStyleOptionComboBox:
        self.initStyleOption(option := QStyleOptionComboBox())
        return option
