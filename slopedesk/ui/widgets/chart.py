"""A chart on screen. It is drawn off the UI thread, at the screen's own resolution and in the theme's colours."""

from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from slopedesk.display.charts import Chart
from slopedesk.ui import theme
from slopedesk.ui.tasks import Latest

_PIXELS_PER_POINT = 1.4


class ChartView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.chart: Chart | None = None
        self._image = QImage()
        self._drawing, self._drawn_for = Latest(self), self._screen()
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    @property
    def is_drawing(self) -> bool:
        return self._drawing.is_waiting

    def show_chart(self, chart: Chart) -> None:
        """The old picture stays until the new one is ready."""
        self.chart = chart
        self.setAccessibleName(chart.title)
        self._redraw()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._redraw()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._drawn_for != self._screen():
            self._redraw()
        with QPainter(self) as painter:
            painter.drawImage(0, 0, self._image)

    def _screen(self) -> tuple[float, bool]:
        """Either may change under a chart: the window moves to another monitor, or the theme turns."""
        return self.devicePixelRatioF(), theme.is_dark()

    def _redraw(self) -> None:
        self._drawn_for = self._screen()
        if self.chart is not None:
            self.setFixedHeight(
                round(_PIXELS_PER_POINT * self.chart.height(max(self.width(), 300) / _PIXELS_PER_POINT))
            )
            size = self.size().expandedTo(QSize(300, 0))
            self._drawing.request(partial(_picture, self.chart, size, *self._drawn_for), self._arrived)

    def _arrived(self, image: QImage) -> None:
        self._image = image
        self.update()


def _picture(chart: Chart, size: QSize, ratio: float, is_dark: bool) -> QImage:
    from slopedesk.display.screen_chart import screen_pixels

    data, width, height = screen_pixels(
        chart, round(size.width() * ratio), round(size.height() * ratio), _PIXELS_PER_POINT * ratio, dark=is_dark
    )
    image = QImage(data, width, height, QImage.Format.Format_RGBA8888).copy()
    image.setDevicePixelRatio(ratio)
    return image
