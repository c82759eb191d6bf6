"""What is done with dropped files. Most uses are a command of the menus, with its question about files answered."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from slopedesk.desk import forms
from slopedesk.desk.file_uses import Use
from slopedesk.desk.maps import placing
from slopedesk.desk.study_files import run_study_file
from slopedesk.display.language import say, tr
from slopedesk.engine.progress import Progress
from slopedesk.messages import Message, msg
from slopedesk.ui import dialogs, transfers
from slopedesk.ui.agree.merge_dialog import merge_files
from slopedesk.ui.bench import Bench
from slopedesk.ui.photos.importing import offer_paths
from slopedesk.ui.rainfall.import_dialog import import_rain
from slopedesk.ui.shell import Shell
from slopedesk.ui.validate.tables import import_movements, import_profiles

if TYPE_CHECKING:
    from slopedesk.ui.window import MainWindow

Work = Callable[[Shell, list[Path]], object]


@dataclass(frozen=True)
class DropUse:
    """One without `work` opens its file in place of the register."""

    title: Message
    work: Work | None


def carry_out(window: "MainWindow", use: Use, paths: Sequence[Path]) -> None:
    if (work := USES[use].work) is None:
        window.open(paths[0])
    elif window.shell:
        work(window.shell, list(paths))


def _command(run: Callable[[Shell], object]) -> Work:
    def work(shell: Shell, paths: list[Path]) -> None:
        with dialogs.files_given(paths):
            run(shell)

    return work


def _add_backgrounds(shell: Shell, paths: list[Path]) -> None:
    bench = shell.bench
    if bench.change(tr("Importing…"), lambda progress: placing.import_backgrounds(bench.desk, paths, progress)):
        bench.told.emit(tr("Added. Choose it under Background, on the map."))
        bench.go_to("register")


def _each(title: Message, store: Callable[[Bench, Path, Progress], object], workspace: str) -> Work:
    def work(shell: Shell, paths: list[Path]) -> None:
        bench = shell.bench
        for path in paths:
            if not bench.change(say(title), partial(store, bench, path)):
                return
            bench.go_to(workspace)
            bench.told.emit(tr("Imported {name}.", name=path.name))

    return work


def _keep_study(bench: Bench, path: Path, progress: Progress) -> None:
    """It goes into this register, whichever one the file may name. Nothing is written until it has run to its end."""
    run_study_file(path, save=True, register=bench.desk, progress=progress)


# In the order in which they are done, so that slopes and forms are there before whatever refers to them.
USES: dict[Use, DropUse] = {
    "merge": DropUse(msg("Merge into this register"), _command(lambda shell: merge_files(shell.bench))),
    "form": DropUse(
        msg("Import as a form"),
        _each(msg("Saving…"), lambda bench, path, _: forms.import_form(bench.desk, path), "forms"),
    ),
    "slopes": DropUse(msg("Import as slopes"), _command(lambda shell: transfers.import_slopes(shell.bench))),
    "shapes": DropUse(msg("Import the shapes as slopes"), _command(lambda shell: transfers.import_slopes(shell.bench))),
    "ratings": DropUse(msg("Import as ratings"), _command(lambda shell: transfers.import_ratings(shell.bench))),
    "rain": DropUse(
        msg("Import as rain"), _command(lambda shell: import_rain(shell.bench, shell.current.slopes_in_hand()))
    ),
    "movements": DropUse(msg("Import as movements"), _command(lambda shell: import_movements(shell.bench))),
    "profiles": DropUse(msg("Import as profiles"), _command(lambda shell: import_profiles(shell.bench))),
    "photos": DropUse(msg("Add as photos of slopes"), lambda shell, paths: offer_paths(shell.bench, paths)),
    "background": DropUse(msg("Add as a background of the map"), _add_backgrounds),
    "study": DropUse(
        msg("Run and keep the study, replacing any of its name"), _each(msg("Computing…"), _keep_study, "studies")
    ),
    "open": DropUse(msg("Open in place of this register"), None),
}
