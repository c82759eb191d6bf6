"""Records, fields and values in the user's words, for history and conflicts."""

from contextlib import suppress
from typing import Any

from slopedesk.desk import records
from slopedesk.desk.kinds import KINDS
from slopedesk.desk.kinds.kind import plain_text
from slopedesk.desk.survey import Survey
from slopedesk.display.karte import answer_text
from slopedesk.display.language import say, tr
from slopedesk.display.slope import field_text
from slopedesk.messages import UserError, Words, msg
from slopedesk.model import rating, slope
from slopedesk.model.form import Form
from slopedesk.model.items import ScoredItem, UnscoredItem
from slopedesk.register.revisions import SPELLING, Address, Values

PLURALS: dict[str, Words] = {
    "slope": msg("Slopes"),
    "rating": msg("Ratings"),
    "consensus": msg("Consensus"),
    **{name: kind.plural for name, kind in KINDS.items()},
}

_LABELS: dict[str, Words] = {
    **slope.FIELD_LABELS,
    **rating.FIELD_LABELS,
    records.RECODED_TO: msg("New code"),
    records.REASON: msg("Reason"),
}


def subject(survey: Survey, address: Address, values: Values) -> str:
    """What a record is, apart from which slope it belongs to."""
    if address.kind in KINDS:
        return say(KINDS[address.kind].subject(address, values))
    if address.kind == "slope":
        return tr("Slope")
    form_id, _, round_ = records.rating_parts(address)
    title = survey.forms[form_id].title if form_id in survey.forms else form_id
    whose = (
        tr("{form}, by {rater}", form=title, rater=values[SPELLING])
        if address.kind == "rating"
        else tr("{form}, consensus", form=title)
    )
    return whose if round_ == 1 else tr("{label} ({detail})", label=whose, detail=msg("Round {number}", number=round_))


class Fields:
    """Words for the fields of one record, given its itemised values."""

    def __init__(self, survey: Survey, address: Address, values: Values) -> None:
        self._survey, self._kind = survey, KINDS.get(address.kind)
        self.form: Form | None = None if self._kind else survey.versions.get(values.get("form", ""))
        self._labels = self._kind.labels if self._kind else _LABELS

    def label(self, field: str) -> str:
        if item := self._item(field):
            return say(item.label)
        prefix, _, rest = field.partition(":")
        return say(self._labels.get(prefix, rest or field))

    def order(self, field: str) -> tuple[int, str]:
        """Sorts fields as their form or dialog has them."""
        known = [*self._labels, *(records.ANSWER + name for name in (self.form.by_id if self.form else ()))]
        return known.index(field) if field in known else len(known), field

    def text(self, field: str, value: Any) -> str:
        if value is None:
            return tr("(blank)")
        if self._kind:
            return self._kind.text(field, value)
        if item := self._item(field):
            with suppress(UserError):  # an unscored answer from another version may not fit
                return answer_text(item, item.checked(value))
        if field == "form":
            return tr("version {number}", number=self._survey.versions[value].version)
        return field_text(field, value) if field in slope.FIELD_LABELS else plain_text(field, value)

    def _item(self, field: str) -> ScoredItem | UnscoredItem | None:
        if self.form is None or not field.startswith(records.ANSWER):
            return None
        return self.form.by_id.get(field.removeprefix(records.ANSWER))
