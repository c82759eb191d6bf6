"""The view with its buttons around it. A click on any of them leaves the keyboard where it was."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QPushButton, QWidget

from slopedesk.display.landforms import SAMPLES
from slopedesk.display.language import say, tr
from slopedesk.display.photo import alignment_text, caption, short_name
from slopedesk.model.photo_pair import Alignment
from slopedesk.ui.bench import Bench
from slopedesk.ui.photos import editing
from slopedesk.ui.photos.importing import import_photos
from slopedesk.ui.photos.painting import ICON_SIZE, symbol_icon
from slopedesk.ui.photos.pen import TOOLS
from slopedesk.ui.photos.stage import MODES
from slopedesk.ui.photos.view import PARALLAX_STEP_PX, ROTATION_STEP_DEG, ZOOM_STEP
from slopedesk.ui.photos.viewer import Viewer
from slopedesk.ui.widgets.basics import Choice, button, column, label, literal, panel, row, tip

_GAP = 4


class Controls(QWidget):
    def __init__(self, bench: Bench, viewer: Viewer, toggle_size: Callable[[], object]) -> None:
        super().__init__()
        self._bench, self._viewer = bench, viewer
        view = viewer.view
        self._mode = _choice(tr("How to view"), viewer.set_mode, letters=8)
        self._sides = [_choice(tr("Photo"), partial(viewer.choose, side), letters=4) for side in (0, 1)]
        self._tools = {name: self._tool(name) for name in TOOLS}
        self._size = _small("", toggle_size, tr("Show the photos in a window of their own, or bring them back"))
        self._hide = _small(tr("Hide"), self.toggle_drawings, tr("Hide the drawings"))
        self._hide.setCheckable(True)
        self._status = label("", "muted", wrap=True)
        self._status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._status.setFixedHeight(2 * self._status.fontMetrics().lineSpacing() + 2)  # or the photo would jump
        self._for_photo = [
            _small(tr("Details…"), self.describe, tr("Year, number and scale…")),
            _small(tr("Remove"), self.remove, tr("Remove this photo")),
        ]
        zoom = (
            _small("−", lambda: view.zoom_by(1 / ZOOM_STEP), tr("Zoom out")),
            _small("+", lambda: view.zoom_by(ZOOM_STEP), tr("Zoom in")),
            _small(tr("Fit"), view.fit, tr("Fit the photo")),
        )
        add = _small(tr("Add…"), self._add, tr("Add photos"))
        self._looking = panel(row((self._mode, 1), *zoom, self._size, gap=_GAP))
        self._drawing = panel(row(*self._tools.values(), None, self._hide, gap=_GAP))
        self._alone = panel(row(self._for_photo[0], add, self._for_photo[1], gap=_GAP))
        self._swap = _small("⇄", viewer.swap, tr("Swap the two photos"))
        self._aligning = panel(row(*self._alignment_buttons(), gap=_GAP))
        self._enlarge = _small("⇱", toggle_size, tr("Enlarge"))
        photos = (self._sides[0], 1), self._swap, (self._sides[1], 1)
        choosing = row(*photos, self._alone, self._aligning, self._enlarge, gap=_GAP)
        self._above, self._below = row((self._looking, 1), gap=6 * _GAP), column(choosing, gap=_GAP)
        self._beside = row((self._below, 1), gap=3 * _GAP)
        self.setLayout(column(self._above, (view, 1), self._beside, gap=_GAP))
        viewer.changed.connect(self._show)
        view.pen.changed.connect(self._show)

    def arrange(self, *, is_compact: bool, is_enlarged: bool) -> None:
        """A compact one has only the choice of photo, Add and Enlarge. A wide one has everything, in fewer rows."""
        if is_enlarged:
            self._above.addWidget(self._drawing, 2)
            self._beside.addWidget(self._status, 1)
        else:
            self._below.insertWidget(0, self._status)
            self._below.addWidget(self._drawing)
        self._size.setText(literal(tr("Bring back") if is_enlarged else tr("Enlarge")))
        for part in (self._looking, self._drawing, self._status, *self._for_photo):
            part.setVisible(not is_compact)
        self._enlarge.setVisible(is_compact)
        self._show()

    def describe(self) -> None:
        if shown := self._viewer.shown:
            editing.describe(self._bench, shown[0])

    def remove(self) -> None:
        if (shown := self._viewer.shown) and self._viewer.dossier:
            editing.remove(self._bench, self._viewer.dossier, shown[0])

    def toggle_drawings(self) -> None:
        self._viewer.view.pen.take(None)
        self._viewer.show_drawings(any_at_all=not self._viewer.shows_drawings, of_others=self._viewer.shows_others)

    def _add(self) -> None:
        if self._viewer.dossier:
            import_photos(self._bench, self._viewer.dossier.slope.code)

    def _tool(self, name: str) -> QPushButton:
        title = say(TOOLS[name])
        text = "" if name in SAMPLES else tr("Aa") if name == "label" else title
        made = _small(text, partial(self._viewer.view.pen.take, name), title)
        made.setCheckable(True)
        if name in SAMPLES:
            made.setIcon(symbol_icon(name))
            made.setIconSize(QSize(*ICON_SIZE))
            made.setStyleSheet("padding: 1px 4px")
        return made

    def _alignment_buttons(self) -> list[QPushButton]:
        view = self._viewer.view
        steps = [
            _small("←", partial(view.shift_second, -PARALLAX_STEP_PX), tr("Move the second photo left")),
            _small("→", partial(view.shift_second, PARALLAX_STEP_PX), tr("Move the second photo right")),
            _small("↺", partial(view.pivot_second, -ROTATION_STEP_DEG), tr("Rotate the second photo left")),
            _small("↻", partial(view.pivot_second, ROTATION_STEP_DEG), tr("Rotate the second photo right")),
        ]
        for step in steps:
            step.setAutoRepeat(True)
        return steps

    def _show(self) -> None:
        viewer, shown = self._viewer, self._viewer.shown
        self._mode.offer([(say(title), mode) for mode, title in MODES.items()], viewer.mode)
        for choice, photo in zip(self._sides, [*shown, None, None], strict=False):
            choice.offer([(short_name(each), each) for each in viewer.photos], photo)
            choice.setToolTip(tip(caption(photo) if photo else ""))
        for part in (self._sides[1], self._swap, self._aligning):
            part.setVisible(len(shown) == 2)
        self._alone.setVisible(len(shown) < 2)
        for widget in (self._sides[0], self._drawing, self._enlarge, *self._for_photo):
            widget.setEnabled(bool(shown))
        for name, tool in self._tools.items():
            tool.setChecked(name == viewer.view.pen.tool)
        self._hide.setChecked(not viewer.shows_drawings)
        self._status.setText(self._status_text())

    def _status_text(self) -> str:
        viewer, view = self._viewer, self._viewer.view
        if not viewer.shown:
            return ""
        if view.pen.tool:
            return tr("{place}: {problem}", place=TOOLS[view.pen.tool], problem=view.pen.advice())
        if viewer.mode == "single":
            return caption(viewer.shown[0])
        if len(viewer.shown) == 1:
            return tr("This view needs two photos, and the slope has one. Add another with the button below.")
        if view.stage.alignment == Alignment():
            return tr(
                "To line them up, drag with Shift held. "
                "Alt+J and L set the parallax, Alt+I and K the height, Ctrl+[ and ] the rotation."
            )
        return alignment_text(view.stage.alignment)


def _small(text: str, action: Callable[[], object], about: str) -> QPushButton:
    return button(text, action, "small", about=about)


def _choice(name: str, picked: Callable[..., object], letters: int) -> Choice:
    made = Choice(name, picked, letters)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return made
