"""The tables of a programme."""

import math
from collections.abc import Sequence
from functools import partial

from slopedesk.display.blocks import Cell, Column, Table, money_cell, number_cell
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import NONE, money_unit
from slopedesk.engine.economics import benefit_cost
from slopedesk.model.saved_study import CAVEATS
from slopedesk.model.slope import FIELD_LABELS
from slopedesk.studies.programme.flat import MEASURE, SITE
from slopedesk.studies.programme.inputs import Programme
from slopedesk.studies.programme.location import Location, Offer
from slopedesk.studies.programme.reasons import (
    Reasons,
    cost_reason,
    funded,
    reduction_reason,
    risk_after,
    risk_left,
    risk_left_reason,
    risk_reason,
)
from slopedesk.studies.programme.run import FundedProgramme
from slopedesk.studies.result_parts import numeric_columns, plain_cell


def funded_table(inputs: Programme, result: FundedProgramme) -> Table:
    """The greatest benefit for its cost first. The totals are in the table of budgets, so that this one sorts."""
    reasons, picks = Reasons(inputs, result, result), sorted(funded(result, result), key=lambda pick: -_ratio(pick[1]))
    is_mixed = _is_mixed(result)
    rows = [
        [
            number_cell(number, 0),
            *_site_cells(site),
            Cell(offer.name),
            *_measure_cells(reasons, site, offer),
            money_cell(
                risk_left(site, offer),
                None if site.risk is None else partial(risk_left_reason, site, offer),
            ),
            _remarks(site, offer, is_mixed),
        ]
        for number, (site, offer) in enumerate(picks, 1)
    ]
    names = [Column(tr("Merit\norder"), numeric=True), *_site_columns(), Column(say(MEASURE))]
    return _filled([*names, *_measure_columns(inputs), _risk_columns()[1], Column(tr("Remarks"))], rows)


def unfunded_table(inputs: Programme, result: FundedProgramme) -> Table:
    """The greatest risk first, each with the measure that gives most for its cost."""
    reasons, columns = Reasons(inputs, result, result), _measure_columns(inputs)
    sites = [(site, _best(site)) for site, pick in zip(result.sites, result.picks, strict=True) if pick is None]
    sites.sort(key=lambda pair: (-(pair[0].risk or 0), -_ratio(pair[1]) if pair[1] else 0))
    is_mixed = _is_mixed(result)
    rows = [
        [
            *_site_cells(site),
            money_cell(site.risk, None if site.risk is None else partial(risk_reason, site)),
            Cell(offer.name if offer else NONE),
            *(_measure_cells(reasons, site, offer) if offer else [Cell(NONE)] * len(columns)),
            _remarks(site, offer, is_mixed),
        ]
        for site, offer in sites
    ]
    first = [*_site_columns(), _risk_columns()[0], Column(tr("Best for\nits cost"))]
    return _filled([*first, *columns, Column(tr("Remarks"))], rows)


def budgets_table(inputs: Programme, result: FundedProgramme) -> Table:
    unit, rows = money_unit()[0], []
    for name, plan in ((tr("This budget"), result), (tr("The next step"), result.next_step)):
        reasons = Reasons(inputs, result, plan)
        upkeep = math.fsum(offer.yearly_cost for offer in plan.picks if offer)
        rows.append(
            [
                Cell(name),
                money_cell(plan.budget, reasons.budget),
                number_cell(len(plan.chosen), 0),
                money_cell(plan.cost, reasons.cost),
                money_cell(plan.risk_reduction, reasons.reduction),
                money_cell(upkeep, reasons.upkeep) if upkeep else Cell(),
                money_cell(plan.benefit, reasons.benefit) if inputs.objective == "lifetime" else Cell(),
                Cell() if result.risk_before is None else money_cell(risk_after(result, plan), reasons.after),
            ]
        )
    titles = [
        tr("Budget\n({unit})", unit=unit),
        tr("Sites\nfunded"),
        tr("Spent\n({unit})", unit=unit),
        tr("Reduction\n({unit}/year)", unit=unit),
        tr("Upkeep\n({unit}/year)", unit=unit),
        tr("Benefit\n({unit})", unit=unit),
        tr("Risk after\n({unit}/year)", unit=unit),
    ]
    return _filled([Column(tr("Plan")), *numeric_columns(*titles)], rows)


def changes_table(inputs: Programme, result: FundedProgramme) -> Table:
    """The sites that the next step treats differently. It may drop a measure to pay for a better one."""
    reasons, columns = Reasons(inputs, result, result), _measure_columns(inputs)
    rows = [
        [
            *_site_cells(site),
            Cell(now.name if now else NONE),
            Cell(then.name if then else NONE),
            *(_measure_cells(reasons, site, then) if then else [Cell(NONE)] * len(columns)),
        ]
        for site, now, then in zip(result.sites, result.picks, result.next_step.picks, strict=True)
        if now is not then
    ]
    return _filled([*_site_columns(), Column(tr("This budget")), Column(tr("The next step")), *columns], rows)


def _site_columns() -> list[Column]:
    return [Column(say(SITE)), Column(say(FIELD_LABELS["name"]))]


def _site_cells(site: Location) -> list[Cell]:
    return [Cell(site.name), Cell(site.slope_name)]


def _measure_columns(inputs: Programme) -> list[Column]:
    unit = money_unit()[0]
    titles = [tr("Cost\n({unit})", unit=unit), tr("Reduction\n({unit}/year)", unit=unit)]
    if inputs.objective == "yearly":
        return numeric_columns(*titles, tr("Reduction\n/ cost"))
    return numeric_columns(*titles, tr("Life\n(years)"), tr("Benefit\n({unit})", unit=unit), tr("Benefit\n/ cost"))


def _measure_cells(reasons: Reasons, site: Location, offer: Offer) -> list[Cell]:
    cells = [
        money_cell(offer.cost, partial(cost_reason, site, offer)),
        money_cell(offer.risk_reduction, partial(reduction_reason, site, offer)),
    ]
    ratio = benefit_cost(offer.benefit, offer.cost)
    if reasons.inputs.objective == "yearly":
        return [*cells, number_cell(ratio, 3)]
    if offer.life_years is None:  # only at a site that is kept out
        return [*cells, *[Cell(NONE)] * 3]
    benefit = money_cell(offer.benefit, partial(reasons.benefit_of, site, offer))
    return [*cells, plain_cell(offer.life_years), benefit, number_cell(ratio, 2)]


def _risk_columns() -> list[Column]:
    unit = money_unit()[0]
    return numeric_columns(tr("Risk before\n({unit}/year)", unit=unit), tr("Risk after\n({unit}/year)", unit=unit))


def _is_mixed(result: FundedProgramme) -> bool:
    """Whether only some sites are synthetic. If all are, a warning says so once."""
    return not all(site.is_synthetic for site in result.sites)


def _remarks(site: Location, offer: Offer | None, is_mixed: bool) -> Cell:
    remarks = {
        tr("must be done"): site.required,
        tr("kept out"): site.is_excluded,
        tr("no useful measure"): not offer and not site.is_excluded,
        tr("life assumed"): offer and offer.is_life_assumed and offer.life_years,
        tr("synthetic"): is_mixed and site.is_synthetic and site.is_from_register,
    }
    texts = [text for text, holds in remarks.items() if holds]
    return Cell(listed([*texts, *(CAVEATS[each] for each in site.caveats if each in CAVEATS)]), tone="warning")


def _ratio(offer: Offer) -> float:
    return offer.benefit / offer.cost if offer.cost else math.inf


def _best(site: Location) -> Offer | None:
    return max((offer for offer in site.offers if offer.benefit > 0), key=_ratio, default=None)


def _filled(columns: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> Table:
    """Without the columns that are blank in every row, or have no figure in any."""
    kept = [
        place
        for place, column in enumerate(columns)
        if not rows or any(row[place].value is not None if column.numeric else row[place].text for row in rows)
    ]
    return Table([columns[place] for place in kept], [[row[place] for place in kept] for row in rows])
