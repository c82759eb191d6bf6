"""The files in a drag, for the window and for a field that takes files."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QDropEvent


def dragged_paths(event: QDropEvent) -> list[Path]:
    return [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]


def accept_as_copy(event: QDropEvent) -> None:
    """A file manager deletes the originals after a move."""
    event.setDropAction(Qt.DropAction.CopyAction)
    event.accept()
