"""Remake docs/images/ from the demo: each workspace of the real window, at 1280 × 720, in both languages."""

import tempfile
import time
from pathlib import Path

from PIL import Image
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from slopedesk.desk.demo import make_demo
from slopedesk.display.language import LANGUAGES, choose_language
from slopedesk.ui import theme
from slopedesk.ui.preferences import Preferences
from slopedesk.ui.tasks import Latest
from slopedesk.ui.window import MainWindow

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"

# The workspace, the slope in hand, and what is typed there.
SCENES = [
    ("register", "K-07", ""),
    ("rate", "K-07", "701.5221"),
    ("agree", "K-09", ""),
    ("team", "K-09", ""),
    ("validate", "K-09", ""),
    ("rainfall", "E-01", ""),
    ("studies", "E-01", ""),
    ("priority", "K-03", ""),
    ("forms", "K-09", ""),
]


def wait_until_drawn(window: MainWindow) -> None:
    for _ in range(30):
        QApplication.processEvents()
        while any(each.is_waiting for each in window.findChildren(Latest)):
            time.sleep(0.01)
            QApplication.processEvents()
        time.sleep(0.01)


def photograph(language: str, folder: Path) -> None:
    choose_language(language)
    register, preferences = make_demo(folder / language).register, Preferences(folder / "preferences.ini")
    preferences.set_blind(register, False)
    window = MainWindow(preferences, "D")
    window.resize(1280, 720)
    window.show()
    window.open(register)
    assert window.shell
    for workspace, code, keys in SCENES:
        window.shell.bench.go_to(workspace, code)
        wait_until_drawn(window)
        for key in keys:
            QTest.keyClicks(window.focusWidget(), key)
        wait_until_drawn(window)
        path = IMAGES / f"{workspace}-{language}.png"
        window.grab().save(str(path))
        Image.open(path).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)
    window.close()


def main() -> None:
    theme.apply(QApplication([]), "light")
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        for language in LANGUAGES:
            photograph(language, Path(folder))


if __name__ == "__main__":
    main()
