"""Pictures as they are stored in a PDF."""

import io
from typing import TYPE_CHECKING

from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

if TYPE_CHECKING:
    from PIL.Image import Image


class Jpeg(ImageReader):  # type: ignore[misc]
    def __init__(self, picture: "Image", quality: int = 88) -> None:
        picture.save(file := io.BytesIO(), "JPEG", quality=quality)
        super().__init__(file)
        self._file, self._dataA = file.getvalue(), None

    def getRGBData(self) -> bytes:
        """reportlab wants a JPEG's pixels only to hash them, and the file serves for that without being decoded."""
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
