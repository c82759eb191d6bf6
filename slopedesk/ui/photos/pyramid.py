"""A picture as tiles at halving sizes, so that painting costs the same for a phone photo and for an aerial scan."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from slopedesk.engine.progress import Progress, unwatched

if TYPE_CHECKING:
    from PIL.Image import Image

TILE = 1024


@dataclass(frozen=True)
class _Level:
    width: int
    height: int
    tiles: dict[tuple[int, int], QImage]


class Pyramid:
    """It is built on a worker thread. It paints into a rectangle that is 1 wide and `aspect` tall."""

    def __init__(self, picture: "Image", progress: Progress = unwatched) -> None:
        self.width, self.aspect = picture.width, picture.height / picture.width
        self._levels = [_level(picture, progress)]
        while max(picture.size) > TILE // 2:
            picture = picture.reduce(2)
            self._levels.append(_level(picture, progress))

    def paint(self, painter: QPainter) -> None:
        """Draw the tiles in view, from the smallest level that still has a pixel for each of the screen's."""
        transform = painter.deviceTransform()
        wanted = math.hypot(transform.m11(), transform.m12())
        level = next((level for level in reversed(self._levels) if level.width >= wanted), self._levels[0])
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # it would show the seams
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.scale(1 / level.width, self.aspect / level.height)
        in_view = painter.transform().inverted()[0].mapRect(QRectF(painter.viewport()))
        for (left, top), tile in level.tiles.items():
            if in_view.intersects(QRectF(left, top, TILE, TILE)):
                painter.drawImage(left, top, tile)
        painter.restore()


def _level(picture: "Image", progress: Progress) -> _Level:
    """Tiles overlap by a pixel, so that no gap opens between them when they are scaled."""
    tiles = {}
    for top in range(0, picture.height, TILE):
        progress(top, picture.height)
        for left in range(0, picture.width, TILE):
            part = picture.crop((left, top, min(left + TILE + 1, picture.width), min(top + TILE + 1, picture.height)))
            layout = QImage.Format.Format_Grayscale8 if part.mode == "L" else QImage.Format.Format_RGB888
            data = part.tobytes()
            tiles[left, top] = QImage(data, part.width, part.height, len(data) // part.height, layout).copy()
    return _Level(picture.width, picture.height, tiles)
