"""Maps and films among a page's blocks."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QDialog, QSizePolicy, QSlider, QWidget

from slopedesk.display.blocks import Film, MapFigure
from slopedesk.display.charts import Chart
from slopedesk.display.language import tr
from slopedesk.display.maps.layers import Map
from slopedesk.ui.map.canvas import ZOOM_STEP, MapCanvas
from slopedesk.ui.tasks import Latest
from slopedesk.ui.widgets.basics import Choice, button, column, label, row
from slopedesk.ui.widgets.chart import ChartView

LARGE = 1160, 640

_HEIGHT_TO_WIDTH, _LOWEST, _TALLEST = 0.75, 260, 410
_FRAME_MS = 100


class MapPane(QWidget):
    """A map with its zoom buttons, and what is under the pointer. One `in_page` leaves the wheel to the page."""

    def __init__(self, canvas: MapCanvas, *, in_page: bool = False) -> None:
        super().__init__()
        self.canvas, self.readout = canvas, label("", "muted")
        canvas.takes_wheel = not in_page
        hint = tr("Drag to move. Ctrl and the wheel zoom.") if in_page else ""
        self.readout.setText(hint)
        self.readout.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        canvas.read.connect(lambda text: self.readout.setText(text or hint))
        tools = (
            button("+", partial(canvas.zoom_by, ZOOM_STEP), about=tr("Zoom in")),
            button("−", partial(canvas.zoom_by, 1 / ZOOM_STEP), about=tr("Zoom out")),
            button(tr("Show all"), canvas.fit),
        )
        self.setLayout(column((canvas, 1), row((self.readout, 1), *tools, gap=4), gap=3))

    def resizeEvent(self, event: QResizeEvent) -> None:
        if not self.canvas.takes_wheel:
            self.canvas.setFixedHeight(min(max(round(_HEIGHT_TO_WIDTH * self.width()), _LOWEST), _TALLEST))


class MapFigureView(QWidget):
    """The place and the chosen view stay when a newer result is shown."""

    def __init__(self, *, in_page: bool = True) -> None:
        super().__init__()
        self._figure = MapFigure("", Map())
        self._title, self.choice = label(wrap=True), Choice(tr("Map"), lambda _: self._show())
        self.pane = MapPane(MapCanvas(tr("Map")), in_page=in_page)
        enlarge = [button(tr("Enlarge"), self.enlarge)] if in_page else []
        self.setLayout(column(row((self._title, 1), self.choice, *enlarge), (self.pane, 1), gap=3))

    def show_figure(self, figure: MapFigure, name: str | None = None) -> None:
        self._figure = figure
        self._title.setText(figure.title)
        self.pane.canvas.setAccessibleName(figure.title)
        self.choice.offer([(each, each) for each in figure.views], name or self.choice.value)
        self.choice.setVisible(len(figure.views) > 1)
        self._show()

    def enlarge(self) -> None:
        large = MapFigureView(in_page=False)
        large.show_figure(self._figure, self.choice.value)
        _show_large(self, self._figure.title, large)

    def _show(self) -> None:
        self.pane.canvas.show_map(self._figure.views[self.choice.value])


class FilmView(QWidget):
    """Playing waits for each frame to be drawn, so none is skipped and the time shown is that of the picture."""

    def __init__(self, *, in_page: bool = True) -> None:
        super().__init__()
        self._film = Film("", (), lambda _: Map())
        self._making, self._clock = Latest(self), QTimer(self, interval=_FRAME_MS)
        self._clock.timeout.connect(self._advance)
        self._title, self.time = label(wrap=True), label()
        self.pane, self.chart = MapPane(MapCanvas(tr("Map")), in_page=in_page), ChartView()
        self.chart.hide()
        self.slider, self.play = _Slider(self._request), button(tr("Play"), self.toggle)
        self.time.setMinimumWidth(80)
        enlarge = [button(tr("Enlarge"), self.enlarge)] if in_page else []
        controls = row(self.play, (self.slider, 1), self.time)
        self.setLayout(column(row((self._title, 1), *enlarge), controls, (self.pane, 1), self.chart, gap=3))

    def show_film(self, film: Film, place: int | None = None) -> None:
        self._film = film
        self._title.setText(film.title)
        self._set_playing(False)
        self.slider.setMaximum(len(film.times) - 1)
        self.slider.setValue(self.slider.value() if place is None else place)
        self._request()

    def toggle(self) -> None:
        if not self._clock.isActive() and self.slider.value() == self.slider.maximum():
            self.slider.setValue(0)
        self._set_playing(not self._clock.isActive())

    def enlarge(self) -> None:
        large = FilmView(in_page=False)
        large.show_film(self._film, self.slider.value())
        self._set_playing(False)
        _show_large(self, self._film.title, large)

    def hideEvent(self, event: QHideEvent) -> None:
        self._set_playing(False)

    def _set_playing(self, is_playing: bool) -> None:
        self.play.setText(tr("Pause") if is_playing else tr("Play"))
        if is_playing:
            self._clock.start()
        else:
            self._clock.stop()

    def _advance(self) -> None:
        if self.slider.value() == self.slider.maximum():
            self._set_playing(False)
        elif not (self._making.is_waiting or self.pane.canvas.is_drawing or self.chart.is_drawing):
            self.slider.setValue(self.slider.value() + 1)

    def _request(self) -> None:
        if self._film.times:
            place = self.slider.value()
            self._making.request(partial(self._film.frame, place), partial(self._show, self._film.time_text(place)))

    def _show(self, time: str, frame: Map | Chart) -> None:
        self.time.setText(time)
        self.pane.setVisible(isinstance(frame, Map))
        self.chart.setVisible(isinstance(frame, Chart))
        if isinstance(frame, Map):
            self.pane.canvas.show_map(frame)
        else:
            self.chart.show_chart(frame)


class _Slider(QSlider):
    def __init__(self, moved: Callable[[], None]) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setAccessibleName(tr("Time"))
        self.valueChanged.connect(lambda: moved())

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def _show_large(parent: QWidget, title: str, view: QWidget) -> None:
    dialog = QDialog(parent.window())
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
    dialog.setWindowTitle(title)
    dialog.setLayout(column((view, 1), row(None, button(tr("Close"), dialog.accept)), margin=True))
    dialog.resize(*LARGE)
    dialog.open()
