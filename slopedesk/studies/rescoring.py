"""The marks behind a slope's score, and what they would score on another version of their form."""

from collections.abc import Sequence
from dataclasses import replace

from slopedesk.model.form import Form
from slopedesk.model.karte import Karte
from slopedesk.model.rating import Rating


def deciding(karte: Karte) -> Sequence[Rating]:
    """The ratings behind a slope's score."""
    return [karte.consensus.rating] if karte.consensus else karte.counted


def on_form(rating: Rating, form: Form) -> Rating:
    return replace(rating, form=form, answers=rating.marks)


def rescored(karte: Karte, form: Form) -> Karte:
    """The same marks on another version. A karte with marks that do not fit it comes back as it is."""
    if any(rating.form.layout != form.layout for rating in (*karte.counted, *deciding(karte))):
        return karte
    agreed = karte.consensus and replace(karte.consensus, rating=on_form(karte.consensus.rating, form))
    ratings = tuple(on_form(rating, form) for rating in karte.counted)
    return replace(karte, form=form, ratings=ratings, consensus=agreed, before=None)
