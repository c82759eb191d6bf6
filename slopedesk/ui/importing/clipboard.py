"""Cells copied from Excel, with their header row, are read just as a file would be."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtGui import QGuiApplication

from slopedesk.display.language import tr


@contextmanager
def clipboard_file() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as scratch:
        pasted = Path(scratch, tr("clipboard"))
        pasted.write_bytes(QGuiApplication.clipboard().text().encode(errors="replace"))
        yield pasted
