"""Plain text on a PDF page: fonts that fall back by glyph, and line breaking for Japanese and English.

reportlab's Paragraph reads its text as markup and folds its white space. Here what the user typed stays as typed.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import groupby
from typing import Literal

from reportlab.lib.colors import toColor
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from slopedesk.display import look

MISSING_GLYPH = "〓"  # the printer's mark for a character that no font has

_ALIGNED = {"left": 0, "centre": 0.5, "right": 1}
_REMEMBERED = 4096  # texts. Most of a page is labels that the page before had too.
_TOO_WIDE_IN_IPAEX = frozenset("αβγδεζηθκλμνξπρστφχψωΔΣΦ†“”‘’°±×")

# A line breaks after a space or a Japanese character, but not before closing punctuation or after an opening bracket.
# A unit in brackets stays whole.
_UNBREAKABLE = re.compile(
    r"（[^（）\s]{1,6}）[ ]*"
    r"|[（「『【]*(?:[^\s\u2e80-\U0010ffff]+|\S)[、。，．・：；？！）」』】ーっゃゅょッャュョ]*[ ]*|\s"
)


@dataclass(frozen=True)
class Style:
    size: float = 8.5
    colour: str = look.INK
    align: Literal["left", "centre", "right"] = "left"
    spacing: float = 1.35

    @property
    def leading(self) -> float:
        return self.size * self.spacing


@cache
def fonts() -> tuple[TTFont, ...]:
    loaded = tuple(
        TTFont(name.replace(" ", ""), str(path))
        for name, path in zip(look.FONT_FAMILIES, look.font_files(), strict=True)
    )
    for font in loaded:
        pdfmetrics.registerFont(font)
    return loaded


@cache
def _glyph(letter: str) -> tuple[str, str, float]:
    """The font that has this letter, the letter as drawn, and its width at size 1."""
    for font in reversed(fonts()) if letter in _TOO_WIDE_IN_IPAEX else fonts():
        if ord(letter) in font.face.charToGlyph:
            return font.fontName, letter, font.face.getCharWidth(ord(letter)) / 1000
    if unicodedata.category(letter) in ("Cc", "Cf", "Mn"):
        return fonts()[0].fontName, "", 0.0
    return _glyph(MISSING_GLYPH)


def text_width(text: str, size: float) -> float:
    return size * _ems(text)


@lru_cache(_REMEMBERED)
def _ems(text: str) -> float:
    return sum(_glyph(letter)[2] for letter in text)


@lru_cache(_REMEMBERED)
def _runs(text: str) -> list[tuple[TTFont, str]]:
    """The text as drawn, in stretches of one font."""
    return [
        (pdfmetrics.getFont(name), "".join(glyph[1] for glyph in glyphs))
        for name, glyphs in groupby(map(_glyph, text), lambda glyph: glyph[0])
    ]


@cache
def colour_operands(colour: str) -> str:
    return "{:.4f} {:.4f} {:.4f}".format(*toColor(colour).rgb())


def line_width(text: str) -> float:
    """The width at size 1 that the text needs not to wrap."""
    return max((text_width(line, 1) for line in text.splitlines()), default=0)


@lru_cache(_REMEMBERED)
def word_width(text: str) -> float:
    """The width at size 1 that the text needs not to break inside a word."""
    return max((text_width(piece.strip(), 1) for piece in _UNBREAKABLE.findall(text)), default=0)


def draw_line(canvas: Canvas, x: float, y: float, text: str, style: Style) -> None:
    """One line with its baseline at `y`, and its left end, centre or right end at `x`.

    It writes PDF's operators itself, because reportlab's text objects take ten times as long.
    """
    if not text:
        return
    left, document = x - _ALIGNED[style.align] * text_width(text, style.size), canvas._doc
    shown = " ".join(
        f"{font.getSubsetInternalName(subset, document)} {style.size:.4f} Tf <{codes.hex()}> Tj"
        for font, run in _runs(text)
        for subset, codes in font.splitString(run, document)
    )
    canvas.addLiteral(f"BT 1 0 0 1 {left:.3f} {y:.3f} Tm {colour_operands(style.colour)} rg {shown} ET")


def draw_lines(canvas: Canvas, left: float, top: float, width: float, lines: Sequence[str], style: Style) -> None:
    """One under another, in a box with this corner and width."""
    x, baseline = left + _ALIGNED[style.align] * width, top - (style.leading + 0.76 * style.size) / 2
    for place, line in enumerate(lines):
        draw_line(canvas, x, baseline - place * style.leading, line, style)


def shortened(text: str, size: float, width: float) -> str:
    first, *rest = wrapped(text, size, width - size)
    return f"{first}…" if rest else first


def wrapped(text: str, size: float, width: float) -> list[str]:
    return list(_wrapped(text, size, width))


@lru_cache(_REMEMBERED)
def _wrapped(text: str, size: float, width: float) -> list[str]:
    lines = []
    for paragraph in unicodedata.normalize("NFC", text).expandtabs(4).splitlines() or [""]:
        line, used = "", 0.0
        for piece in _pieces(paragraph, size, width):
            if line and used + text_width(piece.rstrip(" "), size) > width + 1e-6:
                lines.append(line.rstrip(" "))
                line, used = "", 0.0
            line, used = line + piece, used + text_width(piece, size)
        lines.append(line.rstrip(" "))
    return lines


def _pieces(paragraph: str, size: float, width: float) -> Iterator[str]:
    for piece in _UNBREAKABLE.findall(paragraph):
        yield from piece if text_width(piece.rstrip(" "), size) > width + 1e-6 else [piece]


class Text(Flowable):  # type: ignore[misc]
    """Wrapped text that flows onto the next page."""

    def __init__(self, text: str, style: Style, before: float = 0, after: float = 0) -> None:
        super().__init__()
        self.text, self.style, self.spaceBefore, self.spaceAfter = text, style, before, after
        self._lines: list[str] = []

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self._lines = wrapped(self.text, self.style.size, width)
        self.width, self.height = width, len(self._lines) * self.style.leading
        return self.width, self.height

    def split(self, width: float, height: float) -> list[Flowable]:
        self.wrap(width, height)
        fitting = int(height / self.style.leading)
        if fitting >= len(self._lines):
            return [self]
        if fitting < 2:
            return []
        return [
            Text("\n".join(self._lines[:fitting]), self.style, before=self.spaceBefore),
            Text("\n".join(self._lines[fitting:]), self.style, after=self.spaceAfter),
        ]

    def draw(self) -> None:
        draw_lines(self.canv, 0, self.height, self.width, self._lines, self.style)
