import os
import subprocess
import sys

FAULT_IN_AN_OVERRIDE = """
from PySide6.QtWidgets import QApplication, QWidget
from slopedesk.ui import dialogs, run_window
from slopedesk.ui.window import MainWindow

class Faulty(QWidget):
    def resizeEvent(self, event):
        [][0]

MainWindow.open = lambda window, path: Faulty(window).show()
dialogs.warn = lambda parent, text: print(text) or QApplication.exit()
run_window("any.slopedesk", "en", "A")
"""


def test_a_fault_in_a_method_that_qt_calls_gives_a_message_and_no_crash(tmp_path):
    homes = dict.fromkeys(("HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME", "LOCALAPPDATA"), str(tmp_path))
    command = [sys.executable, "-c", FAULT_IN_AN_OVERRIDE]
    ended = subprocess.run(command, capture_output=True, encoding="utf-8", env=os.environ | homes, timeout=60)
    (log,) = tmp_path.rglob("*.log")
    assert (ended.returncode, log.name in ended.stdout) == (0, True)
    assert "IndexError" in log.read_text(encoding="utf-8")
    assert "_Guard" not in log.read_text(encoding="utf-8")
