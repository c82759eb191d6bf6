"""Testing a form's scores against the register's record of movements."""

from collections.abc import Iterable, Sequence

from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.validation import BANDS, bands_address
from slopedesk.desk.movements import track_record
from slopedesk.desk.profiles import profile_of
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display.blocks import Block, Cell, Column, Heading, Table, number_cell
from slopedesk.display.karte import score_cell
from slopedesk.display.language import listed, say, tr
from slopedesk.display.movement import record_blocks, status_cell
from slopedesk.display.profile import profile_blocks
from slopedesk.messages import UserError, msg
from slopedesk.model import slope
from slopedesk.model.form import Form
from slopedesk.model.movement import FIELD_LABELS, TRIGGERS, trigger_from, trigger_label
from slopedesk.model.names import identity
from slopedesk.model.validation import Band, Case, Validation, checked_edges, usual_edges


def validation(survey: Survey, form_id: str, trigger: str = "", edges: Iterable[float] = ()) -> Validation:
    """A form's scores against the slopes that later moved, by one trigger or by any: `bands`, `roc` and `fit`.

    With no `edges`, the bands are those that the register keeps, or the usual ones.
    """
    form, trigger = survey.form(form_id), trigger_from(trigger)
    known = list(dict.fromkeys([*TRIGGERS, *triggers(survey)]))
    if trigger and identity(trigger) not in map(identity, known):
        raise UserError(msg("No movement has the trigger “{value}”. Give one of: {names}.", value=trigger, names=known))
    cases = []
    for dossier in (each for each in survey.dossiers.values() if each.suits(form)):
        record, karte = track_record(dossier), dossier.kartes.get(form_id)
        cases.append(Case(dossier.slope.code, karte, record, record.moved_by(trigger), profile_of(dossier)))
    scores = [case.score for case in cases if case.score is not None]
    chosen = checked_edges(edges) or survey.of(BANDS).get(form_id) or usual_edges(form, scores)
    return Validation(form, tuple(cases), chosen, trigger)


def moved_by_band(survey: Survey, form_id: str, trigger: str = "", edges: Iterable[float] = ()) -> tuple[Band, ...]:
    """The share that moved in each score band, from the lowest. It covers the record's whole span: it is not yearly."""
    return validation(survey, form_id, trigger, edges).bands


def set_bands(desk: Desk, form_id: str, edges: Iterable[float]) -> None:
    """Keep the scores at which a form's bands start. With none, it goes back to the usual ones."""
    checked = checked_edges(edges)
    with desk.change(msg("Change score bands")) as change:
        address = bands_address(desk.survey.form(form_id).id)
        if checked:
            change.put(address, {"edges": list(checked)})
        else:
            change.delete(address)


def triggers(survey: Survey) -> list[str]:
    """Those that some movement has."""
    findings = (finding for dossier in survey.dossiers.values() for finding in track_record(dossier).findings)
    named = {identity(finding.trigger): finding.trigger for finding in findings if finding.trigger}
    return [named[key] for key in sorted(named)]


def slope_validation_blocks(dossier: Dossier) -> list[Block]:
    """A slope's record of movement and its toe gradient ratio. Nothing, if it has neither."""
    record, profile = track_record(dossier), profile_of(dossier)
    blocks: list[Block] = [Heading(tr("Record of movement")), *record_blocks(record)] if record.findings else []
    return [*blocks, Heading(tr("Toe gradient ratio")), *profile_blocks(profile)] if profile else blocks


def records_table(dossiers: Sequence[Dossier], form: Form) -> Table:
    columns = [
        Column(say(slope.FIELD_LABELS["code"])),
        Column(say(slope.FIELD_LABELS["name"])),
        Column(say(form.score_label), numeric=True, computed=True),
        *(Column(say(FIELD_LABELS[name])) for name in ("moved", "date", "trigger")),
        Column(tr("Toe ratio"), numeric=True, computed=True),
    ]
    rows = []
    for dossier in dossiers:
        karte, record, profile = dossier.kartes.get(form.id), track_record(dossier), profile_of(dossier)
        rows.append(
            [
                Cell(dossier.slope.code),
                Cell(dossier.slope.name),
                score_cell(karte) if karte else number_cell(None, 0),
                status_cell(record),
                Cell(listed(each.date for each in record.findings if each.date)),
                Cell(listed(trigger_label(each.trigger) for each in record.findings if each.trigger)),
                number_cell(profile.toe_ratio if profile else None, 2),
            ]
        )
    return Table(columns, rows)
