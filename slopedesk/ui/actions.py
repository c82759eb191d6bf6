"""Everything that the menus offer, as data. The menus and the list of keys are both made from it."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from slopedesk import __version__
from slopedesk.desk import change_history
from slopedesk.display.language import LANGUAGES, language
from slopedesk.messages import Message, Words, msg
from slopedesk.ui import dialogs, safekeeping, transfers
from slopedesk.ui.action import Action, Submenu, in_shell
from slopedesk.ui.agree.conflicts_dialog import settle_conflicts
from slopedesk.ui.agree.merge_dialog import merge_files
from slopedesk.ui.help.keys import show_keys
from slopedesk.ui.menu_bar import DRAW, EDIT, FILE, HELP, PHOTO, STEREO, VIEW
from slopedesk.ui.photos.actions import DRAWING_MENU, PAIR_MENU, VIEWING_MENU
from slopedesk.ui.photos.importing import import_photos
from slopedesk.ui.rainfall.gauges_dialog import GaugesDialog
from slopedesk.ui.rainfall.import_dialog import import_rain
from slopedesk.ui.shell import WORKSPACES, Shell
from slopedesk.ui.theme_actions import THEME_ACTIONS
from slopedesk.ui.welcome import purpose

if TYPE_CHECKING:
    from slopedesk.ui.window import MainWindow


def _step(by: int, shell: Shell) -> None:
    if shell.current.stepper:
        shell.current.stepper.step(by)


def _undo_title(window: "MainWindow") -> Words:
    shell = window.shell
    name = shell and not shell.current.undoes_typing and change_history.undoable(shell.bench.desk)
    return msg("Undo: {operation}", operation=name) if name else msg("Undo")


def _redo_title(window: "MainWindow") -> Words:
    shell = window.shell
    name = shell and not shell.current.redoes_typing and change_history.redoable(shell.bench.desk)
    return msg("Redo: {operation}", operation=name) if name else msg("Redo")


def _redo(shell: Shell) -> None:
    if shell.current.redoes_typing:
        shell.current.redo_typing()
    elif change_history.redoable(shell.bench.desk):
        shell.bench.redo()


def _has_register(window: "MainWindow") -> bool:
    return window.shell is not None


def _has_slope(shell: Shell) -> bool:
    return bool(shell.current.slopes_in_hand())


def _language(code: str) -> Action:
    return Action(LANGUAGES[code], lambda window: window.set_language(code), checked=lambda window: language() == code)


def _recent(window: "MainWindow") -> list[Action]:
    def entry(path: Path) -> Action:
        return Action(f"{path.stem}  –  {path.parent}", lambda window: window.open(path))

    return list(map(entry, window.preferences.recent))


def _about(window: "MainWindow") -> None:
    dialogs.inform(window, f"SlopeDesk {__version__}\n\n{purpose()}")


MENUS: dict[Message, Sequence[Action | Submenu | None]] = {
    FILE: [
        Action(msg("New register…"), lambda window: window.opener.new(), ["Ctrl+N"]),
        Action(msg("Open…"), lambda window: window.open(), ["Ctrl+O"]),
        Submenu(msg("Open recent"), _recent),
        Action(msg("Close register"), lambda window: window.opener.close(), ["Ctrl+W"], _has_register),
        None,
        in_shell(msg("Import slopes…"), lambda shell: transfers.import_slopes(shell.bench)),
        in_shell(msg("Import ratings…"), lambda shell: transfers.import_ratings(shell.bench)),
        in_shell(msg("Import photos…"), lambda shell: import_photos(shell.bench)),
        in_shell(msg("Import rain…"), lambda shell: import_rain(shell.bench, shell.current.slopes_in_hand())),
        in_shell(msg("Merge files…"), lambda shell: merge_files(shell.bench), "Ctrl+M"),
        None,
        in_shell(msg("Export slopes…"), lambda shell: transfers.export_slopes(shell.bench)),
        in_shell(msg("Export ratings…"), lambda shell: transfers.export_ratings(shell.bench)),
        in_shell(msg("Write a rating template…"), lambda shell: transfers.export_template(shell.bench)),
        in_shell(msg("Print…"), lambda shell: shell.current.print(), "Ctrl+P"),
        None,
        in_shell(msg("Check the register"), lambda shell: safekeeping.check(shell.bench)),
        in_shell(msg("Back up now"), lambda shell: safekeeping.back_up(shell.bench)),
        Action(msg("Restore a backup…"), safekeeping.restore),
        Action(msg("Continue in a copy…"), safekeeping.move_to_copy, enabled=_has_register),
        None,
        Action(msg("Quit"), lambda window: window.close(), ["Ctrl+Q"]),
    ],
    EDIT: [
        in_shell(
            _undo_title,
            Shell.undo,
            "Ctrl+Z",
            when=lambda shell: shell.current_name in ("rate", "forms") or change_history.undoable(shell.bench.desk),
        ),
        in_shell(
            _redo_title,
            _redo,
            "Ctrl+Y",
            "Ctrl+Shift+Z",
            when=lambda shell: shell.current.redoes_typing or change_history.redoable(shell.bench.desk),
        ),
        in_shell(msg("History…"), lambda shell: shell.current.show_history(), "Ctrl+H"),
        None,
        in_shell(msg("Add slope…"), lambda shell: shell.current.add(), "Ctrl+Shift+N"),
        in_shell(msg("Edit slope…"), lambda shell: shell.current.edit(), "F2"),
        in_shell(msg("Delete slopes…"), lambda shell: shell.current.delete(), when=_has_slope),
        in_shell(msg("Find a slope"), Shell.find_slope, "Ctrl+F"),
        None,
        in_shell(msg("Rain gauges…"), lambda shell: GaugesDialog(shell.bench, shell.current.slopes_in_hand()).ask()),
        in_shell(msg("Settle conflicts…"), lambda shell: settle_conflicts(shell.bench)),
        in_shell(msg("Change who is rating…"), lambda shell: shell.bench.ask_rater()),
    ],
    VIEW: [
        *(
            in_shell(title, partial(Shell.show_workspace, name=name), f"Ctrl+{number}")
            for number, (name, title) in enumerate(WORKSPACES.items(), start=1)
        ),
        None,
        in_shell(msg("Previous slope"), partial(_step, -1), "PgUp", when=lambda shell: shell.current.stepper),
        in_shell(msg("Next slope"), partial(_step, 1), "PgDown", when=lambda shell: shell.current.stepper),
        None,
        in_shell(
            msg("Hide others' marks until I submit"),
            lambda shell: shell.bench.set_blind(not shell.bench.is_blind),
            checked=lambda shell: shell.bench.is_blind,
        ),
        Action(msg("Reset layout"), lambda window: window.reset_layout()),
        None,
        *THEME_ACTIONS,
        None,
        *map(_language, LANGUAGES),
    ],
    PHOTO: VIEWING_MENU,
    STEREO: PAIR_MENU,
    DRAW: DRAWING_MENU,
    HELP: [
        Action(msg("Help on what has the focus"), lambda window: window.show_help(), ["F1"]),
        Action(msg("Keys"), lambda window: show_keys(window, MENUS), ["Ctrl+/"]),
        None,
        Action(msg("Make the demo survey…"), lambda window: window.opener.demo()),
        Action(msg("About SlopeDesk"), _about),
    ],
}
