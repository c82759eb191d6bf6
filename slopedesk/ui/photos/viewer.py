"""Which of a slope's photos are in the view, and in what way. It remembers each pair and its alignment."""

from PySide6.QtCore import QObject, QTimer, Signal

from slopedesk.desk import Dossier
from slopedesk.desk.drawings import layers_on
from slopedesk.desk.photo_pairs import Pair, likely_pair, pair_of, save_pair
from slopedesk.display.landforms import Ink, inks
from slopedesk.display.language import explain, tr
from slopedesk.messages import UserError
from slopedesk.model.names import identity
from slopedesk.model.photo import Photo, main_photo
from slopedesk.model.photo_pair import Alignment, Use
from slopedesk.ui.bench import Bench
from slopedesk.ui.photos.loading import Loader
from slopedesk.ui.photos.stage import Mode, Slot
from slopedesk.ui.photos.view import PhotoView

_SETTLING_MS = 1500  # a run of key presses is stored as one change


class Viewer(QObject):
    """`mode` is what the user asked for. It holds from slope to slope, though one with a lone photo shows that."""

    changed = Signal()

    def __init__(self, view: PhotoView, bench: Bench, *, preview_only: bool) -> None:
        super().__init__(view)
        self.view = view
        self.dossier: Dossier | None = None
        self.mode: Mode = "single"
        self.shows_drawings = self.shows_others = True
        self._bench, self._preview_only = bench, preview_only
        self._single = ""
        self._empty = Slot(message=tr("No photo yet. Add one with the button below."))
        self._unsaved: tuple[Use, Pair] | None = None
        self._loaders = [Loader(self, bench.desk, lambda: view.pan(0, 0)) for _ in view.stage.slots]
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._settling.timeout.connect(self.flush)
        view.aligned.connect(self._aligned)
        view.pen.changed.connect(self._show_what_is_drawn)

    @property
    def photos(self) -> tuple[Photo, ...]:
        return self.dossier.photos if self.dossier else ()

    @property
    def shown(self) -> list[Photo]:
        return [slot.photo for slot in self.view.stage.slots if slot.photo]

    def show_dossier(self, dossier: Dossier) -> None:
        if self.dossier and self.dossier.slope.key != dossier.slope.key:
            self.view.pen.finish()
            self.flush()
        self.dossier = dossier
        self._arrange()

    def set_mode(self, mode: Mode) -> None:
        self.view.pen.finish()
        self.flush()
        self.mode = mode
        self._arrange()

    def set_preview_only(self, preview_only: bool) -> None:
        self._preview_only = preview_only
        self._load()

    def show_drawings(self, *, any_at_all: bool, of_others: bool) -> None:
        self.shows_drawings, self.shows_others = any_at_all, of_others
        self._arrange()

    def choose(self, side: int, photo: Photo) -> None:
        """Choosing the photo that is on the other side swaps the two."""
        self.view.pen.finish()
        self.flush()
        shown = self.shown
        if len(shown) == 2 and (dossier := self._latest()):
            other = shown[1 - side] if shown[1 - side] != photo else shown[side]
            first, second = (other, photo) if side else (photo, other)
            self._keep(pair_of(dossier, self._use, self._bench.desk.author, first, second))
        else:
            self._single = photo.digest
        self._arrange()

    def step(self, by: int) -> None:
        """To another photo or, in a pair, to another mate for the first."""
        if shown := self.shown:
            choices = [photo for photo in self.photos if photo not in shown[:-1]]
            self.choose(len(shown) - 1, choices[(choices.index(shown[-1]) + by) % len(choices)])

    def swap(self) -> None:
        if len(self.shown) == 2:
            self.choose(0, self.shown[1])

    def flush(self) -> None:
        """Store the pair now, if it has changed."""
        if self._bench.is_busy:
            self._settling.start()
        elif unsaved := self._unsaved:
            self._unsaved = None
            use, pair = unsaved
            try:
                self._bench.unstored.keep(
                    self._bench.desk, (pair.first.slope, use), lambda desk, _: save_pair(desk, use, pair)
                )
            except UserError as error:
                self._bench.told.emit(tr("The alignment is not stored. {reason}", reason=explain(error)))

    @property
    def _use(self) -> Use:
        return "years" if self.mode == "swipe" else "stereo"

    def _latest(self) -> Dossier | None:
        """Pairs are stored without redrawing the workspace, so its dossier may be behind. They hide nothing."""
        return self._bench.desk.survey.dossiers.get(self.dossier.slope.key) if self.dossier else None

    def _pair(self) -> Pair | None:
        if self.mode == "single" or not (dossier := self._latest()):
            return None
        if self._unsaved and {(pair := self._unsaved[1]).first, pair.second} <= {*dossier.photos}:
            return pair
        return likely_pair(dossier, self._use, self._bench.desk.author)

    def _aligned(self) -> None:
        first, second = self.shown
        self._keep(Pair(first, second, self.view.stage.alignment))
        self.changed.emit()

    def _show_what_is_drawn(self) -> None:
        if self.view.pen.tool and not self.shows_drawings:
            self.show_drawings(any_at_all=True, of_others=self.shows_others)

    def _keep(self, pair: Pair) -> None:
        self._unsaved = self._use, pair
        self._settling.start()

    def _arrange(self) -> None:
        stage, pair = self.view.stage, self._pair()
        picked = [photo for photo in self.photos if photo.digest == self._single]
        single = main_photo(picked or self.photos) if self.photos else None
        old = stage.slots
        first, second = (self._slot(photo) for photo in ((pair.first, pair.second) if pair else (single, None)))
        stage.slots, stage.mode = (first, second), self.mode if pair else "single"
        stage.alignment = pair.alignment if pair else Alignment()
        if first is not old[0] or second is not old[1]:
            self.view.pen.points.clear()
            self._load()
        if first is not old[0]:
            self.view.fit()
        self.view.pan(0, 0)
        self.changed.emit()

    def _slot(self, photo: Photo | None) -> Slot:
        """A picture that is in the view already is not read again."""
        if photo is None:
            return self._empty
        held = (each for each in self.view.stage.slots if each.photo and _is_same(each.photo, photo))
        slot = next(held, Slot())
        slot.photo, slot.inks = photo, self._inks(photo)
        return slot

    def _inks(self, photo: Photo) -> list[Ink]:
        layers = layers_on(self.dossier, photo) if self.dossier and self.shows_drawings else []
        own = identity(self._bench.desk.author)
        return inks([layer for layer in layers if self.shows_others or identity(layer.rater) == own])

    def _load(self) -> None:
        for loader, slot in zip(self._loaders, self.view.stage.slots, strict=True):
            loader.fill(slot, preview_only=self._preview_only)


def _is_same(one: Photo, other: Photo) -> bool:
    return (one.slope, one.digest) == (other.slope, other.digest)
