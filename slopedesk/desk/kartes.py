"""Puts a slope's sheets together into kartes, round by round."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import lru_cache
from operator import attrgetter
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


def kartes_from(survey: Survey, code: str, sheets: Sequence[Sheet], opened: Collection[Round]) -> dict[str, Karte]:
    """The latest round of each form that has any sheet. Each karte leads back to the round before."""
    by_form = defaultdict(list)
    for sheet in sorted(sheets, key=attrgetter("form.id", "round")):
        by_form[sheet.form.id].append(sheet)
    kartes: dict[str, Karte] = {}
    for form_id, own in by_form.items():
        rounds = {sheet.round for sheet in own}.union([each.number for each in opened if each.form_id == form_id])
        for number in sorted(rounds):
            if so_far := [sheet for sheet in own if sheet.round <= number]:
                kartes[form_id] = _karte(survey, code, so_far, number, kartes.get(form_id))
    return kartes


def _karte(survey: Survey, code: str, sheets: Sequence[Sheet], number: int, before: Karte | None) -> Karte:
    """A rater's sheet stands until they finish a later one. A consensus holds for its own round alone."""
    latest: dict[tuple[Any, ...], Sheet] = {}
    agreed = None
    for sheet in sheets:
        if sheet.reason is None:
            earlier = latest.get(rater := _place(sheet.rater))
            if earlier is None or earlier.is_unfinished or not sheet.is_unfinished:
                latest[rater] = sheet
        elif sheet.round == number:
            agreed = sheet
    standing = [latest[rater] for rater in sorted(latest)]
    form = max([sheet.form for sheet in standing or sheets], key=form_age)
    return Karte(
        code,
        form,
        tuple([sheet.rating for sheet in standing if sheet.rating]),
        disputed=tuple([sheet.rater for sheet in standing if sheet.rating is None]),
        limits=survey.limits_of(form.id),
        round=number,
        before=before,
        consensus=Consensus(agreed.rating, agreed.reason or "") if agreed and agreed.rating else None,
        consensus_disputed=agreed is not None and agreed.rating is None,
    )


@lru_cache(maxsize=1024)
def _place(rater: str) -> tuple[Any, ...]:
    """Tells raters apart, and sorts them."""
    return natural_order(rater), identity(rater)
