"""The measures of the studies that count, as a programme chooses among them."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from slopedesk.desk.priorities.counting import Standing, register_standings, standings
from slopedesk.desk.study_wording import study_name
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display.language import say
from slopedesk.display.reasons import Reason
from slopedesk.model.saved_study import Option, SavedStudy
from slopedesk.studies import study_of
from slopedesk.studies.candidates import Candidate
from slopedesk.studies.hazards import family_of, hazard_title

IsStale = Callable[[Dossier | None, SavedStudy], bool]
Explain = Callable[[Dossier | None, SavedStudy, Option], Reason]


def candidates(survey: Survey, is_stale: IsStale, explain: Explain | None = None) -> list[Candidate]:
    every = [
        *((dossier, standings(dossier)) for dossier in survey.dossiers.values()),
        *((None, [each]) for each in register_standings(survey)),
    ]
    return [each for dossier, found in every for each in candidates_of(survey, dossier, found, is_stale, explain)]


def candidates_of(
    survey: Survey,
    dossier: Dossier | None,
    found: Sequence[Standing],
    is_stale: IsStale = lambda dossier, saved: False,
    explain: Explain | None = None,
) -> Iterator[Candidate]:
    """Each hazard of a slope is a site of its own, and so is each part that its study tells apart."""
    counting = [(each.saved, each.outcome) for each in found if each.counts and each.outcome]
    for saved, outcome in counting:
        if not outcome.options:
            continue
        site = _site_name(survey, dossier, saved, [each for each, _ in counting])
        caveats = (*saved.caveats, *(["out_of_date"] if is_stale(dossier, saved) else []))
        for option in outcome.options:
            yield Candidate(
                site=f"{site} / {option.part}" if option.part and len(outcome.parts) != 1 else site,
                slope=dossier.slope.code if dossier else "",
                hazard=family_of(saved.hazard),
                risk=outcome.parts.get(option.part, outcome.annual_risk),
                measure=option.name,
                cost=option.cost,
                risk_reduction=option.risk_reduction,
                life_years=option.life_years,
                yearly_cost=option.yearly_cost,
                caveats=caveats,
                is_synthetic=dossier.slope.synthetic if dossier else bool(saved.inputs.get("synthetic")),
                why=explain and partial(explain, dossier, saved, option),
            )


def _site_name(survey: Survey, dossier: Dossier | None, saved: SavedStudy, counting: Sequence[SavedStudy]) -> str:
    if dossier is None:
        return f"{saved.name} ({say(study_of(saved.kind).title)})"
    if len(counting) == 1:
        return dossier.slope.code
    has_varieties = sum(family_of(each.hazard) == family_of(saved.hazard) for each in counting) > 1
    return f"{dossier.slope.code} / {study_name(survey, saved) if has_varieties else hazard_title(saved.hazard)}"
