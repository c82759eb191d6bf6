"""The overview for the window: searched, filtered and sorted without putting every slope into words."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from operator import attrgetter

from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.studies import STUDY
from slopedesk.desk.overview import (
    annual_risk,
    is_due,
    lowest_agreement,
    overview_columns,
    overview_row,
    score_labels,
    waits,
)
from slopedesk.desk.remembering import remembered
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display.blocks import Cell, Table
from slopedesk.display.language import language, listed, say
from slopedesk.display.lazy_rows import LazyRows, SortValue, text_key
from slopedesk.messages import Message, Words, msg
from slopedesk.model.karte import Karte
from slopedesk.model.names import identity


@remembered
def _is_high(dossier: Dossier) -> bool:
    return any(karte.is_high for karte in dossier.kartes.values())


@remembered
def _raters(dossier: Dossier) -> frozenset[str]:
    """The keys of those who have a complete rating on some form."""
    return _keys_of(tuple([rating.rater for karte in dossier.kartes.values() for rating in karte.counted]))


@lru_cache(1024)
def _keys_of(raters: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(identity, raters))


# Each is given the key of the user's name.
FILTERS: dict[Message, Callable[[Dossier, str], bool]] = {
    msg("All slopes"): lambda dossier, rater: True,
    msg("Not rated by me"): lambda dossier, rater: rater not in _raters(dossier),
    msg("Fewer than three raters"): lambda dossier, rater: dossier.raters < 3,
    msg("High hazard"): lambda dossier, rater: _is_high(dossier),
    msg("Due for discussion"): lambda dossier, rater: is_due(dossier),
    msg("With conflicts"): lambda dossier, rater: dossier.conflicts > 0,
}


def listing(desk: Desk, survey: Survey, dossiers: Sequence[Dossier]) -> Table:
    """As `overview`, but a column stays unless a quick look shows it to be empty. So Status always does."""
    columns, parts = overview_columns(survey), _parts(survey)
    used = [place for place, (_, has) in enumerate(parts) if place < 2 or any(map(has, dossiers))]

    def row(dossier: Dossier) -> list[Cell]:
        cells = overview_row(survey, dossier, desk)
        return [cells[place] for place in used]

    return Table([columns[place] for place in used], LazyRows(dossiers, row, [parts[place][0] for place in used]))


def matching(survey: Survey, kind: str | None, filter_: Message, rater: str, text: str) -> dict[str, Dossier]:
    """By key, the slopes of this kind, or of any, that pass one of `FILTERS` and have each word of the text."""
    passes, rater, tongue = FILTERS[filter_], identity(rater), language()
    found = {
        key: dossier
        for key, dossier in survey.dossiers.items()
        if (kind is None or dossier.slope.kind == kind) and passes(dossier, rater)
    }
    for word in identity(text).split():
        found = {key: dossier for key, dossier in found.items() if word in _words(dossier, tongue)}
    return found


@remembered
def kinds(survey: Survey) -> dict[str, Words]:
    """The kinds that some slope is of, with their names."""
    examples = {dossier.slope.kind: dossier.slope for dossier in survey.dossiers.values()}
    return {kind: slope.kind_label for kind, slope in examples.items() if kind}


def prepare(survey: Survey, dossier: Dossier) -> None:
    """Work out ahead of time what a search, a filter or a sort will ask of this slope."""
    _words(dossier, language())
    _is_high(dossier)
    _raters(dossier)
    _status(survey, _statuses(survey, language()), dossier)
    lowest_agreement(dossier)
    text_key(dossier.slope.code)
    text_key(dossier.slope.name)


def _parts(survey: Survey) -> list[tuple[Callable[[Dossier], SortValue], Callable[[Dossier], object]]]:
    """For each of `overview_columns`, what a slope sorts by, and whether it may have anything to show there."""
    said = cache(say)
    code, name, kind, route, chainage = (
        attrgetter(f"slope.{field}") for field in ("code", "name", "kind", "route", "chainage_m")
    )

    def karte(label: str, dossier: Dossier) -> Karte | None:
        for each in dossier.kartes.values():
            if said(each.form.score_label) == label:
                return each
        return None

    def may_be_scored(label: str) -> Callable[[Dossier], bool]:
        form_ids = {form.id for form in survey.versions.values() if said(form.score_label) == label}
        return lambda dossier: not form_ids.isdisjoint(dossier.rated_forms)

    def score(label: str, dossier: Dossier) -> float | None:
        return found.score if (found := karte(label, dossier)) and not found.hidden else None

    return [
        (code, code),
        (name, name),
        (lambda dossier: said(dossier.slope.kind_label), kind),
        (route, route),
        (chainage, lambda dossier: chainage(dossier) is not None),
        *((partial(score, label), may_be_scored(label)) for label in score_labels(survey)),
        (attrgetter("raters"), code),
        (lowest_agreement, attrgetter("may_be_compared")),
        (annual_risk, lambda dossier: dossier.may_own(STUDY)),
        (partial(_status, survey, _statuses(survey, language())), code),
    ]


@remembered
def _statuses(survey: Survey, tongue: str) -> dict[str, str]:
    """Those that have been worded so far, by code."""
    return {}


def _status(survey: Survey, known: dict[str, str], dossier: Dossier) -> str:
    if (code := dossier.slope.code) not in known:
        known[code] = _worded(waits(survey, dossier), language())
    return known[code]


@lru_cache(256)
def _worded(words: tuple[Words, ...], tongue: str) -> str:
    return listed(words)


@remembered
def _words(dossier: Dossier, tongue: str) -> str:
    """`tongue` is the present language, in which the kind is named."""
    slope = dossier.slope
    texts = slope.code, slope.name, say(slope.kind_label), slope.route, slope.notes, *slope.attributes.values()
    return identity("\n".join(texts))
