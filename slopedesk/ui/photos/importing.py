"""Adding photos from the window."""

from collections.abc import Sequence
from pathlib import Path

from slopedesk import desk
from slopedesk.desk.photo_offers import offer_photos
from slopedesk.desk.photos import add_photos
from slopedesk.display.language import tr
from slopedesk.files.photos import SUFFIXES
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.photos.offers_dialog import OffersDialog
from slopedesk.ui.transfers import tell


def import_photos(bench: Bench, code: str | None = None) -> None:
    """Choose files for one slope or, without a code, to be offered to any."""
    title = tr("Add photos to {code}", code=code) if code else tr("Import photos")
    paths = dialogs.files_to_open(
        bench.window, title, bench.desk.path.parent, dialogs.file_kind(tr("Photos"), SUFFIXES)
    )
    if paths and code:
        tell(
            bench,
            bench.change(tr("Importing…"), lambda progress: desk.import_photos(bench.desk, paths, code, progress)),
        )
    elif paths:
        offer_paths(bench, paths)


def import_folder(bench: Bench) -> None:
    title = tr("Choose a folder of photos")
    if folder := dialogs.folder_to_use(bench.window, title, bench.desk.path.parent):
        offer_paths(bench, [folder])


def offer_paths(bench: Bench, paths: Sequence[Path]) -> None:
    """Offer each photo to a slope, and add those that the user confirms. If that fails, their choices come back."""
    survey = bench.desk.survey
    if not survey.dossiers:
        dialogs.inform(bench.window, tr("Photos belong to slopes. Add or import some slopes first."))
        return
    found = bench.wait_for(
        tr("Looking at the photos…"), lambda progress: offer_photos(survey, paths, progress=progress)
    )
    offers = found.value if found else []
    while offers and OffersDialog(bench, offers).ask():
        if added := bench.change(tr("Importing…"), lambda progress: add_photos(bench.desk, offers, progress=progress)):
            bench.told.emit(added.value.text())
            return
