"""A register's studies as a list: finding, adding, copying and renaming them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.studies import STUDY, counted_address, study_address, study_id, study_values
from slopedesk.desk.loading import load
from slopedesk.desk.numbering import numbered
from slopedesk.desk.outcomes import Run
from slopedesk.desk.priorities.counting import is_hidden
from slopedesk.desk.sites import saved_studies
from slopedesk.desk.staleness import is_stale
from slopedesk.desk.study_reasons import study_reason
from slopedesk.desk.study_running import run_study
from slopedesk.desk.study_saving import choices_of, put_study
from slopedesk.desk.study_wording import study_name as study_name
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display.blocks import Cell, Column, Table, money_cell
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import money_unit
from slopedesk.display.slope import slope_title
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity
from slopedesk.model.saved_study import CAVEATS, SavedStudy
from slopedesk.register.changes import Change
from slopedesk.studies import study_of
from slopedesk.studies.inputs import Values
from slopedesk.studies.links import FRAGILITY, LINKS
from slopedesk.studies.site import Site


class StudyKey(NamedTuple):
    """Which saved study: its slope's code, its kind and its name. `slope` is empty for one of the whole register."""

    slope: str
    kind: str
    name: str


def key_of(dossier: Dossier | None, saved: SavedStudy) -> StudyKey:
    return StudyKey(dossier.slope.key if dossier else "", saved.kind, saved.name)


def find_study(survey: Survey, key: StudyKey) -> SavedStudy | None:
    address = study_address(*key)
    owned = survey.dossiers[address.slope].owned if address.slope in survey.dossiers else {}
    found: SavedStudy | None = (owned if address.slope else survey.shared).get(STUDY.name, {}).get(address.name)
    return found


def study_named(survey: Survey, name: str) -> SavedStudy:
    """The study of the whole register that has this name."""
    studies = list(survey.of(STUDY).values())
    found = [saved for saved in studies if identity(saved.name) == identity(name)]
    if len(found) != 1:
        names = [saved.name for saved in studies] or msg("none")
        raise UserError(msg("“{name}” does not name one study. The register has: {names}.", name=name, names=names))
    return found[0]


def study_of_slope(dossier: Dossier, name: str) -> SavedStudy:
    """By its name or, failing that, by its kind."""
    named = [each for each in dossier.studies if identity(each.name) == identity(name)]
    found = named or [each for each in dossier.studies if each.kind == name]
    if len(found) != 1:
        names = [f"{each.name} ({each.kind})" for each in dossier.studies] or msg("none")
        problem = msg("Name one of the studies of {code}: {names}.", code=dossier.slope.code, names=names)
        raise UserError(problem)
    return found[0]


def unused_name(survey: Survey, name: str) -> str:
    taken = {identity(saved.name) for _, saved in saved_studies(survey)}
    return next(each for each in numbered(name, " ") if identity(each) not in taken)


def add_study(desk: Desk, key: StudyKey, values: Values, run: Run = run_study) -> StudyKey:
    """Begin a study, or copy one. It never takes the place of another. Returns where it went."""
    with desk.change(msg("Add study")) as change:
        key = _vacant(desk.survey, key, values)
        put_study(desk, change, key.slope, key.kind, values, key.name, run=run)
        return key


def rename_study(desk: Desk, key: StudyKey, name: str) -> StudyKey:
    """It is not run again. Its history stays under the old name."""
    with desk.change(msg("Rename study")) as change:
        saved = find_study(desk.survey, key)
        if saved is None or saved.disputed:
            raise UserError(msg("The study “{name}” is gone or in conflict, so it cannot be renamed.", name=key.name))
        if identity(name) == identity(key.name):
            change.put(study_address(*key), study_values(replace(saved, name=name.strip())))
            return key._replace(name=name.strip())
        renamed = _vacant(desk.survey, key._replace(name=name), saved.inputs)
        change.delete(study_address(*key))
        for subject in choices_of(desk.survey, *key):
            if not key.slope:
                change.delete(counted_address("", subject))
            moved = counted_address(key.slope, subject if key.slope else study_id(key.kind, name))
            change.put(moved, {"counted": [key.kind, name.strip()]})
        change.put(study_address(*renamed), study_values(replace(saved, name=renamed.name)))
        if key.kind in LINKS:
            _relink(desk, change, key, renamed.name)
        return renamed


def _relink(desk: Desk, change: Change, source: StudyKey, name: str) -> None:
    """Other studies name the one that they rest on, and would lose their result with the old name."""
    survey = load(desk.register, desk.survey, {address.slope for address in change.touched})
    for saved in survey.dossier(source.slope).studies if source.slope else survey.of(STUDY).values():
        values = LINKS[source.kind].renamed(saved.inputs, source.name, name)
        if not saved.disputed and values != saved.inputs:
            put_study(desk, change, source.slope, saved.kind, values, saved.name, survey)
    if not source.slope and source.kind == FRAGILITY.kind:
        _relink_slopes(desk, change, survey, source.name, name)


def _relink_slopes(desk: Desk, change: Change, survey: Survey, old: str, new: str) -> None:
    """A slope's own fit comes before the register's of the same name, and must not take its place unseen."""
    for dossier in survey.dossiers.values():
        own, code = Site(studies=dossier.studies), dossier.slope.code
        for saved in () if FRAGILITY.find(old, own) else dossier.studies:
            values = FRAGILITY.renamed(saved.inputs, old, new)
            if not saved.disputed and values != saved.inputs:
                if FRAGILITY.find(new, own):
                    raise UserError(msg("There is already a study “{name}” there.", name=f"{new} ({code})"))
                put_study(desk, change, code, saved.kind, values, saved.name, survey)


def _vacant(survey: Survey, key: StudyKey, values: Values) -> StudyKey:
    on_form = study_of(key.kind).on_form
    key = key._replace(name=on_form.form_id(values) if on_form else key.name.strip())
    if not key.name:
        raise UserError(msg("Type a name."))
    if taken := find_study(survey, key):
        raise UserError(msg("There is already a study “{name}” there.", name=study_name(survey, taken)))
    return key


def studies_table(desk: Desk, survey: Survey, studies: Sequence[tuple[Dossier | None, SavedStudy]]) -> Table:
    def risk_cell(dossier: Dossier | None, saved: SavedStudy) -> Cell:
        if saved.annual_risk is None or is_hidden(dossier, saved):
            return money_cell(None)
        return money_cell(saved.annual_risk, partial(study_reason, desk, survey, dossier, saved))

    risk = Column(tr("Risk\n({unit}/year)", unit=money_unit()[0]), numeric=True)
    rows = [
        [
            Cell(study_name(survey, saved)),
            Cell(say(study_of(saved.kind).title)),
            Cell(slope_title(dossier.slope)) if dossier else Cell(tr("Whole register"), tone="muted"),
            risk_cell(dossier, saved),
            Cell(_state(survey, dossier, saved), tone="warning"),
        ]
        for dossier, saved in studies
    ]
    return Table([Column(tr("Name")), Column(tr("Study")), Column(tr("Slope")), risk, Column(tr("Note"))], rows)


def _state(survey: Survey, dossier: Dossier | None, saved: SavedStudy) -> str:
    if is_hidden(dossier, saved):
        return tr("hidden")
    if saved.disputed:
        return tr("in conflict")
    if is_stale(survey, dossier, saved):
        return tr("out of date")
    return listed(CAVEATS[each] for each in saved.caveats if each in CAVEATS) if saved.finished else tr("unfinished")
