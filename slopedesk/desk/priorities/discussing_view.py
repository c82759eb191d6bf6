"""The disagreements that are worth discussing, as blocks."""

from collections.abc import Sequence
from functools import partial

from slopedesk.desk.desk import Desk
from slopedesk.desk.priorities.by_hazard import slope_reason
from slopedesk.desk.priorities.counting import Sheet, standings, total
from slopedesk.desk.priorities.discussing import Disagreement, Dissent, Switch
from slopedesk.desk.study_running import Appraisal
from slopedesk.desk.survey import Survey
from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, money_cell
from slopedesk.display.karte import provisional_note, rating_score_text
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import money_unit, yen
from slopedesk.display.reasons import Reason
from slopedesk.display.slope import slope_title
from slopedesk.studies.programme.location import Offer

_ITEMS_NAMED = 3


def discussion_table(desk: Desk, survey: Survey, programme: Appraisal, found: Sequence[Disagreement]) -> Table:
    unit = money_unit()[0]
    is_yearly = programme.inputs.objective == "yearly"
    stake = tr("At stake\n({unit}/year)", unit=unit) if is_yearly else tr("At stake\n({unit})", unit=unit)
    columns = [
        Column(tr("Slope")),
        Column(stake, numeric=True),
        Column(tr("Raters' scores")),
        Column(tr("Items that differ")),
        Column(tr("What would change")),
    ]
    rows = [
        [
            Cell(slope_title(each.dossier.slope)),
            money_cell(each.at_stake, partial(_stake_reason, desk, survey, each, each.dissents[0])),
            Cell(listed(f"{rating.rater} {rating_score_text(rating)}" for rating in each.karte.counted)),
            Cell(_items(each, _ITEMS_NAMED)),
            Cell(_change_text(each)),
        ]
        for each in found
    ]
    return Table(columns, rows)


def discussion_notes(found: Sequence[Disagreement]) -> list[Note]:
    method = tr(
        "One rater's sheet at a time takes the place of the mean, and the programme is chosen again. "
        "At stake is the benefit that the funded programme forgoes if that rater is right."
    )
    notes = [Note(method)]
    if not found:
        notes.insert(0, Note(tr("No one rater's sheet would change what this budget funds.")))
    if any(rating.is_provisional for each in found for rating in each.karte.counted):
        notes.append(Note(provisional_note()))
    if not all(dissent.is_proven for each in found for dissent in each.dissents):
        text = tr("Not every exchange could be searched, so more may be at stake and a close case may be missing.")
        notes.append(Note(text, warning=True))
    return notes


def disagreement_blocks(desk: Desk, survey: Survey, disagreement: Disagreement) -> list[Block]:
    """One karte in full: the risk on each sheet, and what each dissent would fund."""
    dossier, karte = disagreement.dossier, disagreement.karte
    sheets = [Sheet(rater, karte.form.id) for rater in karte.scores]
    risks = [
        Figure(tr("On the sheet of {rater}", rater=sheet.rater), yen(total(standings(dossier, sheet))), why=why)
        for sheet in sheets
        for why in [partial(slope_reason, desk, dossier, survey, sheet)]
    ]
    now = Figure(tr("Risk a year"), yen(total(standings(dossier))), why=partial(slope_reason, desk, dossier, survey))
    rows = [
        [Cell(raters), Cell(each.site), Cell(_name(each.funded)), Cell(_name(each.instead))]
        for raters, dissent in _alike(disagreement)
        for each in dissent.switches
    ]
    columns = [Column(title) for title in (tr("If right"), tr("Site"), tr("Funded now"), tr("Funded instead"))]
    return [
        Heading(f"{slope_title(dossier.slope)}: {say(karte.form.title)}"),
        Figures([now, *risks]),
        Note(f"{tr('Items that differ')}: {_items(disagreement)}"),
        Table(columns, rows),
    ]


def _items(disagreement: Disagreement, most: int | None = None) -> str:
    names = [say(item.label) for item in disagreement.karte.differing]
    more = [tr("and {count} more", count=len(names) - most)] if most and len(names) > most else []
    return listed([*names[:most], *more]) or tr("The sheets are on different versions of the form")


def _name(offer: Offer | None) -> str:
    return offer.name if offer else tr("not funded")


def _alike(disagreement: Disagreement) -> list[tuple[str, Dissent]]:
    """Each different dissent once, with the raters who share it."""
    groups: dict[tuple[object, ...], list[Dissent]] = {}
    for each in disagreement.dissents:
        groups.setdefault((each.at_stake, *((one.site, _name(one.instead)) for one in each.switches)), []).append(each)
    return [(" / ".join(each.sheet.rater for each in group), group[0]) for group in groups.values()]


def _change_text(disagreement: Disagreement) -> str:
    raters, dissent = _alike(disagreement)[0]
    own = dissent.switches[0]
    return tr(
        "If {rater} is right: {funded} → {instead}",
        rater=raters,
        funded=_name(own.funded),
        instead=_name(own.instead),
    )


def _stake_reason(desk: Desk, survey: Survey, disagreement: Disagreement, dissent: Dissent) -> Reason:
    def switch(each: Switch) -> Reason:
        before, after = (offer.benefit if offer else 0 for offer in (each.funded, each.instead))
        sides = [
            Reason(f"{tr('Funded instead')}: {_name(each.instead)}", yen(after)),
            Reason(f"{tr('Funded now')}: {_name(each.funded)}", yen(before)),
        ]
        if each.slope == disagreement.dossier.slope.code:
            sides.append(slope_reason(desk, disagreement.dossier, survey, dissent.sheet))
        elif each.slope:
            sides.append(slope_reason(desk, survey.dossier(each.slope), survey))
        return Reason(
            each.site, yen(after - before), tr("The benefit of the one, less that of the other"), lambda: sides
        )

    label = tr("At stake if {rater} is right", rater=dissent.sheet.rater)
    detail = tr("The sum over the sites whose funding would change")
    return Reason(label, yen(dissent.at_stake), detail, lambda: [switch(each) for each in dissent.switches])
