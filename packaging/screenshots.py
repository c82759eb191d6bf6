"""Remake docs/images/ from the demo: views of the real window, at 1280 × 720, in both languages."""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from slopedesk.desk.demo import make_demo
from slopedesk.desk.sites import saved_studies
from slopedesk.desk.study_list import key_of
from slopedesk.display.language import LANGUAGES, choose_language, language
from slopedesk.ui import theme, transfers
from slopedesk.ui.dialogs import Dialog
from slopedesk.ui.garbage import Collector
from slopedesk.ui.preferences import Preferences
from slopedesk.ui.shell import Shell
from slopedesk.ui.studies.workspace import StudiesWorkspace
from slopedesk.ui.tasks import Latest
from slopedesk.ui.window import MainWindow

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"

# The workspace, the slope in hand, and what is typed there.
WORKSPACES = [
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
STUDIES = ["debris-flow", "rock-blocks", "network"]
FAULTY_TABLE = """\
整理番号,地区名,キロ程,緯度,経度
N-01,架空の沢1,12k345m,39.412,140.931
N-02,架空の沢2,12k910m,139.418,140.936
N-03,架空の沢3,約13k,39.421,140.940
N-04,架空の沢4,13k620m,39.427,140.948
"""


def wait_until_drawn(view: QWidget) -> None:
    for _ in range(30):
        QApplication.processEvents()
        while any(each.is_waiting for each in view.findChildren(Latest)):
            time.sleep(0.01)
            QApplication.processEvents()
        time.sleep(0.01)


def save(view: QWidget, name: str) -> None:
    wait_until_drawn(view)
    path = IMAGES / f"{name}-{language()}.png"
    view.grab().save(str(path))
    Image.open(path).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def save_dialog(name: str, open_it: Callable[[], object]) -> None:
    def look() -> None:
        if isinstance(dialog := QApplication.activeModalWidget(), Dialog):
            timer.stop()
            save(dialog, name)
            dialog.reject()

    timer = QTimer(interval=200)
    timer.timeout.connect(look)
    timer.start()
    open_it()


def save_study(shell: Shell, kind: str) -> None:
    shell.bench.go_to("studies")
    assert isinstance(shell.current, StudiesWorkspace)
    shell.current.open(next(key_of(*each) for each in saved_studies(shell.bench.seen) if each[1].kind == kind))
    save(shell.window(), kind)


def photograph(folder: Path) -> None:
    register, preferences = make_demo(folder).register, Preferences(folder / "preferences.ini")
    preferences.set_blind(register, False)
    window = MainWindow(preferences, "D")
    window.showNormal()
    window.resize(1280, 720)
    save(window, "welcome")
    window.open(register)
    shell = window.shell
    assert shell
    for workspace, code, keys in WORKSPACES:
        shell.bench.go_to(workspace, code)
        wait_until_drawn(window)
        for key in keys:
            QTest.keyClicks(window.focusWidget(), key)
        save(window, workspace)
    for kind in STUDIES:
        save_study(shell, kind)
    shell.bench.go_to("register", "K-09")
    save_dialog("print", shell.current.print)
    (table := folder / "slopes.csv").write_text(FAULTY_TABLE, encoding="cp932")
    save_dialog("import", partial(transfers.import_slopes, shell.bench, [table]))
    window.close()


def main() -> None:
    application = QApplication([])
    theme.apply(application, "light")
    Collector(application)
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        for code in LANGUAGES:
            choose_language(code)
            photograph(Path(folder, code))


if __name__ == "__main__":
    main()
