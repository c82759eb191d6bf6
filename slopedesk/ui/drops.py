"""Files dropped on the window."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData, Qt, QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent

from slopedesk.files.photos import SUFFIXES as PHOTO_SUFFIXES
from slopedesk.ui.photos.importing import offer_paths

if TYPE_CHECKING:
    from slopedesk.ui.window import MainWindow


def enter(window: "MainWindow", event: QDragEnterEvent) -> None:
    if window.shell and _photos_and_folders(event.mimeData()):
        _accept_as_copy(event)


def drop(window: "MainWindow", event: QDropEvent) -> None:
    """The dialog opens once the drop is over, because the program that it came from waits until then."""
    if window.shell and (paths := _photos_and_folders(event.mimeData())):
        _accept_as_copy(event)
        window.activateWindow()
        QTimer.singleShot(0, window.shell, partial(offer_paths, window.shell.bench, paths))


def _photos_and_folders(dragged: QMimeData) -> list[Path]:
    paths = (Path(url.toLocalFile()) for url in dragged.urls() if url.isLocalFile())
    return [path for path in paths if path.suffix.lower() in PHOTO_SUFFIXES or path.is_dir()]


def _accept_as_copy(event: QDropEvent) -> None:
    """A file manager deletes the originals after a move."""
    event.setDropAction(Qt.DropAction.CopyAction)
    event.accept()
