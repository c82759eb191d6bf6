"""The control of an input that is a file: choose one, drop one, or pick one that the register keeps."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QWidget

from slopedesk.display.language import say, tr
from slopedesk.engine.progress import Progress
from slopedesk.messages import Message, UserError
from slopedesk.studies.attachments import Given, attached_name, digest_in, entries
from slopedesk.studies.inputs import Input
from slopedesk.studies.site import Site
from slopedesk.ui.dialogs import file_kind, files_to_open, run_or_warn
from slopedesk.ui.dragged import accept_as_copy, dragged_paths
from slopedesk.ui.studies.controls import Control, Edited
from slopedesk.ui.tasks import Cancelled, Latest
from slopedesk.ui.widgets.basics import Choice, button, column, label, row, say_or_hide, tip


@dataclass(frozen=True)
class FileKind:
    """`describe` reads the files, and so refuses bad ones. Files with a suffix in `beside` come along by themselves."""

    name: Message
    suffixes: Sequence[str]
    beside: Sequence[str]
    describe: Callable[[Site, Given], str]


class AttachedControl(QWidget, Control):
    """Files that cannot be read leave the input as it was."""

    _folder = Path.home()

    def __init__(self, kind: FileKind, each: Input, edited: Edited) -> None:
        super().__init__()
        self._kind, self._input, self._edited = kind, each, edited
        self._value: Any = None
        self._reading = Latest(self)
        self.choice = Choice(say(each.about.label), self._pick, letters=10)
        self.details = label("", "muted", wrap=True)
        self.setLayout(column(row((self.choice, 1), button(tr("Choose…"), self._browse), gap=4), self.details, gap=3))
        self.setAcceptDrops(True)

    def given(self) -> Any:
        return self._value

    def show_value(self, value: Any) -> None:
        self._value = value
        self._offer()
        self._reading.drop()
        say_or_hide(self.details, tr("Reading…") if entries(value) else tr("Or drop files here."))
        if entries(value):  # the study says beside the input why files are refused
            describe = partial(self._kind.describe, self.site, value)
            self._reading.request(describe, self.details.setText, lambda _: self.details.hide())

    def use_site(self, site: Site) -> None:
        super().use_site(site)
        self._offer()

    def take(self, paths: Sequence[Path]) -> None:
        """In the place of the present files."""
        wanted = [path for path in paths if not path.name.lower().endswith(tuple(self._kind.beside))] or paths
        if taken := run_or_warn(self.window(), tr("Reading…"), partial(self._read, sorted(wanted))):
            self._pick(taken[0] if len(taken) == 1 else taken)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dragged_paths(event):
            accept_as_copy(event)

    def dropEvent(self, event: QDropEvent) -> None:
        """Reading begins once the drop is over, because the program that it came from waits until then."""
        if paths := dragged_paths(event):
            accept_as_copy(event)
            QTimer.singleShot(0, self, partial(self.take, paths))

    def _read(self, paths: Sequence[Path], progress: Progress) -> list[str]:
        shelf, taken = self.site.shelf, []
        before = set(shelf.waiting)
        try:
            for done, path in enumerate(paths):
                progress(done, len(paths))
                taken.append(shelf.take(path))
            self._kind.describe(replace(self.site, progress=progress), taken)
        except (UserError, Cancelled):
            shelf.release([entry for entry in taken if digest_in(entry) not in before])
            raise
        return taken

    def _browse(self) -> None:
        kind = file_kind(say(self._kind.name), (*self._kind.suffixes, ".zip"))
        if paths := files_to_open(self, say(self._input.about.label), AttachedControl._folder, kind):
            AttachedControl._folder = paths[0].parent
            self.take(paths)

    def _pick(self, value: Any) -> None:
        self.show_value(value)
        self._edited()

    def _offer(self) -> None:
        own = [self._value] if entries(self._value) else []
        others = [each for each in self.site.shelf.in_use(self._input.shape) if entries(each) != entries(self._value)]
        options = [(attached_name(each), each) for each in (*own, *others)]
        self.choice.offer([(tr("(not chosen)"), None), *options], self._value)
        self.choice.setToolTip(tip("\n".join(map(attached_name, entries(self._value)))))
