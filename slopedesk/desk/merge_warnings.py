"""What a merge does that is no conflict, but that a lead would not expect."""

from collections.abc import Iterable, Iterator

from slopedesk.desk.form_versions import rival_notes
from slopedesk.desk.kinds.photos import LAYER, PHOTO
from slopedesk.desk.ratings import basis_of, raters_in
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display.blocks import Note
from slopedesk.display.language import say, tr
from slopedesk.model.lookalikes import rater_warnings
from slopedesk.model.names import identity
from slopedesk.register.drafts import DraftKey


def merge_warnings(before: Survey, after: Survey, drafts: Iterable[DraftKey]) -> list[Note]:
    pairs = [(old, new) for key, new in after.dossiers.items() if (old := before.dossiers.get(key, new)) is not new]
    texts = [say(each) for each in rater_warnings(raters_in(after), raters_in(before))]
    if sheets := [name for old, new in pairs for name in _closed_sheets_changed(old, new)]:
        texts.append(
            tr(
                "These sheets of a closed round were changed in a file that did not know of the next round: {sheets}. "
                "If they are revisions, take them back in the history and enter them in the open round.",
                sheets=sheets,
            )
        )
    if codes := [new.slope.code for old, new in pairs if _sets_consensus_aside(old, new)]:
        texts.append(
            tr("The consensus on {codes} no longer stands, so the score is the raters' mean again.", codes=codes)
        )
    if codes := [new.slope.code for old, new in pairs if _stranded_layers(new) - _stranded_layers(old)]:
        texts.append(
            tr(
                "A photo of {codes} is removed, and its drawings go out of sight. The history can bring it back.",
                codes=codes,
            )
        )
    if sheets := list(_overtaken_drafts(before, after, drafts)):
        texts.append(
            tr(
                "A rating comes in for a sheet that has a draft in this register: {sheets}. "
                "Both are kept, and the Rate workspace asks the rater to choose.",
                sheets=sheets,
            )
        )
    return [*(Note(text, warning=True) for text in texts), *rival_notes(after)]


def _overtaken_drafts(before: Survey, after: Survey, drafts: Iterable[DraftKey]) -> Iterator[str]:
    for slope, form_id, rater in drafts:
        old, new = (
            each.dossiers[slope].rating_by(rater, form_id) if slope in each.dossiers else None
            for each in (before, after)
        )
        if new and basis_of(new) != basis_of(old):
            yield f"{new.code} ({new.rater})"


def _closed_sheets_changed(old: Dossier, new: Dossier) -> list[str]:
    if not (closed := [each for each in old.ratings if each.round < old.round_of(each.form.id)]):
        return []
    now = {(each.form.id, identity(each.rater), each.round): each.marks for each in new.ratings}
    return [
        f"{new.slope.code} ({each.rater})"
        for each in closed
        if now.get((each.form.id, identity(each.rater), each.round)) != each.marks
    ]


def _sets_consensus_aside(old: Dossier, new: Dossier) -> bool:
    agreed = (form_id for form_id, karte in old.kartes.items() if karte.consensus)
    return any((karte := new.kartes.get(each)) and not (karte.consensus or karte.consensus_disputed) for each in agreed)


def _stranded_layers(dossier: Dossier) -> set[str]:
    photos = dossier.owned.get(PHOTO.name, {})
    return {name for name in dossier.owned.get(LAYER.name, {}) if not any(digest in name for digest in photos)}
