"""The ranking as blocks, for the window, the terminal, the report and Excel."""

import math
from collections.abc import Sequence
from functools import partial

from slopedesk.desk.bulk import collector_paused
from slopedesk.desk.desk import Desk
from slopedesk.desk.priorities.by_hazard import slope_reason
from slopedesk.desk.priorities.candidates import candidates_of
from slopedesk.desk.priorities.counting import Sheet, Standing
from slopedesk.desk.priorities.ranking import Order, Ranked, Weighed
from slopedesk.desk.study_reasons import option_reason, study_reason
from slopedesk.desk.survey import Survey
from slopedesk.display.blocks import Cell, Column, Figure, Figures, Note, Table, money_cell
from slopedesk.display.language import language, listed, say, speaking, tr
from slopedesk.display.numbers import fixed, money_unit, percent, plain, yen
from slopedesk.display.reasons import Reason, given
from slopedesk.engine.economics import DEFAULT_DISCOUNT_RATE, annuity_factor
from slopedesk.messages import msg
from slopedesk.model.saved_study import CAVEATS
from slopedesk.studies import study_of
from slopedesk.studies.hazards import hazard_title

ORDERS = {"risk": msg("By risk"), "benefit": msg("By benefit for cost")}

_REMARKS = {
    "disputed": msg("study in conflict"),
    "unfinished": msg("study unfinished"),
    "hidden": msg("hidden"),
    "smaller": msg("alternative left out"),
    "unchecked": msg("unchecked alternative left out"),
    "not_chosen": msg("alternative left out"),
    "not_included": msg("not counted"),
    "overlaps": msg("not counted"),
}


def ranking_table(desk: Desk, survey: Survey, rows: Sequence[Ranked]) -> Table:
    unit = money_unit()[0]
    columns = [
        Column(tr("Priority"), numeric=True),
        Column(tr("Range\nby rater"), numeric=True),
        Column(tr("Slope")),
        Column(tr("Hazard")),
        Column(tr("Risk\n({unit}/year)", unit=unit), numeric=True),
        Column(tr("Lowest\nby rater"), numeric=True),
        Column(tr("Highest\nby rater"), numeric=True),
        Column(tr("Measure of best B/C")),
        Column(tr("Cost\n({unit})", unit=unit), numeric=True),
        Column("B/C", numeric=True),
        Column(tr("Note")),
    ]
    with collector_paused(), speaking(language()):  # or every cell asks the system for its language
        return Table(columns, [_cells(desk, survey, row) for row in rows])


def ranking_figures(desk: Desk, survey: Survey, rows: Sequence[Ranked]) -> Figures:
    counted = sorted((row for row in rows if row.worth.risk is not None), key=lambda row: -(row.worth.risk or 0))
    label, value = tr("Risk a year"), yen(math.fsum(row.worth.risk or 0 for row in counted) if counted else None)

    def part(row: Ranked) -> Reason:
        own = _risk_reason(desk, survey, row)
        return Reason(row_title(row), own.value, own.detail, own.parts)

    whole = Reason(label, value, tr("The sum over the slopes that have a risk"), lambda: [*map(part, counted)])
    known = sum(row.dossier is not None for row in counted)
    share = tr("{known:,} of {count:,}", known=known, count=len(survey.dossiers))
    return Figures([Figure(label, value, why=lambda: whole), Figure(tr("Slopes with a risk"), share)])


def ranking_warnings(rows: Sequence[Ranked]) -> list[Note]:
    """What the ranking lacks."""
    texts = []
    if count := sum(row.dossier is not None and row.worth.risk is None for row in rows):
        texts.append(tr("The risk of {count:,} {count:slope|slopes} is unknown, not zero.", count=count))
    if any(row.has_hidden_marks for row in rows):
        texts.append(tr("Risks that rest on marks hidden by blind rating are left out of this total and order."))
    if count := sum(each.state in ("disputed", "unfinished") for row in rows for each in row.standings):
        texts.append(tr("Studies left out as unfinished or in conflict: {count:,}.", count=count))
    if count := sum(row.is_stale for row in rows):
        texts.append(tr("Risks that are out of date, and ranked as they were saved: {count:,}.", count=count))
    if count := sum(len(row.worth.unweighed) for row in rows):
        texts.append(tr("Measures with no B/C, for want of a life or a cost: {count:,}.", count=count))
    if count := sum(row.dossier is None and row.worth.risk is None for row in rows):
        texts.append(tr("Studies of the whole register that are not counted: {count:,}.", count=count))
    if any(row.dossier and row.dossier.slope.synthetic for row in rows):
        texts.append(tr("Some of these slopes are synthetic."))
    return [Note(text, warning=True) for text in texts]


def ranking_method(order: Order) -> Note:
    return Note(
        tr(
            "{order}. B/C is the risk reduction less upkeep over the measure's life, discounted at {rate} from each "
            "year's end, against its cost. The range by rater takes each one's own sheet, with the other slopes as "
            "they stand.",
            order=ORDERS[order],
            rate=percent(DEFAULT_DISCOUNT_RATE),
        )
    )


def remarks(row: Ranked) -> list[str]:
    caveats = (caveat for each in row.standings if each.counts for caveat in each.saved.caveats)
    found = [
        *([tr("hidden")] if row.has_hidden_marks else [] if row.standings else [tr("no study")]),
        *([tr("out of date")] if row.is_stale else []),
        *(_remark(row, each) for each in row.standings if each.state in _REMARKS),
        *(
            tr("a measure lacks a life") if each.life_years is None else tr("a measure is free")
            for each in row.worth.unweighed
        ),
        *(say(CAVEATS[each]) for each in caveats if each in CAVEATS),
    ]
    return list(dict.fromkeys(found))


def _remark(row: Ranked, standing: Standing) -> str:
    """A study on a sheet may have all its inputs, and lack only what the slope should give it."""
    if standing.state == "unfinished" and row.dossier and study_of(standing.saved.kind).on_form:
        karte = row.dossier.kartes.get(standing.saved.name)
        if karte is None or karte.score is None:
            return tr("not rated")
        if karte.score <= 0:
            return tr("check the rating")
        if not row.dossier.slope.gauge:
            return tr("no rain gauge")
    return say(_REMARKS[standing.state])


def row_title(row: Ranked) -> str:
    return f"{row.code} {row.name}".strip() if row.dossier else f"{tr('Whole register')}: {row.name}"


def hazards_text(row: Ranked) -> str:
    named = (each for each in row.standings if each.counts or not row.dossier)
    return listed(dict.fromkeys(hazard_title(each.saved.hazard) for each in named))


def measure_text(row: Ranked) -> str:
    if row.worth.best is None:
        return ""
    measure = row.worth.best.candidate
    where = measure.site.removeprefix(row.code).removeprefix(" / ") if " / " in measure.site else ""
    return f"{measure.measure} ({where})" if where else measure.measure


def _cells(desk: Desk, survey: Survey, row: Ranked) -> list[Cell]:
    spread = row.ranks and "–".join(map(str, dict.fromkeys(row.ranks)))
    risk = row.worth.risk
    return [
        Cell(str(row.rank), row.rank, "strong") if row.rank else Cell(),
        Cell(spread or ""),
        Cell(row_title(row)),
        Cell(hazards_text(row)),
        money_cell(risk, None if risk is None else partial(_risk_reason, desk, survey, row)),
        *_rater_cells(desk, survey, row),
        *_measure_cells(desk, survey, row),
        Cell(listed(remarks(row)), tone="warning" if row.standings else "muted"),
    ]


def _risk_reason(desk: Desk, survey: Survey, row: Ranked) -> Reason:
    if row.dossier:
        return slope_reason(desk, row.dossier, survey)
    return study_reason(desk, survey, None, row.standings[0].saved)


def _rater_cells(desk: Desk, survey: Survey, row: Ranked) -> list[Cell]:
    if not (row.dossier and row.by_rater):
        return [Cell(), Cell()]
    rising = sorted(row.by_rater, key=lambda rater: row.by_rater[rater].risk or 0)
    return [
        money_cell(row.by_rater[rater].risk, partial(slope_reason, desk, row.dossier, survey, Sheet(rater)))
        for rater in (rising[0], rising[-1])
    ]


def _measure_cells(desk: Desk, survey: Survey, row: Ranked) -> list[Cell]:
    if (best := row.worth.best) is None:
        return [Cell(), Cell(), Cell()]
    return [
        Cell(measure_text(row)),
        money_cell(best.candidate.cost, partial(_cost_reason, best)),
        Cell(fixed(best.ratio, 2), best.ratio, why=partial(_ratio_reason, desk, survey, row, best)),
    ]


def _cost_reason(best: Weighed) -> Reason:
    measure = best.candidate
    return given(
        tr("Cost: {measure}", measure=measure.measure), yen(measure.cost), tr("As its study prices it")
    ).marked(measure.is_synthetic)


def _ratio_reason(desk: Desk, survey: Survey, row: Ranked, best: Weighed) -> Reason:
    explained = candidates_of(survey, row.dossier, row.standings, explain=partial(option_reason, desk, survey))
    measure = next(each for each in explained if each == best.candidate)
    factor = Reason(
        tr("Annuity factor"),
        fixed(annuity_factor(DEFAULT_DISCOUNT_RATE, measure.life_years or 0), 3),
        tr("{years} years at {rate}", years=plain(measure.life_years), rate=percent(DEFAULT_DISCOUNT_RATE)),
    )
    gains = [*([measure.why()] if measure.why else []), given(tr("Upkeep a year"), yen(measure.yearly_cost)), factor]
    how = tr("(Risk reduction a year − upkeep) × annuity factor")
    parts = [Reason(tr("Benefit"), yen(best.benefit), how, lambda: gains), _cost_reason(best)]
    return Reason(
        f"B/C: {measure.measure}", fixed(best.ratio, 2), tr("Benefit ÷ cost"), lambda: parts, measure.is_synthetic
    )
