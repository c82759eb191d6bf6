"""How a `life-cycle` result is shown."""

from dataclasses import replace
from functools import partial

from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, money_cell, number_cell
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import beside_limit, fixed, percent, plain, yen
from slopedesk.display.reasons import given
from slopedesk.engine.life_cycle import STAGE_LIMITS, STAGES, stage_of
from slopedesk.studies.input_text import assumptions
from slopedesk.studies.life_cycle.charts import LEVELS, cost_chart, damage_chart
from slopedesk.studies.life_cycle.inputs import LIMITS, LifeCycle
from slopedesk.studies.life_cycle.reasons import Reasons
from slopedesk.studies.life_cycle.run import LifeCycleCost, MeasureResult
from slopedesk.studies.result_parts import money_column, numeric_columns, plain_cell

_YEARS_LISTED = 8


def show(inputs: LifeCycle, result: LifeCycleCost) -> list[Block]:
    why = Reasons(inputs, result.course)
    return [
        _headline(inputs, result, why),
        _repeated_charge(inputs, result),
        damage_chart(result),
        Heading(tr("Management levels")),
        _levels(inputs, result),
        Note(_function_lost(result)),
        *_comparison(inputs, result, why),
        *_limits(inputs, result),
        Heading(tr("Year by year, with no measure")),
        _years(result, why),
        Heading(tr("Assumptions")),
        Note(
            tr(
                "The risk changes from year to year, so the priorities take the level yearly amount that has the same "
                "present value over {years} years at this study's rate of {rate}. Each measure's benefit and "
                "maintenance are levelled in the same way, and its cost is the present value of works and outage.",
                years=inputs.years,
                rate=_rate(inputs),
            )
        ),
        *assumptions(inputs),
    ]


def _rate(inputs: LifeCycle) -> str:
    return f"{plain(100 * inputs.discount_rate)}%"


def _chance(probability: float) -> str:
    """With more decimals beside a stage's limit, so that 49.97% does not read as 50.0%."""
    nearest = min(STAGE_LIMITS, key=lambda limit: abs(limit - probability))
    return f"{beside_limit(100 * probability, 1, 100 * nearest)}%"


def _headline(inputs: LifeCycle, result: LifeCycleCost, why: Reasons) -> Figures:
    period = tr("{years} years at {rate}", years=inputs.years, rate=_rate(inputs))
    counted = tr("of the increases") if inputs.counted == "increase" else tr("for the priorities")
    return Figures(
        [
            Figure(tr("Risk with no measure"), yen(result.present_risk), period, why.risk),
            Figure(tr("Only each year's increase"), yen(result.increase_only_risk), period, why.increase_risk),
            Figure(tr("Level risk a year"), yen(result.annual_risk), counted, why.yearly),
            Figure(tr("Damage probability now"), _chance(result.probability_now), say(LEVELS[result.stage_now][1])),
        ]
    )


def _repeated_charge(inputs: LifeCycle, result: LifeCycleCost) -> Note:
    if result.present_risk > inputs.asset_value:
        text = tr(
            "The risk is {times} times the asset's value, because the paper charges the damaged state again every "
            "year. The total beside it, which is ours, charges only each year's increase.",
            times=fixed(result.present_risk / inputs.asset_value, 1),
        )
        return Note(text, warning=True)
    return Note(
        tr(
            "The paper charges the damaged state again every year. "
            "The total beside it, which is ours, charges only each year's increase."
        )
    )


def _levels(inputs: LifeCycle, result: LifeCycleCost) -> Table:
    rows = []
    for stage, low, high in zip(STAGES, (0, *STAGE_LIMITS), (*STAGE_LIMITS, 1), strict=True):
        age = result.stage_ages[stage]
        if stage == result.stage_now:
            when = Cell(tr("Now"), tone="strong")
        elif age <= inputs.age_years:
            when = Cell(tr("passed"), tone="muted")
        elif (wait := age - inputs.age_years) <= inputs.years:
            when = Cell(tr("in {years} years", years=fixed(wait, 1)))
        else:
            when = Cell(tr("after the period"), tone="muted")
        name, action = LEVELS[stage]
        rows.append(
            [Cell(say(name)), Cell(say(action)), Cell(f"{percent(low)} – {percent(high)}"), number_cell(age, 1), when]
        )
    columns = [Column(tr("Damage stage")), Column(tr("What to do")), Column("P", numeric=True)]
    return Table([*columns, Column(tr("From age"), numeric=True), Column(tr("With no measure"))], rows)


def _function_lost(result: LifeCycleCost) -> str:
    if result.function_lost_year is None:
        return tr("Function is lost at P = 50%, which is not reached within the period.")
    if result.function_lost_year == 0:
        return tr("Function is lost at P = 50%, which has already been reached.")
    return tr("Function is lost at P = 50%, which is reached in year {year}.", year=result.function_lost_year)


def _comparison(inputs: LifeCycle, result: LifeCycleCost, why: Reasons) -> list[Block]:
    if not result.measures:
        return []
    measures = [(each, Reasons(inputs, each.course, each.name)) for each in result.measures]
    least = min(result.present_risk, *(each.life_cycle_cost for each in result.measures))

    def total(cost: float, why: Reasons) -> Cell:
        return replace(money_cell(cost, why.life_cycle_cost), tone="strong" if cost == least else "plain")

    none = [Cell(tr("No measure")), Cell(), Cell(), money_cell(result.present_risk, why.risk)]
    costs = [
        [
            Cell(each.name),
            number_cell(each.year, 0),
            money_cell(each.spending, own.spending),
            money_cell(each.remaining_risk, own.risk),
            total(each.life_cycle_cost, own),
        ]
        for each, own in measures
    ]
    money = map(money_column, (tr("Spending"), tr("Remaining risk"), tr("Life-cycle cost")))
    columns = [Column(tr("Measure")), Column(tr("Year of works"), numeric=True), *money]
    still_lost = [
        Note(tr("With {measure}, P is 50% or more in year {year}.", measure=each.name, year=year), warning=True)
        for each in result.measures
        if (year := each.function_lost_after_works) is not None
    ]
    return [
        Heading(tr("Measures compared, at present value")),
        Table(columns, [[*none, total(result.present_risk, why)], *costs]),
        *still_lost,
        cost_chart(result),
        _ratios(measures),
        Note(
            tr(
                "Our B/C is benefit / spending. The paper also counts the remaining risk as a cost, although it has "
                "already lowered the benefit. The last column takes the benefit from each year's increase alone."
            )
        ),
    ]


def _ratios(measures: list[tuple[MeasureResult, Reasons]]) -> Table:
    columns = [
        Column(tr("Measure")),
        money_column(tr("Benefit")),
        money_column(tr("Net value")),
        money_column(tr("Paper's net")),
        *numeric_columns(tr("B/C,\nours"), tr("B/C,\npaper's"), tr("B/C,\nincrease")),
    ]
    rows = [
        [
            Cell(each.name),
            money_cell(each.benefit, why.benefit),
            money_cell(each.net_present_value, why.net_value),
            money_cell(each.paper_net_present_value, why.paper_net_value),
            *map(_ratio, (each.benefit_cost, each.paper_benefit_cost, each.increase_only_benefit_cost)),
        ]
        for each, why in measures
    ]
    return Table(columns, rows)


def _ratio(value: float | None) -> Cell:
    return Cell(beside_limit(value, 2, 1), value, "warning" if value is not None and value < 1 else "plain")


def _limits(inputs: LifeCycle, result: LifeCycleCost) -> list[Block]:
    if not result.measures:
        return []
    heading, keys = Heading(tr("Spending limits")), list(result.measures[0].within_limits)
    if not keys:
        return [heading, Note(tr("Give a spending limit to see which measures one year's budget can bear."))]
    amounts = [(say(LIMITS[key]), getattr(inputs, key)) for key in keys]
    limits = [money_cell(limit, partial(given, label, yen(limit))) for label, limit in amounts]
    rows = [
        [
            Cell(each.name),
            money_cell(each.peak_spending, Reasons(inputs, each.course, each.name).peak_spending),
            *(Cell(tr("within")) if each.within_limits[key] else Cell(tr("exceeds"), tone="warning") for key in keys),
        ]
        for each in result.measures
    ]
    columns = [Column(tr("Measure")), money_column(tr("Most spent in one year"))]
    columns += [money_column(label) for label, _ in amounts]
    table = Table(columns, [[Cell(tr("The limit"), tone="muted"), Cell(), *limits], *rows])
    return [heading, table, Note(_cheapest_within(result, min(keys, key=partial(getattr, inputs))))]


def _cheapest_within(result: LifeCycleCost, limit: str) -> str:
    worthwhile = [each for each in result.measures if each.net_present_value > 0]
    if not worthwhile:
        return tr("No measure lowers the life-cycle cost.")
    ranked = sorted(worthwhile, key=lambda each: each.life_cycle_cost)
    if within := [each for each in ranked if each.within_limits[limit]]:
        return tr(
            "The lowest life-cycle cost is with {best}. Within the tightest limit, it is with {within}.",
            best=ranked[0].name,
            within=within[0].name,
        )
    return tr(
        "The lowest life-cycle cost is with {best}. No measure that lowers it is within the tightest limit.",
        best=ranked[0].name,
    )


def _years(result: LifeCycleCost, why: Reasons) -> Table:
    """The first and last year, those in which a stage begins, and round ones between."""
    years = result.course.years
    step = next(step for step in (1, 5, 10, 25) if len(years) <= step * _YEARS_LISTED)
    stages = [result.stage_now, *(stage_of(year.probability) for year in years)]
    rows = [
        [
            number_cell(year.number, 0),
            plain_cell(year.age_years),
            Cell(_chance(year.probability), year.probability),
            money_cell(year.risk, partial(why.year_risk, year)),
            Cell(say(LEVELS[stages[year.number]][0])),
        ]
        for year in years
        if year.number in (1, len(years)) or year.number % step == 0 or stages[year.number] != stages[year.number - 1]
    ]
    numbers = numeric_columns(tr("Years from now"), tr("Age (years)"), "P")
    return Table([*numbers, money_column(tr("Risk, undiscounted")), Column(tr("Damage stage"))], rows)
