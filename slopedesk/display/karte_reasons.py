"""Why a slope has its score: the sheet's items, and under each the raters' marks."""

from collections.abc import Sequence
from functools import partial
from statistics import fmean

from slopedesk.display.karte import answer_text, points_mark, provisional_note, rating_score_text, score_text
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import fixed
from slopedesk.display.reasons import Reason
from slopedesk.model.items import ScoredItem
from slopedesk.model.karte import Consensus, Karte
from slopedesk.model.rating import Rating


def score_reason(karte: Karte) -> Reason:
    """The consensus with its reason if there is one, and otherwise the mean."""
    label = tr("{label} ({detail})", label=karte.form.score_label, detail=karte.code)
    value = score_text(karte.form, karte.score, provisional=karte.is_provisional)
    if karte.score is None:
        disputed = tr("The consensus has a conflict, so there is no score until it is settled.")
        return Reason(label, value, disputed if karte.consensus_disputed else tr("No complete rating"))
    if consensus := karte.consensus:
        detail = tr("Consensus recorded by {rater}: {reason}", rater=consensus.rating.rater, reason=consensus.reason)
        return Reason(label, value, detail, partial(_agreed_items, consensus, karte.counted))
    if len(karte.counted) == 1:
        return Reason(label, value, _rated_by(karte.counted[0]), partial(_mean_items, karte.counted))
    detail = tr("Mean of the sheets of {raters}", raters=list(karte.scores))
    return Reason(
        label, value, detail, partial(_mean_items if _adds_by_item(karte.counted) else _sheets, karte.counted)
    )


def _adds_by_item(ratings: Sequence[Rating]) -> bool:
    """Mean points give the mean score only on one version of a sheet that adds: a mean of products is no product."""
    return len({rating.form.digest for rating in ratings}) == 1 and ratings[0].form.combine == "sum"


def _sheets(ratings: Sequence[Rating]) -> list[Reason]:
    return [
        Reason(each.rater, rating_score_text(each), _rated_by(each), partial(_mean_items, [each])) for each in ratings
    ]


def _mean_items(ratings: Sequence[Rating]) -> list[Reason]:
    def reason(item: ScoredItem) -> Reason:
        points = _points_text(item, ratings)
        detail = tr("Mean of the raters' points") if len(ratings) > 1 else _mark_text(item, ratings[0])
        return Reason(say(item.label), points, detail, partial(_marks, item.id, ratings))

    return [*_base(ratings[0]), *map(reason, ratings[0].form.scored)]


def _agreed_items(consensus: Consensus, ratings: Sequence[Rating]) -> list[Reason]:
    def reason(item: ScoredItem) -> Reason:
        detail = tr("Agreed: {mark}", mark=_mark_text(item, consensus.rating))
        return Reason(
            say(item.label), _points_text(item, [consensus.rating]), detail, partial(_marks, item.id, ratings)
        )

    return [*_base(consensus.rating), *map(reason, consensus.rating.form.scored)]


def _base(rating: Rating) -> list[Reason]:
    form = rating.form
    if form.base is None:
        return []
    return [Reason(tr("Base points"), fixed(form.base, form.decimals), say(form.title))]


def _marks(item_id: str, ratings: Sequence[Rating]) -> list[Reason]:
    """Each rater's mark, read on the version of the form that they used."""
    reasons = []
    for rating in ratings:
        for item in (item for item in rating.form.scored if item.id == item_id):
            caution = f" {provisional_note()}" if points_mark(item, [rating]) else ""
            reasons.append(Reason(rating.rater, _points_text(item, [rating]), _mark_text(item, rating) + caution))
    return reasons


def _rated_by(rating: Rating) -> str:
    if rating.form.combine == "product":
        return tr("The product of the items on the sheet of {rater}", rater=rating.rater)
    return tr("The sum of the items on the sheet of {rater}", rater=rating.rater)


def _points_text(item: ScoredItem, ratings: Sequence[Rating]) -> str:
    points = fmean(item.points(rating.marks[item.id]) for rating in ratings)
    return points_mark(item, ratings) + fixed(points, max(2, ratings[0].form.decimals))


def _mark_text(item: ScoredItem, rating: Rating) -> str:
    return answer_text(item, rating.marks[item.id])
