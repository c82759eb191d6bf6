"""Finds what F1 is about: a sheet's item, a study's input, or else the workspace's part of the guide."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QWidget

from slopedesk.desk.help import every_topic
from slopedesk.desk.help.forms import INTUITION, form_topic
from slopedesk.desk.help.studies import study_topic
from slopedesk.desk.help.topic import Topic
from slopedesk.display.language import tr
from slopedesk.files.forms import bundled_forms
from slopedesk.studies import study_of
from slopedesk.ui.help.guide import section_for
from slopedesk.ui.help.window import HelpWindow
from slopedesk.ui.map.panel import MapPanel
from slopedesk.ui.photos.panel import PhotoPanel
from slopedesk.ui.rate.checklist import Checklist
from slopedesk.ui.rate.sheet import Sheet
from slopedesk.ui.shell import Shell
from slopedesk.ui.studies.dialogs import AddDialog
from slopedesk.ui.studies.editor import StudyEditor
from slopedesk.ui.studies.page import StudyPage
from slopedesk.ui.studies.workspace import StudiesWorkspace
from slopedesk.ui.tasks import Cancelled, run_task

WidgetT = TypeVar("WidgetT", bound=QWidget)


def help_on_focus(asker: QWidget) -> None:
    """`asker` is the main window or a dialog. Help stays open beside it, and the next F1 there takes its place."""
    if isinstance(asker, HelpWindow):
        return
    around = list(_outward(QApplication.focusWidget() or asker))
    shell = _nearest(around, Shell) or around[-1].findChild(Shell)
    forms = list((shell.bench.seen.forms if shell else bundled_forms()).values())
    topic, part = _topic_of(around)
    with suppress(Cancelled):
        topics = run_task(asker, tr("Opening…"), lambda progress: every_topic(forms, progress))
        for earlier in asker.findChildren(HelpWindow, options=Qt.FindChildOption.FindDirectChildrenOnly):
            earlier.close()
        window = HelpWindow(asker, [topic if topic and topic.key == each.key else each for each in topics])
        window.show()
        window.go_to(topic.key if topic else section_for(_subject(around, shell)), part)


def _topic_of(around: list[QWidget]) -> tuple[Topic | None, str]:
    """A sheet may be on an earlier version of its form, and it is that version which is explained."""
    if checklist := _nearest(around, Checklist):
        item = _holding(around, {name: field.widget for name, field in checklist.fields.items()})
        return form_topic(checklist.form), item
    if sheet := _nearest(around, Sheet):
        return form_topic(sheet.checklist.form), INTUITION if sheet.intuition_edit in around else ""
    page = _nearest(around, StudyPage)
    if editor := _nearest(around, StudyEditor) or (page.editor if page else None):
        return study_topic(editor.study), _holding(around, editor.fields)
    if choosing := _nearest(around, AddDialog):
        return study_topic(study_of(choosing.kind.value)), ""
    if (listing := _nearest(around, StudiesWorkspace)) and (selected := listing.table.selected_keys()):
        return study_topic(study_of(selected[0].kind)), ""
    return None, ""


def _subject(around: list[QWidget], shell: Shell | None) -> str:
    if _nearest(around, PhotoPanel):
        return "photos"
    if _nearest(around, MapPanel):
        return "map"
    return shell.current_name if shell else ""


def _outward(widget: QWidget | None) -> Iterator[QWidget]:
    while widget is not None:
        yield widget
        widget = widget.parentWidget()


def _nearest(around: list[QWidget], kind: type[WidgetT]) -> WidgetT | None:
    return next((each for each in around if isinstance(each, kind)), None)


def _holding(around: list[QWidget], widgets: Mapping[str, QWidget]) -> str:
    return next((name for name, widget in widgets.items() if widget in around), "")
