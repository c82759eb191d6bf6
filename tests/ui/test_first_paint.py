import subprocess
import sys

HEAVY = (
    *("slopedesk.desk", "slopedesk.cli.commands", "slopedesk.ui.shell", "slopedesk.ui.actions"),
    *("babel", "pydantic", "numpy", "PIL"),
)
FIRST_PAINT = """
import sys
from pathlib import Path
from PySide6.QtWidgets import QApplication
import slopedesk.cli
from slopedesk.display.language import choose_language
from slopedesk.ui.preferences import Preferences
from slopedesk.ui.window import MainWindow

choose_language("ja")
application = QApplication([])
window = MainWindow(Preferences(Path(sys.argv[1])))
window.painted.connect(lambda: print(*sys.modules) or application.exit())
window.show()
application.exec()
"""


def test_the_window_is_painted_before_anything_heavy_is_imported(tmp_path):
    command = [sys.executable, "-c", FIRST_PAINT, tmp_path / "preferences.ini"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True, timeout=60).stdout.split()
    assert "slopedesk.ui.welcome" in loaded
    assert [name for name in HEAVY if name in loaded] == []
