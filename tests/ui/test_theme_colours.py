"""Every colour of the window comes from the theme, and can be read in both themes."""

import re
from itertools import product
from pathlib import Path

import pytest

import slopedesk.ui
from slopedesk.display import look
from slopedesk.resources import ASSETS, ICONS

UI = Path(slopedesk.ui.__file__).parent
SHEET = (ASSETS / "window.qss").read_text(encoding="utf-8")
THEMES = pytest.mark.parametrize("twins", [{}, look.DARK], ids=["light", "dark"])

# WCAG 2.2, success criteria 1.4.3 and 1.4.11. Disabled controls are exempt.
TEXT, GRAPHIC = 4.5, 3

SIDEBARS = look.SIDEBAR, look.SIDEBAR_HOVER, look.SIDEBAR_CHOSEN
TEXT_ON_GROUND = [
    *product(
        (look.INK, look.MUTED, look.ACCENT, look.WARNING, look.DANGER),
        (look.PAPER, look.PALE, look.ACCENT_PALE, look.WARNING_PALE, look.DANGER_PALE),
    ),
    (look.INK, look.ACCENT_HALF),
    (look.MUTED, look.FAINT),
    (look.VERMILION, look.PAPER),
    *product([look.PAPER], (look.ACCENT, look.ACCENT_STRONG, look.INK)),
    *product([look.SIDEBAR_INK], SIDEBARS),
    *((look.tag_colour(disc), disc) for disc in look.RATERS),
    (look.SIDEBAR_MUTED, look.SIDEBAR),
]

OWN_COLOUR = re.compile(
    r"""QColor(\(|\.from)|QColorConstants|GlobalColor\.(?!transparent)|["' ]\#[0-9a-fA-F]{3,8}\b|rgba?\(
    |["'](white|black|gr[ae]y|red|green|blue)["']|\b(color|background):\ |set(Pen|Brush)\(look\.""",
    re.VERBOSE,
)
UNTHEMED = ("theme.py", "map/")


def contrast(one, other):
    def luminance(colour):
        channels = [int(colour[start : start + 2], 16) / 255 for start in (1, 3, 5)]
        red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue

    darker, lighter = sorted(map(luminance, (one, other)))
    return (lighter + 0.05) / (darker + 0.05)


def below(least, pairs, twins):
    ratios = {pair: contrast(*(twins.get(colour, colour) for colour in pair)) for pair in pairs}
    return {pair: round(ratio, 2) for pair, ratio in ratios.items() if ratio < least}


def test_contrast_is_that_of_wcag():
    assert contrast("#000000", "#ffffff") == pytest.approx(21)
    assert contrast("#777777", "#ffffff") < TEXT < contrast("#767676", "#ffffff")


@THEMES
def test_text_can_be_read_on_each_of_its_grounds(twins):
    assert below(TEXT, TEXT_ON_GROUND, twins) == {}


@THEMES
def test_each_rule_of_the_style_sheet_can_be_read(twins):
    pairs = [
        (getattr(look, ink[1]), getattr(look, ground[1]))
        for rule in SHEET.splitlines()
        for prefix in ("", "selection-")
        if "disabled" not in rule
        and (ink := re.search(rf" {prefix}color: \$(\w+)", rule))
        and (ground := re.search(rf" {prefix}background(?:-color)?: \$(\w+)", rule))
    ]
    assert len(pairs) > 5
    assert below(TEXT, pairs, twins) == {}


@THEMES
def test_series_and_raters_stand_out_from_the_page(twins):
    series = look.GREEN, look.ORANGE, look.VERMILION, *look.RATERS
    assert below(GRAPHIC, product(series, [look.PAPER]), twins) == {}


@THEMES
def test_icons_show(twins):
    grounds = {look.GLYPH: (look.PAPER, look.PALE), look.SIDEBAR_INK: SIDEBARS}
    for path in set(ICONS.glob("*.svg")) - {ICONS / "slopedesk.svg"}:
        (ink,) = set(re.findall(r"#\w{6}", path.read_text(encoding="utf-8")))
        assert ink not in twins, "a file cannot change with the theme"
        assert below(GRAPHIC, product([ink], grounds[ink]), twins) == {}, path.name


def test_no_dark_colour_is_also_a_paper_one():
    """A chart's marker takes its colour from its line, and would be turned twice."""
    assert not set(look.DARK) & set(look.DARK.values())


def test_no_widget_has_a_colour_of_its_own():
    """A map is the same in both themes."""
    found = [
        f"{name}:{number}"
        for path in UI.rglob("*.py")
        if not (name := path.relative_to(UI).as_posix()).startswith(UNTHEMED)
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1)
        if OWN_COLOUR.search(line)
    ]
    assert found == []


def test_the_style_sheet_has_no_colour_of_its_own():
    values = re.findall(r"[ -](?:color|background|border(?:-top|-bottom)?): ([^;]+);", SHEET)
    assert [value for value in values if not re.search(r"(\$[A-Z_]+|none|transparent)$", value)] == []
