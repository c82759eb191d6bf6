"""The program's icon for Windows, drawn from the SVG."""

from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

SIZES_PX = (256, 64, 48, 40, 32, 24, 20, 16)


def write_ico(svg: Path, path: Path) -> Path:
    """Each size is drawn on its own, which keeps the small ones sharp."""
    largest, *smaller = (_drawn(svg, size) for size in SIZES_PX)
    largest.save(path, sizes=[(size, size) for size in SIZES_PX], append_images=smaller)
    return path


def _drawn(svg: Path, size_px: int) -> Image.Image:
    image = QImage(size_px, size_px, QImage.Format.Format_RGBA8888)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(svg)).render(painter)
    return Image.frombytes("RGBA", (size_px, size_px), bytes(image.constBits()))
