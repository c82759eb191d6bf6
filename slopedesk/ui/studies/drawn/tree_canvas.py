"""The drawing of an event tree: a box for each branch, and the sum at each fork."""

import math
from itertools import count

from PySide6.QtCore import QEvent, QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from slopedesk.display import look
from slopedesk.display.language import tr
from slopedesk.display.numbers import yen
from slopedesk.engine.event_tree import is_whole
from slopedesk.model.cells import narrow
from slopedesk.model.number_range import central_of
from slopedesk.ui import theme
from slopedesk.ui.studies.drawn.tree_draft import Node, Spot, is_amount, is_probability
from slopedesk.ui.studies.values import number_text
from slopedesk.ui.widgets.basics import tip

_START_WIDTH, _BOX_WIDTH, _BOX_HEIGHT = 40, 136, 38
_FORK_WIDTH, _ROW_HEIGHT, _MARGIN, _STUB = 58, 44, 6, 8
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class TreeCanvas(QWidget):
    """It only shows and chooses. `opened` names the field to edit, with the first letter typed into it."""

    picked = Signal(tuple)
    opened = Signal(str, str)

    def __init__(self) -> None:
        super().__init__()
        self.tree: Node = Node()
        self.chosen: Spot = ()
        self.boxes: dict[Spot, QRect] = {}
        self.setAccessibleName(tr("Event tree"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def show_tree(self, tree: Node, chosen: Spot) -> None:
        self.tree, self.chosen, self.boxes = tree, chosen, _laid_out(tree)
        right, bottom = max(box.right() for box in self.boxes.values()), max(b.bottom() for b in self.boxes.values())
        self.setMinimumSize(QSize(right + _MARGIN, bottom + _MARGIN))
        node = tree.at(chosen)
        self.setAccessibleDescription(f"{node.name} {_probability_text(node)} {_loss_text(node)}" if chosen else "")
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(0.5, 0.5)
            for spot, node in self.tree.walk():
                if node.branches:
                    self._draw_fork(painter, spot, node)
                self._draw_box(painter, spot, node)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (spot := self._spot_at(event.position().toPoint())) is not None:
            self.picked.emit(spot)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if spot := self._spot_at(point):
            middle = self.boxes[spot].center()
            lower = "probability" if point.x() < middle.x() else "losses"
            self.opened.emit("name" if point.y() < middle.y() else lower, "")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        typed = narrow(event.text())
        if (spot := self._neighbour(event.key())) is not None:
            self.picked.emit(spot)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_F2):
            self.opened.emit("name", "")
        elif typed and typed in "0123456789.":
            self.opened.emit("probability", typed)
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        """F2 renames a branch here, and not the slope. A tip gives in full what a box may cut short."""
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            event.setAccepted(event.key() == Qt.Key.Key_F2)
            return True
        if isinstance(event, QHelpEvent) and (spot := self._spot_at(event.pos())):
            node = self.tree.at(spot)
            losses = [
                f"{kind}: {yen(loss) if is_amount(loss) else number_text(loss)}" for kind, loss in node.losses.items()
            ]
            QToolTip.showText(event.globalPos(), tip("\n".join([node.name, *losses])), self)
            return True
        return super().event(event)

    def _spot_at(self, point: QPoint) -> Spot | None:
        return next((spot for spot, box in self.boxes.items() if box.contains(point)), None)

    def _neighbour(self, key: int) -> Spot | None:
        level = sorted(spot for spot in self.boxes if len(spot) == len(self.chosen))
        place = level.index(self.chosen)
        steps: dict[int, Spot] = {
            Qt.Key.Key_Up: level[max(place - 1, 0)],
            Qt.Key.Key_Down: level[min(place + 1, len(level) - 1)],
            Qt.Key.Key_Left: self.chosen[:-1],
            Qt.Key.Key_Right: (*self.chosen, 0) if self.tree.at(self.chosen).branches else self.chosen,
        }
        return steps.get(key)

    def _draw_fork(self, painter: QPainter, spot: Spot, node: Node) -> None:
        box, ends = self.boxes[spot], [self.boxes[(*spot, place)] for place in range(len(node.branches))]
        is_sound = is_whole([node.fork_sum])
        x, y = ends[0].left() - _STUB, box.center().y()
        painter.setPen(theme.colour(look.MUTED if is_sound else look.DANGER))
        painter.drawLine(box.right(), y, x, y)
        painter.drawLine(x, ends[0].center().y(), x, ends[-1].center().y())
        for end in ends:
            painter.drawLine(x, end.center().y(), end.left(), end.center().y())
        painter.setFont(theme.font(11))
        above = QRect(box.right() + 1, y - 16, x - box.right() - 1, 15)
        painter.drawText(above, Qt.AlignmentFlag.AlignCenter, "Σ 1" if is_sound else f"Σ {node.fork_sum:.4g}")
        if not is_sound:
            painter.drawText(
                above.translated(0, 18), Qt.AlignmentFlag.AlignCenter, "< 1" if node.fork_sum < 1 else "> 1"
            )

    def _draw_box(self, painter: QPainter, spot: Spot, node: Node) -> None:
        box, is_chosen = self.boxes[spot], spot == self.chosen
        painter.setPen(
            QPen(theme.colour(look.ACCENT if is_chosen else look.RULE), 2 if is_chosen and self.hasFocus() else 1)
        )
        painter.setBrush(theme.colour(look.ACCENT_PALE if is_chosen else look.PALE))
        painter.drawRoundedRect(box, 5, 5)
        if not spot:
            _write(painter, box, tr("Start"), Qt.AlignmentFlag.AlignCenter, look.MUTED, 11)
            return
        upper = QRect(box.left() + 6, box.top() + 2, box.width() - 12, box.height() // 2 - 1)
        lower = upper.translated(0, upper.height() - 1)
        _write(painter, upper, node.name or "?", _LEFT, look.INK if node.name.strip() else look.DANGER, 13)
        colour = look.ACCENT if is_probability(central_of(node.probability)) else look.DANGER
        taken = _write(painter, lower, _probability_text(node), _LEFT, colour, 12)
        colour = look.DANGER if _loss_text(node) == "?" else look.MUTED
        _write(painter, lower.adjusted(taken + 4, 0, 0, 0), _loss_text(node), _RIGHT, colour, 11)


def _laid_out(tree: Node) -> dict[Spot, QRect]:
    """Each end has a row of its own, and a fork stands midway between its first branch and its last."""
    boxes: dict[Spot, QRect] = {}
    rows = count()

    def place(spot: Spot, node: Node) -> int:
        tops = [place((*spot, number), branch) for number, branch in enumerate(node.branches)]
        top = (tops[0] + tops[-1]) // 2 if tops else _MARGIN + next(rows) * _ROW_HEIGHT
        left = _START_WIDTH - _BOX_WIDTH + len(spot) * (_BOX_WIDTH + _FORK_WIDTH) if spot else 0
        boxes[spot] = QRect(_MARGIN + left, top, _BOX_WIDTH if spot else _START_WIDTH, _BOX_HEIGHT)
        return top

    place((), tree)
    return boxes


def _write(painter: QPainter, box: QRect, text: str, align: Qt.AlignmentFlag, colour: str, pixels: int) -> int:
    """Returns the width taken."""
    painter.setFont(theme.font(pixels))
    painter.setPen(theme.colour(colour))
    shown = painter.fontMetrics().elidedText(" ".join(text.split()), Qt.TextElideMode.ElideRight, box.width())
    painter.drawText(box, align, shown)
    return painter.fontMetrics().horizontalAdvance(shown)


def _probability_text(node: Node) -> str:
    probability = central_of(node.probability)
    if not is_probability(probability):
        return number_text(probability) or "?"
    return _about(node.probability) + (f"{probability:.3g}" if round(probability, 3) < 1 else f"{probability:.7g}")


def _loss_text(node: Node) -> str:
    losses = [central_of(loss) for loss in node.losses.values()]
    if not all(map(is_amount, losses)):
        return "?"
    return _about(*node.losses.values()) + yen(math.fsum(losses)) if losses else ""


def _about(*given: object) -> str:
    """Marks the central value of a range."""
    return "≈" if any(isinstance(each, dict) for each in given) else ""
