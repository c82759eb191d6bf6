"""Files dragged over the window and dropped on it: say what will happen, ask where it is not plain, and do it."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QFormLayout

from slopedesk.desk.file_uses import SHAPEFILE_PARTS, TABLE_USES, Use, advice_for_unusable, likeliest_use, possible_uses
from slopedesk.display.language import listed, say, tr
from slopedesk.engine.progress import Progress
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.dragged import accept_as_copy, dragged_paths
from slopedesk.ui.drop_uses import USES, carry_out
from slopedesk.ui.widgets.basics import Choice, column, label, panel, scrolling, tip

if TYPE_CHECKING:
    from slopedesk.ui.window import MainWindow

_MOST_NAMED = 3


def enter(window: "MainWindow", event: QDropEvent) -> str:
    """Accepts a drag of any files, so that a refusal can say why, and gives the words for what a drop will do."""
    if not (dragged := dragged_paths(event)):
        return ""
    accept_as_copy(event)
    if not (paths := [path for path in dragged if possible_uses(path)]):
        return _refusal(dragged)
    uses = {possible_uses(path) for path in paths}
    if window.shell is None:
        if len(paths) == 1 and _registers(paths):
            return tr("Drop to open {name}", name=paths[0].name)
        return tr("Drop to choose a register for {names}", names=_names(paths))
    if uses == {TABLE_USES}:
        return tr("Drop to import {names}. You confirm what each table holds.", names=_names(paths))
    choices = " / ".join(say(USES[use].title) for use in USES if any(use in each for each in uses))
    return tr("Drop {names}: {choices}", names=_names(paths), choices=choices)


def drop(window: "MainWindow", event: QDropEvent) -> None:
    """The work begins once the drop is over, because the program that it came from waits until then."""
    if paths := dragged_paths(event):
        accept_as_copy(event)
        window.activateWindow()
        QTimer.singleShot(0, window, partial(take_files, window, paths))


def take_files(window: "MainWindow", paths: Sequence[Path]) -> None:
    if not (usable := [path for path in paths if possible_uses(path)]):
        dialogs.warn(window, _refusal(paths))
        return
    if window.shell is None:
        if len(registers := _registers(usable)) == 1:
            usable.remove(registers[0])
            window.open(registers[0])
        else:
            _find_register(window, usable)
    if window.shell is None or not usable:
        return
    window.shell.flush()
    others = [path for path in paths if not possible_uses(path) and path.suffix.lower() not in SHAPEFILE_PARTS]
    plan = _plan(window.shell.bench, usable, others)
    for use in USES:
        if plan.get(use):
            carry_out(window, use, plan[use])


def _find_register(window: "MainWindow", paths: Sequence[Path]) -> None:
    question = tr("Which register is to take {names}?", names=_names(paths))
    chosen = dialogs.choose(window, question, tr("New register…"), tr("Open…"))
    if chosen is not None:
        (window.opener.new, window.opener.open)[chosen]()


def _plan(bench: Bench, paths: Sequence[Path], others: Sequence[Path]) -> dict[Use, list[Path]]:
    """Photos and map files have only one use, and a dialog of their own in which to think again."""
    if not others and {possible_uses(path) for path in paths} in ({("photos",)}, {("shapes",)}):
        return {possible_uses(paths[0])[0]: list(paths)}

    def guess(progress: Progress) -> dict[Path, Use]:
        guesses = {}
        for done, path in enumerate(paths):
            progress(done, len(paths))
            guesses[path] = likeliest_use(path, bench.seen.forms.values())
        return guesses

    guessed = bench.wait_for(tr("Reading…"), guess)
    if guessed is None:
        return {}
    dialog = DropDialog(bench, guessed.value, others)
    return dialog.plan if dialog.ask() else {}


class DropDialog(dialogs.FormDialog):
    """Files that look alike share a row, so that twenty years of rain are one question."""

    def __init__(self, bench: Bench, guesses: dict[Path, Use], others: Sequence[Path]) -> None:
        alike: dict[tuple[Use, tuple[Use, ...]], list[Path]] = defaultdict(list)
        for path, use in guesses.items():
            alike[use, possible_uses(path)].append(path)
        self.plan: dict[Use, list[Path]] = {}
        self.rows: list[tuple[list[Path], Choice]] = []
        fields = QFormLayout()
        fields.setContentsMargins(0, 0, 0, 0)
        for (guess, uses), paths in alike.items():
            offered = [(say(USES[use].title), use) for use in uses if use != "open" or len(guesses) == 1]
            choice = Choice(_names(paths)).offer([*offered, (tr("Leave out"), None)], guess)
            name = label(_names(paths), wrap=True)
            name.setFixedWidth(300)
            name.setToolTip(tip("\n".join(path.name for path in paths[:40])))
            fields.addRow(name, choice)
            self.rows.append((paths, choice))
        advice = tr("Check what each file is for. Tables and merges are previewed before anything is stored.")
        body = column(label(advice, wrap=True), (scrolling(panel(fields)), 1))
        if others:
            body.addWidget(label(_refusal(others), "warning", wrap=True))
        super().__init__(bench.window, tr("Dropped files"), body, tr("Continue"), self._read_plan)
        self.resize(720, min(560, 170 + 42 * len(self.rows)))

    def _read_plan(self) -> None:
        for paths, choice in self.rows:
            if choice.value:
                self.plan.setdefault(choice.value, []).extend(paths)


def _refusal(paths: Sequence[Path]) -> str:
    advice = dict.fromkeys(say(advice_for_unusable(path)) for path in paths)
    return " ".join([tr("A register cannot take {names}.", names=_names(paths)), *advice])


def _registers(paths: Sequence[Path]) -> list[Path]:
    return [path for path in paths if "open" in possible_uses(path)]


def _names(paths: Sequence[Path]) -> str:
    if len(paths) <= _MOST_NAMED:
        return listed(path.name for path in paths)
    return tr("{name} and {count} more", name=paths[0].name, count=len(paths) - 1)
