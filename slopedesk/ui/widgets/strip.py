"""An item's categories in a row: the one widget for marking a scale or a choice, and for comparing raters' marks."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFontMetricsF, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QToolTip, QWidget

from slopedesk.display import look
from slopedesk.display.karte import PROVISIONAL_MARK, answer_text, category_points
from slopedesk.display.language import say
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem
from slopedesk.model.karte import Karte
from slopedesk.ui import theme
from slopedesk.ui.widgets.basics import tip

_GAP = 10
_DISC = 16
_FOOT = 13  # the line of a box that holds its key and its points
_HALF_STEP_REACH = 9
_WRAPPED = int(Qt.AlignmentFlag.AlignCenter) | int(Qt.TextFlag.TextWordWrap)


@dataclass(frozen=True)
class Disc:
    """A rater's mark."""

    position: float
    tag: str
    colour: str


def discs_of(karte: Karte, item_id: str, places: Sequence[int]) -> list[Disc]:
    tags = look.rater_tags([rating.rater for rating in karte.ratings])
    marks = ((place, karte.ratings[place].marks.get(item_id)) for place in places)
    return [Disc(mark, tags[place], look.rater_colour(place)) for place, mark in marks if mark is not None]


class Strip(QWidget):
    """Click a box for its position, or between two boxes of a scale for the half step."""

    clicked = Signal(float)

    def __init__(self, form: Form, item: CategoryItem, *, editable: bool) -> None:
        super().__init__()
        self.item = item
        self.mark: float | None = None
        self._texts = [say(category.label) for category in item.categories]
        self._points = [category_points(form, category) for category in item.categories]
        self._editable = editable
        self._discs: Sequence[Disc] = ()
        self._font = theme.font(12)
        self.setAccessibleName(say(item.label))
        self._describe()
        self.setMinimumWidth(min(62 * len(self._texts), 486))  # nine categories must fit beside a photo
        if editable:
            self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            self.setCursor(Qt.CursorShape.PointingHandCursor)

    def show_mark(self, mark: float | None) -> None:
        self.mark = mark
        self._describe()
        self.update()

    def show_discs(self, discs: Sequence[Disc]) -> None:
        self._discs = discs
        if self.isVisible():
            self._fit()
        self._describe()
        self.update()

    def _describe(self) -> None:
        """For a screen reader: the mark, or while there is none the keys, and then the raters' marks."""
        keys = [f"{key} {text}" for key, text in enumerate(self._texts, start=1)] if self._editable else []
        own = keys if self.mark is None else [answer_text(self.item, self.mark)]
        others = [f"{disc.tag}: {answer_text(self.item, disc.position)}" for disc in self._discs]
        self.setAccessibleDescription("; ".join([*own, *others]))

    def box(self, position: int) -> QRectF:
        pitch = (self.width() + _GAP) / len(self._texts)
        return QRectF((position - 1) * pitch + 0.5, 0.5, pitch - _GAP - 1, self.height() - 1)

    def _x(self, position: float) -> float:
        return (position - 0.5) * (self.width() + _GAP) / len(self._texts) - _GAP / 2

    def _position_at(self, x: float) -> float:
        whole = min(range(1, len(self._texts) + 1), key=lambda position: abs(self._x(position) - x))
        half = whole + (0.5 if x > self._x(whole) else -0.5)
        is_between = (
            self.item.type == "scale" and 1 < half < len(self._texts) and abs(self._x(half) - x) <= _HALF_STEP_REACH
        )
        return half if is_between else float(whole)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._editable and event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(self._position_at(event.position().x()))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            position = self._position_at(event.pos().x())
            QToolTip.showText(event.globalPos(), tip(answer_text(self.item, position)), self)
            return True
        return super().event(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    @property
    def _foot(self) -> int:
        return _DISC + 1 if self._discs else _FOOT

    def _fit(self) -> None:
        """Labels get smaller type before the row gets taller, so that a whole karte stays in view."""
        room = QRectF(0, 0, self.box(1).width() - 4, 1000)
        for size in (12, 11, 10):
            self._font = theme.font(size)
            metrics = QFontMetricsF(self._font)
            needed = [metrics.boundingRect(room, _WRAPPED, text) for text in self._texts]
            tallest = max(each.height() for each in needed)
            if tallest <= 2.2 * metrics.lineSpacing() and max(each.width() for each in needed) <= room.width():
                break
        self.setFixedHeight(max(42, round(tallest) + self._foot + 5))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for position in range(1, len(self._texts) + 1):
                self._paint_box(painter, position)
            if self.item.type == "scale":
                self._paint_half_steps(painter)
            self._paint_discs(painter)

    def _paint_box(self, painter: QPainter, position: int) -> None:
        box, distance = self.box(position), 1 if self.mark is None else abs(self.mark - position)
        painter.setPen(theme.colour(look.ACCENT if distance < 1 else look.RULE))
        painter.setBrush(
            theme.colour(look.ACCENT if distance == 0 else look.ACCENT_HALF if distance < 1 else look.PAPER)
        )
        painter.drawRoundedRect(box, 5, 5)
        painter.setFont(self._font)
        painter.setPen(theme.colour(look.PAPER if distance == 0 else look.INK))
        shows_points = self._editable and not self._discs  # else the raters' discs take the foot of the box
        mark = PROVISIONAL_MARK if self.item.categories[position - 1].provisional and not shows_points else ""
        painter.drawText(box.adjusted(2, 2, -2, -self._foot), _WRAPPED, self._texts[position - 1] + mark)
        if not shows_points:
            return
        foot = QRectF(box.left() + 5, box.bottom() - _FOOT - 1, box.width() - 10, _FOOT)
        painter.setFont(theme.font(10))
        painter.setPen(theme.colour(look.PAPER if distance == 0 else look.INK if distance < 1 else look.MUTED))
        painter.drawText(foot, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, self._points[position - 1])
        painter.drawText(foot, Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter, f"[{position}]")

    def _paint_half_steps(self, painter: QPainter) -> None:
        for position in range(1, len(self._texts)):
            is_marked = self.mark == position + 0.5
            painter.setPen(QPen(theme.colour(look.PAPER), 1.5) if is_marked else Qt.PenStyle.NoPen)
            painter.setBrush(theme.colour(look.ACCENT if is_marked else look.RULE))
            radius = 7.0 if is_marked else 2.0
            painter.drawEllipse(QPointF(self._x(position + 0.5), self.height() / 2), radius, radius)

    def _paint_discs(self, painter: QPainter) -> None:
        together = defaultdict(list)
        for disc in self._discs:
            together[disc.position].append(disc)
        painter.setFont(theme.font(10))
        for position, discs in together.items():
            pitch = min(_DISC, 2 * self._x(1) * self.item.step / len(discs))
            for place, disc in enumerate(discs):
                x = self._x(position) + (place - (len(discs) - 1) / 2) * pitch
                circle = QRectF(x - _DISC / 2, self.height() - _DISC, _DISC, _DISC)
                _paint_disc(painter, circle, disc.tag, disc.colour)


class RaterDisc(QWidget):
    """A rater's disc on its own, for a legend."""

    def __init__(self, tag: str, colour: str) -> None:
        super().__init__()
        self._tag, self._colour = tag, colour
        self.setAccessibleName(tag)
        self.setFixedSize(_DISC + 3, _DISC + 3)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(theme.font(11))
            _paint_disc(painter, QRectF(self.rect()), self._tag, self._colour)


def _paint_disc(painter: QPainter, circle: QRectF, tag: str, colour: str) -> None:
    painter.setPen(theme.colour(look.PAPER))
    painter.setBrush(theme.colour(colour))
    painter.drawEllipse(circle)
    painter.setPen(theme.colour(look.tag_colour(colour)))
    painter.drawText(circle, Qt.AlignmentFlag.AlignCenter, tag)
