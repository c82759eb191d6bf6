"""A slope's risk across hazards: what counts in it, choosing what counts, and why it is what it is."""

from collections.abc import Sequence
from functools import partial

from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.studies import COUNTED, counted_address, study_id
from slopedesk.desk.priorities.counting import Sheet, Standing, register_standings, standings, standings_by_rater, total
from slopedesk.desk.staleness import is_stale
from slopedesk.desk.study_list import StudyKey, find_study
from slopedesk.desk.study_reasons import study_reason
from slopedesk.desk.study_wording import standing_text, study_name
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, money_cell
from slopedesk.display.language import listed, tr
from slopedesk.display.numbers import NONE, money_unit, yen
from slopedesk.display.reasons import Reason
from slopedesk.messages import UserError, msg
from slopedesk.studies.hazards import family_of, hazard_title


def count_study(desk: Desk, key: StudyKey) -> None:
    """Make a study the one that counts for its hazard or, if it is of the whole register, count it at all."""
    with desk.change(msg("Choose what counts")) as change:
        saved = find_study(desk.survey, key)
        if saved is None or saved.annual_risk is None:
            raise UserError(msg("The study “{name}” gives no risk, so it cannot count.", name=key.name))
        for each in [] if key.slope else register_standings(desk.survey):
            if each.saved is saved and each.covers:
                problem = msg(
                    "“{name}” covers {codes}, where this hazard is counted already. Remove them from it first.",
                    name=saved.name,
                    codes=list(each.covers),
                )
                raise UserError(problem)
        for subject in {saved.hazard, family_of(saved.hazard)} if key.slope else {study_id(key.kind, key.name)}:
            change.put(counted_address(key.slope, subject), {"counted": [saved.kind, saved.name]})


def count_by_default(desk: Desk, key: StudyKey) -> None:
    """Withdraw the choice for this study's hazard, or leave out a study of the whole register."""
    with desk.change(msg("Choose what counts")) as change:
        saved = find_study(desk.survey, key)
        if saved and key.slope:
            for subject in desk.survey.dossier(key.slope).owned.get(COUNTED.name, {}):
                if family_of(subject) == family_of(saved.hazard):
                    change.delete(counted_address(key.slope, subject))
        elif saved:
            change.delete(counted_address("", study_id(key.kind, key.name)))


def risk_by_rater(dossier: Dossier) -> dict[str, float]:
    """The slope's whole risk on each rater's own sheets. Empty if it rests on no unsettled karte of several raters."""
    return {rater: total(found) or 0 for rater, found in standings_by_rater(dossier).items()}


def slope_reason(desk: Desk, dossier: Dossier, survey: Survey | None = None, sheet: Sheet | None = None) -> Reason:
    """Pass `survey` for what a blind rater may see, and `sheet` for the risk on one rater's marks alone."""
    seen, found = survey or desk.survey, standings(dossier, sheet)

    def part(standing: Standing) -> Reason:
        saved = standing.saved
        label = f"{hazard_title(saved.hazard)}: {study_name(seen, saved)}"
        if not standing.counts:
            return Reason(label, NONE, standing_text(seen, standing))
        rater = sheet.rater if sheet and standing.outcome is saved.by_rater.get(sheet.rater) else ""
        own = study_reason(desk, seen, dossier, saved, rater)
        return Reason(label, own.value, own.detail, own.parts)

    label = tr("Risk a year on the sheet of {rater}", rater=sheet.rater) if sheet else tr("Risk a year")
    synthetic = dossier.slope.synthetic or any(each.saved.inputs.get("synthetic") for each in found if each.counts)
    if not found:
        return Reason(
            label, NONE, tr("This slope has no study with a risk. Its risk is unknown, not zero."), synthetic=synthetic
        )
    detail = tr("The sum over hazards. Of one hazard's studies, only one counts.")
    return Reason(label, yen(total(found)), detail, lambda: [part(each) for each in found], synthetic)


def standings_table(desk: Desk, survey: Survey, dossier: Dossier | None, found: Sequence[Standing]) -> Table:
    def row(each: Standing) -> list[Cell]:
        risk, saved = each.outcome.annual_risk if each.outcome else None, each.saved
        remarks = [standing_text(survey, each), *([tr("out of date")] if is_stale(survey, dossier, saved) else [])]
        if each.outcome and (without := [rater for rater, own in saved.by_rater.items() if own is None]):
            remarks.append(tr("no risk follows from the sheet of {raters}", raters=without))
        return [
            Cell(hazard_title(saved.hazard)),
            Cell(study_name(survey, saved)),
            money_cell(risk, partial(study_reason, desk, survey, dossier, saved) if each.outcome else None),
            Cell(listed(remarks), tone="plain" if each.counts and len(remarks) == 1 else "warning"),
        ]

    risk = Column(tr("Risk\n({unit}/year)", unit=money_unit()[0]), numeric=True)
    return Table([Column(tr("Hazard")), Column(tr("Study")), risk, Column(tr("Note"))], [row(each) for each in found])


def hazard_blocks(desk: Desk, survey: Survey, dossier: Dossier) -> list[Block]:
    """A slope's total by hazard, or nothing if it has no study that is meant to give a risk."""
    if not (found := standings(dossier)):
        return []
    age = tr("out of date") if any(each.counts and is_stale(survey, dossier, each.saved) for each in found) else ""
    figures = [Figure(tr("Risk a year"), yen(total(found)), age, why=partial(slope_reason, desk, dossier, survey))]
    figures += [
        Figure(tr("On the sheet of {rater}", rater=rater), yen(risk), age, why=why)
        for rater, risk in risk_by_rater(dossier).items()
        for why in [partial(slope_reason, desk, dossier, survey, Sheet(rater))]
    ]
    blocks: list[Block] = [
        Heading(tr("Risk by hazard")),
        Figures(figures),
        standings_table(desk, survey, dossier, found),
    ]
    return blocks if total(found) is not None else [*blocks, Note(tr("Its risk is unknown, not zero."), warning=True)]
