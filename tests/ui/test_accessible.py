"""Walks every workspace, study editor and main dialog, as a screen reader and the Tab key would."""

from itertools import pairwise

import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import QAbstractButton, QAbstractSpinBox, QComboBox, QLineEdit, QWidget

from slopedesk import desk
from slopedesk.studies import KINDS, study_of
from slopedesk.ui.help.window import HelpWindow
from slopedesk.ui.shell import WORKSPACES
from slopedesk.ui.studies.editor import StudyEditor
from slopedesk.ui.widgets.strip import Strip
from tests.photo_samples import aerial_photos
from tests.samples import bank, karte


def takes_tab(widget):
    return bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus) and widget.focusProxy() is None


def is_control(widget):
    """Not the parts that Qt puts inside its own controls."""
    parent = widget.parentWidget()
    is_part = isinstance(parent, QComboBox | QAbstractSpinBox | QLineEdit) or widget.window().windowType() == Qt.Popup
    is_qts = widget.objectName().startswith(("qt_", "Scroll")) or widget.inherits("QTableCornerButton")
    return (takes_tab(widget) or isinstance(widget, QAbstractButton)) and not is_part and not is_qts


def name_of(widget):
    """Qt on Linux gives a list's value as its name, and so its own name is asked for."""
    told = "" if isinstance(widget, QComboBox) else QAccessible.queryAccessibleInterface(widget).text(QAccessible.Name)
    return widget.accessibleName() or told


def described(widget):
    owners = [widget]
    while owners[-1].parentWidget():
        owners.append(owners[-1].parentWidget())
    ours = [type(each).__name__ for each in owners[1:] if type(each).__module__.startswith("slopedesk")]
    return f"{type(widget).__name__} “{name_of(widget)}” in {' in '.join(ours[:2])}"


def faults_in(view):
    """Controls with no word for a name, and steps of Tab that go back up a column or back along a row."""
    controls = [each for each in view.findChildren(QWidget) if is_control(each)]
    faults = {f"unnamed: {described(each)}" for each in controls if not any(map(str.isalnum, name_of(each)))}
    chain, widget = [], view.window().nextInFocusChain()
    while widget is not view.window():
        if widget in controls and takes_tab(widget) and widget.isVisible():
            chain.append((widget, QRect(widget.mapTo(view, QPoint()), widget.size())))
        widget = widget.nextInFocusChain()
    # The chain is a ring, which may go back once: to the first control of the top row.
    start = min(range(len(chain)), key=lambda place: (chain[place][1].top() // 40, chain[place][1].left()), default=0)
    for (one, here), (following, there) in pairwise(chain[start:] + chain[:start]):
        is_above = there.bottom() < here.top() and there.left() < here.right()
        is_before = there.right() < here.left() and there.top() < here.center().y() < there.bottom()
        if (is_above or is_before) and not scrolls_apart(one, following):
            faults.add(f"Tab goes back from {described(one)} to {described(following)}")
    return faults


def scrolls_apart(one, other):
    """What has scrolled out of view has no place on the screen."""
    return one.visibleRegion().isEmpty() or other.visibleRegion().isEmpty()


@pytest.fixture
def surveyed(user, lead):
    aerial_photos(lead)
    for rating in (karte("001", "A"), karte("001", "B", "2 1 1 1 1 1 1 1 1"), bank("003", "A")):
        desk.submit(lead, rating)
    user.open(lead.path)
    return user


def test_every_workspace_and_the_welcome_view(surveyed):
    user, faults = surveyed, set()
    for name in WORKSPACES:
        user.window.shell.bench.go_to(name, "003" if name == "rainfall" else "001")
        user.settle()
        faults |= faults_in(user.window.shell)
    user.click("Edit form")
    faults |= faults_in(user.window.shell)
    user.choose("Close register")
    faults |= faults_in(user.window)
    assert not faults, "\n".join(faults)


def test_a_strip_tells_its_choices_then_its_mark_and_in_agree_every_raters(surveyed):
    def told():
        strip = next(each for each in surveyed.workspace.findChildren(Strip) if each.isVisible())
        return QAccessible.queryAccessibleInterface(strip).text(QAccessible.Description)

    surveyed.window.shell.bench.go_to("rate", "002", "ahp-karte")
    surveyed.settle()
    surveyed.type("65")
    assert told().startswith("1 Flow marks, pressure ridges; 2 Minor scarps")
    surveyed.type("2")
    assert told() == "Minor scarps"
    surveyed.window.shell.bench.go_to("agree", "001", "ahp-karte")
    surveyed.settle()
    assert told() == "A: Flow marks, pressure ridges; B: Minor scarps"


def test_every_studys_editor(user):
    faults = set()
    for kind in KINDS:
        editor = StudyEditor(study_of(kind))
        faults |= faults_in(editor)
        editor.deleteLater()
    assert not faults, "\n".join(faults)


def test_the_main_dialogs(surveyed, tmp_path):
    user, faults = surveyed, set()

    def look(dialog):
        user.settle()
        faults.update(faults_in(dialog))
        dialog.reject()

    (tmp_path / "list.csv").write_text("Code,Name\n900,Far", encoding="utf-8")
    user.files.append([tmp_path / "list.csv"])
    for entry in (
        *("Import slopes", "Write a rating template", "Print", "Restore a backup", "History", "Add slope"),
        *("Rain gauges", "Change who is rating", "Keys"),
    ):
        user.will(look)
        user.choose(entry)
    for workspace, pressed in (("team", "Assign slopes"), ("studies", "New study"), ("forms", "Print blank sheets")):
        user.window.shell.show_workspace(workspace)
        user.settle()
        user.will(look)
        user.click(pressed)
    user.press("F1")
    faults.update(faults_in(user.window.findChild(HelpWindow)))
    assert not faults, "\n".join(faults)
