"""What a register keeps of a study's result, so that slopes are ranked without running anything again."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from slopedesk import __version__
from slopedesk.desk.study_running import Appraisal, central_inputs, run_study
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError
from slopedesk.model.names import identity
from slopedesk.model.saved_study import Option, Outcome, SavedStudy
from slopedesk.studies import study_of
from slopedesk.studies.cautions import caveats_of
from slopedesk.studies.inputs import Values
from slopedesk.studies.ranges.places import Ranged, central
from slopedesk.studies.site import Site
from slopedesk.studies.study import Findings, RiskResult, Study

Run = Callable[[str, Values, Site], Appraisal]
"""`run_study`, or what stands in for it where the study has just been run."""


class Draft(NamedTuple):
    """A study about to be saved. Drafts with the same inputs should share one `values`, which is then checked once."""

    kind: str
    name: str
    values: Values
    site: Site


def as_saved(draft: Draft, run: Run = run_study) -> SavedStudy:
    """Unfinished inputs are kept too, and say what they lack when they are opened."""
    kind, name, values, site = draft
    study, result = study_of(kind), _result(kind, values, site, run)
    numbers = central(study.inputs, values)
    if study.hazard is Study.hazard and not isinstance(result, RiskResult):  # a kind with a risk names its hazard
        basis = study.basis(numbers, site)
        return SavedStudy(kind, name, dict(values), basis, None, __version__, finished=result is not None)
    saved = _with_risk(study, draft, numbers, None)
    if not isinstance(result, RiskResult):
        return replace(saved, finished=result is not None)
    compared = (site.kartes[each] for each in saved.forms if len(site.kartes[each].counted) > 1)
    raters = {identity(rater): rater for karte in compared for rater in karte.scores}
    own = {rater: _result(kind, values, on_own_sheet(site, rater, saved.forms)) for rater in raters.values()}
    by_rater = {rater: _outcome(each) if each else None for rater, each in own.items()}
    findings = Findings(_outcome(result), result.caveats, by_rater, getattr(result, "synthetic", False))
    return _with_risk(study, draft, numbers, findings)


def all_as_saved(drafts: Sequence[Draft], progress: Progress = unwatched) -> list[SavedStudy]:
    """`as_saved` of each, by the quicker way where its kind has one."""
    saved: dict[int, SavedStudy] = {}

    def within_one(done: int, total: int) -> None:
        """The bar follows a study's own steps only if there is no other."""
        progress(*((done, total) if len(drafts) == 1 else (len(saved), len(drafts))))

    for kind in dict.fromkeys(draft.kind for draft in drafts):
        of_kind = {place: draft for place, draft in enumerate(drafts) if draft.kind == kind}
        for place, each in _together(study_of(kind), of_kind):
            progress(len(saved), len(drafts))
            saved[place] = each
    for place, draft in enumerate(drafts):
        if place not in saved:
            progress(len(saved), len(drafts))
            saved[place] = as_saved(draft._replace(site=replace(draft.site, progress=within_one)))
    return [saved[place] for place in range(len(drafts))]


def on_own_sheet(site: Site, rater: str, forms: Sequence[str]) -> Site:
    """The site as it would be if, on these forms, nobody else had rated it."""
    kartes = dict(site.kartes)
    for form_id in kartes.keys() & forms:
        if own := tuple(each for each in kartes[form_id].counted if identity(each.rater) == identity(rater)):
            kartes[form_id] = replace(kartes[form_id], form=own[0].form, ratings=own, consensus=None, before=None)
    return replace(site, kartes=kartes)


def _together(study: Study[Any, Any], drafts: Mapping[int, Draft]) -> Iterator[tuple[int, SavedStudy]]:
    if study.together is None:
        return
    numbers = {id(draft.values): draft.values for draft in drafts.values()}
    numbers = {key: central(study.inputs, values) for key, values in numbers.items()}
    checked: dict[tuple[int, str], Any] = {}
    places, studies = [], []
    for place, (_, _, values, site) in drafts.items():
        key = id(values), repr(study.known(numbers[id(values)], site))
        if key not in checked:
            checked[key] = _checked(study, values, site)
        if checked[key] is not None:
            places.append(place)
            studies.append((checked[key], site))
    for row, findings in study.together(studies):
        draft = drafts[places[row]]
        yield places[row], _with_risk(study, draft, numbers[id(draft.values)], findings)


def _checked(study: Study[Any, Any], values: Values, site: Site) -> Any:
    with suppress(UserError):
        return central_inputs(study, Ranged(study.inputs, values), site)
    return None


def _with_risk(study: Study[Any, Any], draft: Draft, numbers: Values, findings: Findings | None) -> SavedStudy:
    """A study of a kind that gives a risk. `numbers` are its inputs with no range among them."""
    kind, name, values, site = draft
    basis = study.basis(numbers, site)
    if findings and study.on_form:  # it could give no risk without that karte
        forms = [study.on_form.form_id(numbers)]
    else:
        forms = [each for each in site.kartes if study.basis(numbers, _without(site, each)) != basis]
    found: dict[str, Any] = {"annual_risk": None}
    if findings:
        unsaid = ["synthetic_inputs"] if _is_synthetic_unsaid(draft, findings) else []
        caveats = [*findings.caveats, *unsaid, *caveats_of(values, findings.outcome.options)]
        found = {name: getattr(findings.outcome, name) for name in ("annual_risk", "options", "parts")}
        found |= {"caveats": caveats, "by_rater": findings.by_rater}
    hazard = study.hazard(numbers, site)
    return SavedStudy(kind, name, dict(values), basis, program=__version__, hazard=hazard, forms=forms, **found)


def _is_synthetic_unsaid(draft: Draft, findings: Findings) -> bool:
    """A synthetic slope is marked in the ranking already. A real one may still draw on made-up records or sections."""
    slope = draft.site.slope
    return not (slope and slope.synthetic) and bool(draft.values.get("synthetic") or findings.synthetic)


def _result(kind: str, values: Values, site: Site, run: Run = run_study) -> Any:
    with suppress(UserError):
        return run(kind, values, site).result
    return None


def _without(site: Site, form_id: str) -> Site:
    return replace(site, kartes={key: karte for key, karte in site.kartes.items() if key != form_id})


def _outcome(result: RiskResult) -> Outcome:
    return Outcome(result.annual_risk, [Option(**each.model_dump()) for each in result.options], result.risk_by_part())
