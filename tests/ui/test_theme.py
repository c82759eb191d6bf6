import numpy as np
import pytest
from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication

from slopedesk.display import look
from slopedesk.display.blocks import Note
from slopedesk.display.charts import Axis, Bars, Chart, Line, Points
from slopedesk.display.screen_chart import screen_pixels
from slopedesk.ui import theme, theme_choice
from slopedesk.ui.map.canvas import MapCanvas
from slopedesk.ui.widgets.blocks import BlocksView
from slopedesk.ui.widgets.chart import ChartView
from tests.ui.test_theme_colours import TEXT, contrast

CHART = Chart(
    "Chart",
    Axis("x"),
    Axis("y"),
    [
        Bars([1, 2], [3, 4], "bars", look.GREEN),
        Line([0, 3], [5, 6], "line", look.VERMILION, width=4),
        Points([0], [1], "point", look.ORANGE, size=12),
    ],
)


@pytest.fixture(autouse=True)
def settings(_themed, tmp_path, monkeypatch):
    def opened():
        return QSettings(str(tmp_path / "theme.ini"), QSettings.Format.IniFormat)

    monkeypatch.setattr(theme_choice, "_settings", opened)
    yield opened
    theme.choose("light")


def ground(widget):
    return widget.grab().toImage().pixelColor(1, widget.height() - 2).name()


def ground_of_map(canvas):
    return canvas.grab().toImage().pixelColor(canvas.rect().center())


def colours(*, dark):
    data, _, _ = screen_pixels(CHART, 400, 240, 1.4, dark=dark)
    return {f"#{value >> 8:06x}" for value in np.unique(np.frombuffer(data, ">u4")).tolist()}


def test_the_menu_turns_the_window_dark_and_the_choice_is_remembered(user, lead):
    user.open(lead.path)
    assert (theme_choice.stored_choice(), ground(user.workspace)) == ("system", look.PAPER)
    user.choose("Dark theme")
    assert (theme_choice.stored_choice(), ground(user.workspace)) == ("dark", look.DARK[look.PAPER])
    user.choose("Light theme")
    assert (theme_choice.stored_choice(), ground(user.workspace)) == ("light", look.PAPER)


def test_a_map_is_dimmed_in_the_dark_and_its_labels_can_still_be_read(qtbot):
    qtbot.addWidget(canvas := MapCanvas("Map"))
    canvas.go_to((0, 0, 1000, 1000))
    light = ground_of_map(canvas)
    theme.choose("dark")
    dark, ink = ground_of_map(canvas), QColor(look.INK)
    assert (light.name(), dark.lightnessF() < 0.7 * light.lightnessF()) == (look.PALE, True)
    assert contrast(dark.name(), ink.name()) >= TEXT


def test_a_stored_choice_that_makes_no_sense_follows_the_system(settings):
    settings().setValue("theme", "sepia")
    assert theme_choice.stored_choice() == "system"


@pytest.mark.parametrize(
    ("choice", "expected"), [("system", [True, False]), ("light", [False] * 2), ("dark", [True] * 2)]
)
def test_the_system_is_followed_only_if_that_was_chosen(choice, expected):
    theme.choose(choice)
    for scheme, is_dark in zip((Qt.ColorScheme.Dark, Qt.ColorScheme.Light), expected, strict=True):
        QApplication.styleHints().colorSchemeChanged.emit(scheme)
        assert theme.colour(look.INK).name() == (look.DARK[look.INK] if is_dark else look.INK)


def test_a_dark_chart_keeps_no_colour_of_the_paper_and_leaves_the_next_one_alone():
    used = {look.PAPER, look.GREEN, look.VERMILION, look.ORANGE}
    dark = colours(dark=True)
    assert {look.DARK[each] for each in used} <= dark
    assert not dark & {*used, look.INK}
    assert used <= colours(dark=False)


def test_a_chart_on_screen_turns_with_the_theme(qtbot):
    view = ChartView()
    qtbot.addWidget(view)
    view.resize(400, 200)
    view.show_chart(CHART)
    view.show()
    qtbot.waitUntil(lambda: not view.is_drawing, timeout=30_000)
    theme.choose("dark")
    view.grab()
    qtbot.waitUntil(lambda: not view.is_drawing, timeout=30_000)
    assert ground(view) == look.DARK[look.PAPER]


def test_a_page_is_as_wide_whether_it_scrolls_or_not(qtbot):
    """Else a chart that nearly fits would shrink and grow with the scroll bar, until the stack overflowed."""
    page = BlocksView()
    qtbot.addWidget(page)
    page.show()
    seen = []
    for count in (1, 100):
        page.show_blocks([Note("A line")] * count)
        qtbot.waitUntil(lambda count=count: page.verticalScrollBar().isEnabled() == (count > 1))
        seen.append(page.viewport().width())
    assert seen[0] == seen[1]
