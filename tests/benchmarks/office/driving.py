"""Starts the real program in a new process, as a user would, and works its window from inside.

    python -m tests.benchmarks.office.driving SCRIPT REGISTER RATER LANGUAGE BLIND STARTED

SCRIPT names a function of `scripts`. The platform is offscreen unless QT_QPA_PLATFORM says otherwise.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def drive(script: str, register: Path, *, rater: str = "A", language: str = "ja", blind: bool = True) -> dict:
    """The script's figures, from a copy of the register that has no backup yet, and with no settings remembered."""
    with tempfile.TemporaryDirectory() as scratch:
        words = [script, shutil.copy(register, scratch), rater, language, "blind" if blind else "open"]
        return _started([sys.executable, "-m", __name__, *words], scratch)


def bare_window() -> float:
    """Seconds from launch until an empty QMainWindow of the same size has been painted."""
    with tempfile.TemporaryDirectory() as scratch:
        return _started([sys.executable, "-c", _BARE], scratch)["shown"]


_BARE = """
import os, sys, time
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow

def report():
    print('{"shown": %f}' % (time.time() - float(sys.argv[-1])), flush=True)
    os._exit(0)

class Window(QMainWindow):
    def paintEvent(self, event):
        QTimer.singleShot(0, report)

application = QApplication([])
window = Window()
window.resize(1280, 720)
window.show()
application.exec()
"""


def _started(command: list[str], scratch: str) -> dict:
    environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "XDG_CONFIG_HOME": scratch, "XDG_STATE_HOME": scratch}
    ended = subprocess.run([*command, str(time.time())], env=environment, capture_output=True, text=True)
    if ended.returncode:
        raise RuntimeError(ended.stderr)
    return json.loads(ended.stdout.splitlines()[-1])


def main() -> None:
    script, register, rater, language, blind, started = sys.argv[1:]

    from slopedesk import cli
    from slopedesk.ui import application

    class Watched(application.MainWindow):
        def __init__(self, preferences, rater):
            preferences.set_blind(Path(register), blind == "blind")
            super().__init__(preferences, rater)
            self.painted.connect(self.note_first_paint)

        def show(self):
            self.resize(1280, 720)
            super().show()

        showMaximized = show

        def note_first_paint(self):
            self.shown = time.time() - float(started), time.process_time()

        def open(self, path=None):
            from tests.benchmarks.office import scripts

            try:
                super().open(path)
                print(json.dumps(scripts.run(script, self, float(started))), flush=True)
            except BaseException as error:
                sys.__excepthook__(type(error), error, error.__traceback__)
                os._exit(1)
            os._exit(0)

    application.MainWindow = Watched
    cli.main([register, "--author", rater, "--lang", language])


if __name__ == "__main__":
    main()
