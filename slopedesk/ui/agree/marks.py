"""One karte with every rater's marks on it."""

from collections.abc import Iterable

from PySide6.QtWidgets import QGridLayout, QWidget

from slopedesk.display import look
from slopedesk.display.blocks import Block, Note, facts
from slopedesk.display.karte import (
    differences_note,
    has_provisional,
    karte_figures,
    karte_notes,
    provisional_note,
    rater_lines,
    sheets_by_version,
    unscored_answers,
    values_text,
)
from slopedesk.display.language import tr
from slopedesk.display.numbers import fixed
from slopedesk.display.rounds import rounds_blocks
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem
from slopedesk.model.karte import Karte
from slopedesk.ui.theme import GAP
from slopedesk.ui.widgets.basics import column, label, panel, restyle, row
from slopedesk.ui.widgets.item_row import item_row, scale_ends
from slopedesk.ui.widgets.strip import RaterDisc, Strip, discs_of

_RATERS_IN_A_ROW = 3


def karte_page(karte: Karte) -> list[Block | QWidget]:
    if karte.hidden:
        return [Note(tr("The marks on this karte are hidden until you have submitted your own."), warning=True)]
    return [
        karte_figures(karte),
        _legend(karte),
        *karte_notes(karte),
        *(_sheet(karte, form, places) for form, places in _sheets(karte)),
        *differences_note(karte),
        *([Note(provisional_note())] if has_provisional(karte.form) else []),
        facts(unscored_answers(karte)),
        *rounds_blocks(karte),
    ]


def _sheets(karte: Karte) -> list[tuple[Form, list[int]]]:
    """No points are shown here, so versions with the same items can share one sheet."""
    is_alike = karte.ratings and all(rating.form.layout == karte.form.layout for rating in karte.ratings)
    return [(karte.usual_form, list(range(len(karte.ratings))))] if is_alike else sheets_by_version(karte)


def _legend(karte: Karte) -> QWidget:
    grid = QGridLayout()
    grid.setContentsMargins(GAP, 0, 0, 0)
    grid.setVerticalSpacing(2)
    for place, (tag, text) in enumerate(
        zip(look.rater_tags([each.rater for each in karte.ratings]), rater_lines(karte), strict=True)
    ):
        disc = RaterDisc(tag, look.rater_colour(place))
        grid.addLayout(row(disc, (label(text, wrap=True), 1), gap=5), *divmod(place, _RATERS_IN_A_ROW))
    return panel(grid)


def _sheet(karte: Karte, form: Form, places: list[int]) -> QWidget:
    """An item on which the raters fall below the limit for C is tinted."""
    rows, consensus = scale_ends(form, "C"), karte.consensus
    agreed = consensus.rating.marks if consensus and consensus.rating.form.layout == form.layout else {}
    if agreed:
        rows.insert(0, label(tr("The filled boxes are the consensus."), "muted"))
    for item in form.scored:
        body: QWidget
        if isinstance(item, CategoryItem):
            body = strip = Strip(form, item, editable=False)
            strip.show_mark(agreed.get(item.id))
            strip.show_discs(discs_of(karte, item.id, places))
        else:
            body = label(values_text(karte, item, places), wrap=True)
            body.setMinimumHeight(24)
        agreement = karte.item_agreement.get(item.id)
        rows.append(item_row(item, body, label(fixed(agreement, 2), "muted" if agreement == 1 else "")))
        restyle(rows[-1], "differs", agreement is not None and agreement < karte.limits.min_agreement)
    return panel(column(*rows, gap=0))


def hidden_notes(kartes: Iterable[Karte]) -> list[Note]:
    """For statistics, from which blind rating keeps these out."""
    hidden = sum(bool(karte.hidden) for karte in kartes)
    text = tr("{count} hidden {count:karte is|kartes are} left out.", count=hidden)
    return [Note(text, warning=True)] if hidden else []
