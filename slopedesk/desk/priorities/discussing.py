"""The disagreements between raters that could change what a programme funds."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from slopedesk.desk.priorities.candidates import candidates_of
from slopedesk.desk.priorities.counting import Sheet, sheets_of, standings
from slopedesk.desk.study_running import Appraisal
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.engine.programme import Option
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.engine.replanning import Replanner
from slopedesk.files.console import silenced
from slopedesk.model.karte import Karte
from slopedesk.studies.programme.location import Location, Offer
from slopedesk.studies.programme.offers import locations
from slopedesk.studies.site import Site


@dataclass(frozen=True)
class Switch:
    """What a site is funded for now, and what it would be. Both are valued on the rater's sheet."""

    site: str
    slope: str
    funded: Offer | None
    instead: Offer | None


@dataclass(frozen=True)
class Dissent:
    """The programme on one rater's sheet. If that rater is right, the funded one forgoes `at_stake`."""

    sheet: Sheet
    at_stake: float
    switches: Sequence[Switch]
    is_proven: bool


@dataclass(frozen=True)
class Disagreement:
    """One karte, with its dissents from the largest down."""

    dossier: Dossier
    karte: Karte
    dissents: Sequence[Dissent]

    @property
    def at_stake(self) -> float:
        return self.dissents[0].at_stake


def worth_discussing(survey: Survey, programme: Appraisal, progress: Progress = unwatched) -> list[Disagreement]:
    """The kartes on which one rater's sheet would change what `programme` funds, with the most at stake first.

    Each sheet in turn takes the place of its karte's mean, and the programme is chosen again.
    """
    plan, found = _Plan(programme), []
    for done, dossier in enumerate(survey.dossiers.values()):
        progress(done, len(survey.dossiers))
        dissents = [each for sheet in sheets_of(dossier) if (each := plan.on_sheet(survey, dossier, sheet))]
        for form_id, karte in dossier.kartes.items():
            if own := [each for each in dissents if each.sheet.form_id == form_id]:
                found.append(Disagreement(dossier, karte, sorted(own, key=lambda each: -each.at_stake)))
    return sorted(found, key=lambda each: -each.at_stake)


class _Plan:
    """The sites that the programme was free to choose among, and what it chose."""

    def __init__(self, programme: Appraisal) -> None:
        result = programme.result
        pairs: list[tuple[Location, Offer | None]] = list(zip(result.sites, result.picks, strict=True))
        free = [(site, pick) for site, pick in pairs if not site.required and not site.is_excluded]
        self._sites = [site for site, _ in free]
        self._places = {site.name: place for place, site in enumerate(self._sites) if site.is_from_register}
        self._held = [site.offers.index(pick) if pick else None for site, pick in free]
        self._inputs = programme.inputs.model_copy(update={"sites": [], "table": [], "required": [], "excluded": []})
        budget = result.budget - sum(site.required.cost for site, _ in pairs if site.required)
        with silenced():
            self._replanner = Replanner([_options(site) for site in self._sites], budget, self._held)

    def on_sheet(self, survey: Survey, dossier: Dossier, sheet: Sheet) -> Dissent | None:
        changed = {self._places[each.name]: each for each in self._seen_by(survey, dossier, sheet)}
        with silenced():
            revision = self._replanner.revised({place: _options(site) for place, site in changed.items()})
        if revision is None:
            return None
        return Dissent(sheet, revision.gain, list(self._switches(revision.choices, changed)), revision.is_proven)

    def _seen_by(self, survey: Survey, dossier: Dossier, sheet: Sheet) -> list[Location]:
        """The same studies count as in the funded programme, so that the same measures are on offer."""
        found = [
            replace(each, outcome=each.saved.by_rater.get(sheet.rater) or each.outcome)
            if sheet.form_id in each.saved.forms
            else each
            for each in standings(dossier)
        ]
        own = [each for each in candidates_of(survey, dossier, found) if each.site in self._places]
        return locations(self._inputs, Site(candidates=lambda: own)) if own else []

    def _switches(self, choices: Mapping[int, int | None], changed: Mapping[int, Location]) -> Iterator[Switch]:
        for place in sorted(choices, key=lambda place: place not in changed):
            site = changed.get(place, self._sites[place])
            funded, instead = (None if at is None else site.offers[at] for at in (self._held[place], choices[place]))
            yield Switch(site.name, site.slope, funded, instead)


def _options(site: Location) -> list[Option]:
    return [Option(offer.cost, offer.benefit) for offer in site.offers]
