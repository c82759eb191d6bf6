"""Puts a slope's sheets together into kartes, round by round."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from slopedesk.desk.kinds.team import Round
from slopedesk.desk.survey import Survey, form_age
from slopedesk.model.form import Form
from slopedesk.model.karte import Consensus, Karte
from slopedesk.model.names import identity, natural_order
from slopedesk.model.rating import Rating


class Sheet(NamedTuple):
    """A stored rating or, if it has a `reason`, a consensus. `rating` is None while its marks are in conflict."""

    form: Form
    rater: str
    round: int
    rating: Rating | None
    reason: str | None

    @property
    def is_unfinished(self) -> bool:
        return self.rating is not None and self.rating.score is None

    def replaces(self, earlier: "Sheet") -> bool:
        return earlier.is_unfinished or not self.is_unfinished


def kartes_from(survey: Survey, code: str, sheets: Sequence[Sheet], opened: Collection[Round]) -> dict[str, Karte]:
    """The latest round of each form that has any sheet. Each karte leads back to the round before."""
    by_form: dict[str, dict[int, list[Sheet]]] = {}
    for sheet in sheets:
        by_form.setdefault(sheet.form.id, {}).setdefault(sheet.round, []).append(sheet)
    for each in opened:
        if each.form_id in by_form and each.number > min(by_form[each.form_id]):
            by_form[each.form_id].setdefault(each.number, [])
    return {form_id: _karte(survey, code, by_form[form_id]) for form_id in sorted(by_form)}


def _karte(survey: Survey, code: str, rounds: Mapping[int, Sequence[Sheet]]) -> Karte:
    """A rater's sheet stands until they finish a later one. A consensus holds for its own round alone."""
    latest: dict[tuple[Any, ...], Sheet] = {}
    agreed_so_far: list[Sheet] = []
    karte = None
    for number in sorted(rounds):
        agreed = None
        for sheet in rounds[number]:
            if sheet.reason is not None:
                agreed_so_far.append(agreed := sheet)
            elif (earlier := latest.get(rater := _place(sheet.rater))) is None or sheet.replaces(earlier):
                latest[rater] = sheet
        ratings, disputed = [], []
        for rater in sorted(latest):
            if rating := latest[rater].rating:
                ratings.append(rating)
            else:
                disputed.append(latest[rater].rater)
        form = _newest_form(latest.values() or agreed_so_far)
        karte = Karte(
            code,
            form,
            tuple(ratings),
            tuple(disputed),
            limits=survey.limits_of(form.id),
            round=number,
            before=karte,
            consensus=Consensus(agreed.rating, agreed.reason or "") if agreed and agreed.rating else None,
            consensus_disputed=agreed is not None and agreed.rating is None,
        )
    assert karte is not None
    return karte


def _newest_form(sheets: Iterable[Sheet]) -> Form:
    first, *others = sheets
    form = first.form
    for sheet in others:
        if sheet.form is not form:
            form = max(form, sheet.form, key=form_age)
    return form


@lru_cache(maxsize=1024)
def _place(rater: str) -> tuple[Any, ...]:
    """Tells raters apart, and sorts them."""
    return natural_order(rater), identity(rater)
