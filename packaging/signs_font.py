"""Remakes `assets/fonts/signs.ttf`: DejaVu Sans's glyphs for the signs that IPAex Gothic draws a whole em wide.

Qt takes a glyph from the first font that has it, so the window needs a font of these alone to put before IPAex.
"""

from fontTools.subset import Options, Subsetter
from fontTools.ttLib import TTFont

from slopedesk.display import look
from slopedesk.resources import SIGNS_FONT

_NOTICES, _NAMES = (0, 13, 14), (1, 3, 4, 6)
# The first font sets the height of a line and the width of a field, so these stay IPAex's. Both have 2,048 units an em.
_METRICS = {
    "hhea": ("ascent", "descent", "lineGap"),
    "post": ("underlinePosition", "underlineThickness"),
    "OS/2": (
        *("version", "usDefaultChar", "usBreakChar", "usMaxContext"),  # DejaVu's version lacks the next two
        "sxHeight",
        "sCapHeight",
        "sTypoAscender",
        "sTypoDescender",
        "sTypoLineGap",
        "usWinAscent",
        "usWinDescent",
        "xAvgCharWidth",
        *(f"ulUnicodeRange{part}" for part in (1, 2, 3, 4)),
        *(f"ulCodePageRange{part}" for part in (1, 2)),
    ),
}


def main() -> None:
    ipaex, signs = (TTFont(path, recalcTimestamp=False) for path in look.font_files())
    options = Options(name_IDs=[*_NOTICES, *_NAMES, 2], layout_features=[], hinting=False, notdef_outline=True)
    options.drop_tables += ["FFTM", "MATH"]
    subsetter = Subsetter(options)
    subsetter.populate(text=look.TOO_WIDE_IN_IPAEX)
    subsetter.subset(signs)
    for table, keys in _METRICS.items():
        for key in keys:
            setattr(signs[table], key, getattr(ipaex[table], key))
    for record in signs["name"].names:  # the licence asks that a changed font be renamed
        if record.nameID in _NAMES:
            record.string = look.SIGNS_FAMILY
    signs.save(SIGNS_FONT)


if __name__ == "__main__":
    main()
