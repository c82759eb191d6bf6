from fontTools.ttLib import TTFont

from slopedesk.display import look
from slopedesk.resources import SIGNS_FONT


def test_the_signs_font_has_the_wide_signs_alone_and_narrower_on_the_lines_of_ipaex():
    signs, ipaex = TTFont(SIGNS_FONT), TTFont(look.font_files()[0])
    assert set(map(chr, signs.getBestCmap())) == set(look.TOO_WIDE_IN_IPAEX)
    for code, glyph in signs.getBestCmap().items():
        assert signs["hmtx"][glyph][0] < ipaex["hmtx"][ipaex.getBestCmap()[code]][0]
    assert (signs["hhea"].ascent, signs["hhea"].descent) == (ipaex["hhea"].ascent, ipaex["hhea"].descent)
    assert signs["name"].getDebugName(1) == look.SIGNS_FAMILY
    assert "Bitstream" in signs["name"].getDebugName(13)
