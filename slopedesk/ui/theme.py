"""The look of the window: one accent colour, the bundled fonts, and even spacing."""

from functools import cache
from string import Template

from PySide6.QtCore import QCoreApplication, QLibraryInfo, Qt, QTranslator
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from slopedesk.display import look
from slopedesk.display.language import language
from slopedesk.resources import ASSETS, ICONS

GAP = 8
MARGIN = 14


def apply(application: QApplication) -> None:
    for path in look.font_files():
        QFontDatabase.addApplicationFont(str(path))
    application.setApplicationName("SlopeDesk")
    application.setWindowIcon(icon("slopedesk"))
    application.setStyle("Fusion")
    application.styleHints().setColorScheme(Qt.ColorScheme.Light)
    application.setFont(font(13))
    palette = QPalette(QColor(look.PALE), QColor("white"))
    for role, colour in (
        (QPalette.ColorRole.WindowText, look.INK),
        (QPalette.ColorRole.Text, look.INK),
        (QPalette.ColorRole.PlaceholderText, look.MUTED),
        (QPalette.ColorRole.Highlight, look.ACCENT),
        (QPalette.ColorRole.HighlightedText, "white"),
        (QPalette.ColorRole.Accent, look.ACCENT),
    ):
        palette.setColor(role, QColor(colour))
    for role in (QPalette.ColorRole.WindowText, QPalette.ColorRole.Text, QPalette.ColorRole.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(look.DISABLED))
    application.setPalette(palette)
    sheet = Template((ASSETS / "window.qss").read_text(encoding="utf-8"))
    application.setStyleSheet(sheet.substitute(vars(look), icons=ICONS.as_posix()))


def colour(on_paper: str) -> QColor:
    """One of `look`'s colours, as the window shows it."""
    return QColor(on_paper)


def font(pixels: int, *, bold: bool = False) -> QFont:
    chosen = QFont(list(look.FONT_FAMILIES))
    chosen.setPixelSize(pixels)
    chosen.setBold(bold)
    return chosen


def icon(name: str) -> QIcon:
    return QIcon(str(ICONS / f"{name}.svg"))


def translate_qt() -> None:
    """Put Qt's own buttons and dialogs into the present language."""
    (QCoreApplication.installTranslator if language() == "ja" else QCoreApplication.removeTranslator)(_qt_japanese())


@cache
def _qt_japanese() -> QTranslator:
    translator = QTranslator(QCoreApplication.instance())
    translator.load("qtbase_ja", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return translator
