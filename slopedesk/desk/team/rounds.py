"""Rounds of discussion: raters revise their marks, or the team records a consensus. Earlier rounds are kept."""

from collections.abc import Iterable, Mapping

from slopedesk.desk import records
from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.team import round_address
from slopedesk.desk.survey import Survey
from slopedesk.messages import UserError, msg
from slopedesk.model.items import Answer
from slopedesk.model.karte import Karte
from slopedesk.model.rating import Rating


def due_for_a_round(survey: Survey, form_id: str) -> list[str]:
    """The codes of the kartes that are due for discussion, apart from those whose later round is still under way."""
    return [
        karte.code
        for karte in survey.kartes(form_id)
        if karte.is_due and not (karte.round > 1 and survey.dossier(karte.code).awaited(form_id))
    ]


def open_round(desk: Desk, form_id: str, codes: Iterable[str] | None = None) -> list[str]:
    """Open the next round on these kartes, or on all that are `due_for_a_round`. Returns their codes."""
    with desk.change(msg("Open a round")) as change:
        wanted = due_for_a_round(desk.survey, desk.survey.form(form_id).id) if codes is None else codes
        kartes = {karte.code: karte for karte in (_discussable(desk.survey, code, form_id) for code in wanted)}
        for code, karte in kartes.items():
            if karte.round > 1 and karte.consensus is None and all(each.round < karte.round for each in karte.ratings):
                raise UserError(
                    msg("Round {number} of {code} is open, and nobody has answered yet.", number=karte.round, code=code)
                )
            change.put(round_address(code, form_id, karte.round + 1), {})
    return list(kartes)


def record_consensus(desk: Desk, code: str, form_id: str, marks: Mapping[str, Answer], reason: str) -> None:
    """Record the sheet that the raters agreed on, which then gives the slope's score. Their own sheets stay.

    It is scored on the version that most of them used. It belongs to the present round or, if that is still the first,
    opens the second.
    """
    if not reason.strip():
        raise UserError(msg("Give the reason for the consensus."))
    with desk.change(msg("Record consensus")) as change:
        karte = _discussable(desk.survey, code, form_id)
        agreed = Rating(karte.code, karte.usual_form, desk.author, marks, round=max(2, karte.round))
        if missing := [item.label for item in karte.usual_form.scored if item.id not in agreed.marks]:
            raise UserError(msg("These items are unanswered: {items}.", items=missing))
        if karte.round == 1:
            change.put(round_address(code, form_id, 2), {})
        change.put(
            records.consensus_address(code, form_id, agreed.round),
            records.rating_values(agreed) | {records.REASON: reason},
        )


def withdraw_consensus(desk: Desk, code: str, form_id: str) -> None:
    """Delete the present round's consensus, so that the score is the raters' mean again. History keeps it."""
    with desk.change(msg("Withdraw consensus")) as change:
        karte = desk.survey.dossier(code).kartes.get(form_id)
        if karte is None or karte.consensus is None:
            raise UserError(msg("{code} has no consensus on that form.", code=code))
        change.delete(records.consensus_address(code, form_id, karte.round))


def unanimous_marks(karte: Karte) -> dict[str, float]:
    """The marks that every rater gave, which a consensus can start from without favouring anyone."""
    first = karte.counted[0].marks if karte.counted and karte.is_comparable else {}
    return {item: mark for item, mark in first.items() if all(each.marks[item] == mark for each in karte.counted)}


def _discussable(survey: Survey, code: str, form_id: str) -> Karte:
    karte = survey.dossier(code).kartes.get(survey.form(form_id).id)
    if karte is None or len(karte.counted) < 2:
        raise UserError(msg("{code} needs two complete ratings on that form before it can be discussed.", code=code))
    return karte
