"""The look of the window: light or dark, one accent colour, the bundled fonts, and even spacing.

A widget names a colour as it is on paper, and asks `colour` for it each time it paints, so the theme can change at any
moment. What is drawn on a photo or a map asks `unthemed`, because those keep their colours in both themes.
"""

from dataclasses import dataclass
from functools import cache
from string import Template

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QRect, Qt, QTranslator
from PySide6.QtGui import QColor, QFont, QIcon, QPainter, QPalette
from PySide6.QtWidgets import QApplication

from slopedesk.display import look
from slopedesk.display.language import language
from slopedesk.resources import ASSETS, ICONS
from slopedesk.ui.fonts import load_fonts
from slopedesk.ui.theme_choice import ThemeChoice, stored_choice

GAP = 8
MARGIN = 14
ROW_HEIGHT = 26

_VEIL_ALPHA = 170
_DIMMING_ALPHA = 105
_SCHEMES = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark, "system": Qt.ColorScheme.Unknown}
_Role = QPalette.ColorRole
_PALETTE = {
    look.PAPER: (_Role.Window, _Role.Base, _Role.HighlightedText, _Role.ToolTipText, _Role.Light, _Role.BrightText),
    look.PALE: (_Role.Button, _Role.AlternateBase),
    look.FAINT: (_Role.Midlight,),
    look.RULE: (_Role.Mid, _Role.Dark),
    look.MUTED: (_Role.PlaceholderText,),
    look.INK: (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipBase),
    look.ACCENT: (_Role.Highlight, _Role.Accent, _Role.Link, _Role.LinkVisited),
}


@dataclass
class _State:
    choice: ThemeChoice = "light"
    is_dark: bool = False


_state = _State()


def apply(application: QApplication, choice: ThemeChoice | None = None) -> None:
    """Without a `choice`, the one that this computer remembers."""
    load_fonts()
    application.setApplicationName("SlopeDesk")
    application.setWindowIcon(icon("slopedesk"))
    application.setStyle("Fusion")
    application.setFont(font(13))
    choose(choice or stored_choice())
    application.styleHints().colorSchemeChanged.connect(_follow)


def choose(choice: ThemeChoice) -> None:
    """Qt is told too, so that the title bar matches where the system lets it."""
    _state.choice, hints = choice, QApplication.styleHints()
    hints.setColorScheme(_SCHEMES[choice])
    _follow(hints.colorScheme())


def chosen() -> ThemeChoice:
    return _state.choice


def is_dark() -> bool:
    return _state.is_dark


def colour(on_paper: str) -> QColor:
    """One of `look`'s colours, as the window shows it."""
    return QColor(look.DARK.get(on_paper, on_paper) if _state.is_dark else on_paper)


def unthemed(on_paper: str, alpha: int = 255) -> QColor:
    """A colour on a photo or a map."""
    made = QColor(on_paper)
    made.setAlpha(alpha)
    return made


def dim(painter: QPainter, area: QRect) -> None:
    """Take the glare off a map in a dark window. All of it darkens alike, so classes still match their legend."""
    if _state.is_dark:
        painter.fillRect(area, unthemed(look.SIDEBAR, _DIMMING_ALPHA))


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


def _follow(system: Qt.ColorScheme) -> None:
    """Restyling every widget is slow, so nothing is done unless the theme really changes."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    wants_dark = (system if _state.choice == "system" else _SCHEMES[_state.choice]) == Qt.ColorScheme.Dark
    if wants_dark != _state.is_dark or not application.styleSheet():
        _state.is_dark = wants_dark
        application.setStyleSheet("")  # replacing a sheet directly restyles each widget once for every ancestor
        application.setPalette(_palette())
        application.setStyleSheet(_style_sheet())


def _palette() -> QPalette:
    palette = QPalette(colour(look.PALE), colour(look.PAPER))
    for on_paper, roles in _PALETTE.items():
        for role in roles:
            palette.setColor(role, colour(on_paper))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, colour(look.DISABLED))
    return palette


def _style_sheet() -> str:
    sheet, veil = Template((ASSETS / "window.qss").read_text(encoding="utf-8")), colour(look.PAPER)
    veil.setAlpha(_VEIL_ALPHA)
    colours = {name: colour(getattr(look, name)).name() for name in sheet.get_identifiers() if hasattr(look, name)}
    return sheet.substitute(colours, icons=ICONS.as_posix(), VEIL=veil.name(QColor.NameFormat.HexArgb))


@cache
def _qt_japanese() -> QTranslator:
    translator = QTranslator(QCoreApplication.instance())
    translator.load("qtbase_ja", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return translator
