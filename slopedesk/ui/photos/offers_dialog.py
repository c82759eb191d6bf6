"""The table in which the user confirms or changes the slope that each photo is offered to."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPixmap

from slopedesk.desk.photo_offers import USUAL_REACH_M, Offer, given_to, offers_table
from slopedesk.display.language import explain, tr
from slopedesk.display.slope import slope_title
from slopedesk.files.photos import read_picture
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import Dialog
from slopedesk.ui.tasks import Latest
from slopedesk.ui.widgets.basics import Choice, button, column, label, literal, row
from slopedesk.ui.widgets.table import TableView

_PREVIEW_PX = 280


class OffersDialog(Dialog):
    """It changes `offers` in place."""

    def __init__(self, bench: Bench, offers: list[Offer]) -> None:
        super().__init__(bench.window, tr("Import photos"))
        self._survey, self._offers = bench.desk.survey, offers
        self.table = TableView(tr("Photos"))
        self.slope = Choice(tr("Slope"), self._give, letters=12)
        self._slopes = [(slope_title(each.slope), each.slope.code) for each in self._survey.dossiers.values()]
        self._preview, self._path, self._summary = label("", "muted", wrap=True), label("", "muted", wrap=True), label()
        self._preview.setFixedSize(_PREVIEW_PX, _PREVIEW_PX)
        self._preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._path.setFixedWidth(_PREVIEW_PX)
        self._loading = Latest(self)
        self._nearest = button(tr("To the nearest"), self._give_to_nearest)
        self._add = button("", self.accept, "primary")
        self._add.setDefault(True)
        advice = tr(
            "Each photo is offered to the slope whose code is in its name or its folder's, or else to the nearest "
            "within {reach:g} m. Select rows to change that.",
            reach=USUAL_REACH_M,
        )
        changes = row(self._nearest, button(tr("Leave out"), partial(self._give, None)))
        side = column(self._preview, self._path, label(tr("Give the selected photos to")), self.slope, changes, None)
        foot = row((self._summary, 1), button(tr("Cancel"), self.reject), self._add)
        self.setLayout(column(label(advice, wrap=True), (row((self.table, 1), side), 1), foot, margin=True))
        self.resize(1080, 580)
        self.table.selected.connect(self._show_selection)
        self._show()
        self.table.select([0])
        self._show_selection()

    def _give(self, code: str | None) -> None:
        for place in self.table.selected_keys():
            self._offers[place] = given_to(self._survey, self._offers[place], code)
        self._show()

    def _give_to_nearest(self) -> None:
        for place in self.table.selected_keys():
            if nearest := self._offers[place].nearest:
                self._offers[place] = given_to(self._survey, self._offers[place], nearest, "position")
        self._show()

    def _show(self) -> None:
        self.table.show_table(offers_table(self._offers), range(len(self._offers)))
        count = sum(offer.code is not None for offer in self._offers)
        left_out = len(self._offers) - count
        self._summary.setText(tr("{count} without a slope will be left out.", count=left_out) if left_out else "")
        self._add.setText(literal(tr("Add {count} {count:photo|photos}", count=count)))
        self._add.setEnabled(count > 0)
        self._show_selection()

    def _show_selection(self) -> None:
        chosen = [self._offers[place] for place in self.table.selected_keys()]
        codes = {offer.code for offer in chosen}
        self.slope.offer([("–", None), *self._slopes], codes.pop() if len(codes) == 1 else None)
        self.slope.setEnabled(bool(chosen))
        self._nearest.setEnabled(any(offer.nearest for offer in chosen))
        self._path.setText(str(Path(*chosen[0].path.parts[-2:])) if chosen else "")
        self._preview.clear()
        self._loading.drop()
        if chosen:
            self._loading.request(
                partial(_thumbnail, chosen[0].path, self.devicePixelRatioF()),
                lambda image: self._preview.setPixmap(QPixmap.fromImage(image)),
                lambda error: self._preview.setText(explain(error)),
            )


def _thumbnail(path: Path, ratio: float) -> QImage:
    picture = read_picture(path, round(_PREVIEW_PX * ratio)).convert("RGB")
    data = picture.tobytes()
    image = QImage(data, picture.width, picture.height, 3 * picture.width, QImage.Format.Format_RGB888).copy()
    image.setDevicePixelRatio(max(1, max(picture.size) / _PREVIEW_PX))
    return image
