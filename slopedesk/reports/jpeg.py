"""Pictures as they are stored in a PDF."""

import io
from typing import TYPE_CHECKING

from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

if TYPE_CHECKING:
    from PIL.Image import Image


class Jpeg(ImageReader):  # type: ignore[misc]
    """Only what `Canvas.drawImage` needs. The base class would decode the file, and keep it in a reference cycle."""

    _dataA = None  # no alpha

    def __init__(self, picture: "Image", quality: int = 88) -> None:
        picture.save(file := io.BytesIO(), "JPEG", quality=quality)
        self._file = file.getvalue()

    def jpeg_fh(self) -> io.BytesIO:
        return io.BytesIO(self._file)

    def getRGBData(self) -> bytes:
        """reportlab wants the pixels only to hash them, and the file serves for that."""
        return self._file


class PictureBox(Flowable):  # type: ignore[misc]
    """The picture as large as fits."""

    def __init__(self, picture: "Image", width: float, height: float) -> None:
        super().__init__()
        scale = min(width / picture.width, height / picture.height)
        self._jpeg, self.width, self.height = Jpeg(picture), picture.width * scale, picture.height * scale
        self.hAlign = "CENTER"

    def draw(self) -> None:
        self.canv.drawImage(self._jpeg, 0, 0, self.width, self.height)
