"""Which saved studies count in a risk. Hazards add, and alternative studies of one hazard never both count."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from slopedesk.desk.kinds.studies import COUNTED, STUDY, study_id
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.model.names import identity
from slopedesk.model.saved_study import Outcome, SavedStudy
from slopedesk.studies.hazards import family_of

State = Literal[
    "only", "largest", "checked", "chosen",
    "smaller", "unchecked", "not_chosen", "not_included", "overlaps", "disputed", "unfinished", "hidden",
]  # fmt: skip
GAPS = ("disputed", "unfinished", "hidden")


@dataclass(frozen=True, slots=True)
class Standing:
    """Whether a study counts, and why. `rivals` count in its place, and `covers` are the slopes that it overlaps."""

    saved: SavedStudy
    state: State
    outcome: Outcome | None = None
    rivals: Sequence[SavedStudy] = ()
    covers: Sequence[str] = ()

    @property
    def counts(self) -> bool:
        return self.state in ("only", "largest", "checked", "chosen")


@dataclass(frozen=True)
class Sheet:
    """One rater's own view of a slope: on one form or, without it, on all."""

    rater: str
    form_id: str = ""


def standings(dossier: Dossier, sheet: Sheet | None = None) -> list[Standing]:
    """Each of the slope's studies that is meant to give a risk."""
    found: list[Standing] = []
    families = defaultdict(list)
    for saved in (each for each in dossier.studies if each.hazard):
        if gap := _gap(dossier, saved):
            found.append(Standing(saved, gap))
        else:
            families[family_of(saved.hazard)].append(Standing(saved, "only", _outcome(dossier, saved, sheet)))
    choices = dossier.owned.get(COUNTED.name, {})
    return [*(each for family in sorted(families) for each in _contest(family, families[family], choices)), *found]


def register_standings(survey: Survey) -> list[Standing]:
    """A study of the whole register may cover slopes that have their own, so it counts only on the user's word."""
    found = []
    for saved in (each for each in survey.of(STUDY).values() if each.hazard):
        covers = _covered(survey, saved)
        included = survey.of(COUNTED).get(study_id(saved.kind, saved.name))
        state = _gap(None, saved) or ("overlaps" if covers else "chosen" if included else "not_included")
        found.append(Standing(saved, state, saved.outcome, covers=covers))
    return found


def total(found: Iterable[Standing]) -> float | None:
    """None, and never 0, where nothing counts."""
    risks = [each.outcome.annual_risk for each in found if each.counts and each.outcome]
    return math.fsum(risks) if risks else None


def sheets_of(dossier: Dossier) -> list[Sheet]:
    """The sheets that the slope's risks could rest on in place of a mean. A consensus has settled its karte."""
    return list(
        dict.fromkeys(
            Sheet(rater, form_id)
            for saved in dossier.studies
            if not _gap(dossier, saved)
            for form_id in _unsettled(dossier, saved)
            for rater, outcome in saved.by_rater.items()
            if outcome
        )
    )


def standings_by_rater(dossier: Dossier) -> dict[str, list[Standing]]:
    """On each rater's own sheets. Empty if the slope's risk rests on no unsettled karte of several raters."""
    raters = dict.fromkeys(sheet.rater for sheet in sheets_of(dossier))
    return {rater: standings(dossier, Sheet(rater)) for rater in raters}


def is_hidden(dossier: Dossier | None, saved: SavedStudy) -> bool:
    """Whether its figures would give away marks that blind rating hides."""
    kartes = dossier.kartes if dossier else {}
    return any(kartes[form_id].hidden for form_id in saved.forms if form_id in kartes)


def _gap(dossier: Dossier | None, saved: SavedStudy) -> State | None:
    if is_hidden(dossier, saved):
        return "hidden"
    return "disputed" if saved.disputed else "unfinished" if saved.annual_risk is None else None


def _unsettled(dossier: Dossier, saved: SavedStudy) -> list[str]:
    return [each for each in saved.forms if each in dossier.kartes and not dossier.kartes[each].consensus]


def _outcome(dossier: Dossier, saved: SavedStudy, sheet: Sheet | None) -> Outcome | None:
    if sheet and any(sheet.form_id in ("", each) for each in _unsettled(dossier, saved)):
        return saved.by_rater.get(sheet.rater) or saved.outcome
    return saved.outcome


def _contest(family: str, entrants: Sequence[Standing], choices: Mapping[str, str | None]) -> Iterator[Standing]:
    """Varieties of a hazard, such as shallow and deep failure, add. A study of all of it is an alternative to that."""
    if len(entrants) == 1:
        yield from entrants
        return
    varieties = defaultdict(list)
    for each in entrants:
        varieties[each.saved.hazard].append([each])
    whole = varieties.pop(family, [])
    summed = [each for hazard, sides in varieties.items() for each in _winner(sides, choices.get(hazard))]
    winners = _winner([*whole, summed] if summed else whole, choices.get(family))
    for each in entrants:
        rivals = [other for other in entrants if other is not each and _overlap(each.saved, other.saved)]
        counting = [other.saved for other in rivals if other in winners]
        decided = choices.get(each.saved.hazard), choices.get(family)
        state: State
        if each not in winners:
            if any(_id(other) in decided for other in counting):
                state = "not_chosen"
            else:
                state = "unchecked" if not _is_checked(each.saved) and any(map(_is_checked, counting)) else "smaller"
        elif not rivals or _id(each.saved) in decided:
            state = "chosen" if rivals else "only"
        else:
            is_preferred = _is_checked(each.saved) and not all(_is_checked(other.saved) for other in rivals)
            state = "checked" if is_preferred else "largest"
        yield Standing(each.saved, state, each.outcome, counting)


def _winner(sides: Sequence[list[Standing]], chosen: str | None) -> list[Standing]:
    """The user's choice, or else the largest. What an unchecked study adds only ever breaks a tie."""

    def claim(side: list[Standing]) -> tuple[bool, bool, float, float]:
        checked = [each for each in side if _is_checked(each.saved)]
        return any(_id(each.saved) == chosen for each in side), bool(checked), total(checked) or 0, total(side) or 0

    return max(sides, key=claim)


def _is_checked(saved: SavedStudy) -> bool:
    return "unchecked_inputs" not in saved.caveats


def _overlap(one: SavedStudy, other: SavedStudy) -> bool:
    return one.hazard == other.hazard or family_of(one.hazard) in (one.hazard, other.hazard)


def _id(saved: SavedStudy) -> str:
    return study_id(saved.kind, saved.name)


def _covered(survey: Survey, saved: SavedStudy) -> list[str]:
    """The slopes that one of its parts is named after, and that have a risk of their own from the same hazard."""
    names, family = set(map(identity, saved.parts)), family_of(saved.hazard)
    return [
        dossier.slope.code
        for dossier in survey.dossiers.values()
        if any(family_of(each.hazard) == family and each.annual_risk is not None for each in dossier.studies)
        and names & {dossier.slope.key, identity(dossier.slope.name)}
    ]
