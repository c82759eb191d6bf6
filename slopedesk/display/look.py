"""The colours and fonts of screen and paper.

Series colours are from Okabe and Ito's set for colour-blind readers. Colour never carries a meaning alone: each series
has its own dashes, and each rater a tag. Every colour is named as it is on paper, and `DARK` has its twin for a dark
window.
"""

from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

PAPER = "#ffffff"
ACCENT = "#0b6694"
ACCENT_STRONG = "#084f73"
ACCENT_PALE = "#e2eff6"
ACCENT_HALF = "#c2deec"
INK = "#1d272e"
MUTED = "#5b6872"
DISABLED = "#98a3ab"
GLYPH = "#75828c"
HANDLE = "#b9c3ca"
RULE = "#ccd4da"
FAINT = "#e3e8ec"
PALE = "#f2f5f7"
BACKDROP = "#2b3338"
WARNING = "#9a4a00"
WARNING_PALE = "#fdf1de"
WARNING_RULE = "#ecd5b0"
DANGER = "#b3261e"
DANGER_PALE = "#fbe3df"
TONES = {"plain": INK, "strong": ACCENT, "muted": MUTED, "warning": WARNING}

SIDEBAR = "#1e303c"
SIDEBAR_HOVER = "#2d4555"
SIDEBAR_CHOSEN = "#0f6491"
SIDEBAR_INK = "#dfe8ee"
SIDEBAR_MUTED = "#a9bac6"

GREEN = "#007a59"
ORANGE = "#c98500"
VERMILION = "#c74f00"
RATERS = ("#0072b2", "#a8518a", "#6b5b00", "#3d94c4", "#5d4a9c", MUTED)

# Each keeps its hue. A colour that is not here is the same in both themes.
DARK = {
    PAPER: "#181e23",
    ACCENT: "#6fbbe8",
    ACCENT_STRONG: "#9bd2f3",
    ACCENT_PALE: "#1c3547",
    ACCENT_HALF: "#2c6183",
    INK: "#e4eaee",
    MUTED: "#9aa7b1",
    DISABLED: "#6c7882",
    HANDLE: "#56636d",
    RULE: "#45515b",
    FAINT: "#303a42",
    PALE: "#232b32",
    BACKDROP: "#0e1215",
    WARNING: "#f2b866",
    WARNING_PALE: "#33291a",
    WARNING_RULE: "#63502c",
    DANGER: "#ff9d94",
    DANGER_PALE: "#4d2522",
    SIDEBAR: "#0f161b",
    SIDEBAR_HOVER: "#24343f",
    GREEN: "#3cc79f",
    ORANGE: "#d9a520",
    VERMILION: "#f5834a",
    **dict(zip(RATERS[:-1], ("#4fa3ec", "#e08fc3", "#c9b84a", "#a5dcf7", "#ab9aec"), strict=True)),
}

FONT_FAMILIES = ("IPAexGothic", "DejaVu Sans")


def rater_colour(place: int) -> str:
    return RATERS[place % len(RATERS)]


def tag_colour(disc: str) -> str:
    """For the tag on a disc of a rater's colour. The sky blue is too pale for white letters."""
    return "#000000" if disc == RATERS[3] else PAPER


def rater_tags(raters: Sequence[str]) -> list[str]:
    """A mark for each rater that fits a small disc: the first letter of the name if that tells them apart."""
    initials = [rater[:1].upper() for rater in raters]
    return initials if len(set(initials)) == len(raters) else [str(place + 1) for place in range(len(raters))]


def font_files() -> tuple[Path, Path]:
    """The files of `FONT_FAMILIES`. A new machine may have no Japanese font, and IPAex lacks some signs, such as ≤."""
    return (
        _package_folder("matplotlib_fontja") / "fonts" / "ipaexg.ttf",
        _package_folder("matplotlib") / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf",
    )


def _package_folder(name: str) -> Path:
    """Found without importing the package, which for matplotlib takes longer than opening the window."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(name)
    return Path(spec.origin).parent
