"""How a `seismic-risk` result is shown."""

from collections.abc import Iterator
from functools import partial

from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, money_cell
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import percent, yen
from slopedesk.engine.seismic_risk import risk_tree
from slopedesk.studies.fragility.show import LEAST_DAMAGING_GAL
from slopedesk.studies.input_text import assumptions
from slopedesk.studies.inputs import described
from slopedesk.studies.links import synthetic_section
from slopedesk.studies.result_parts import money_column, numeric_columns, percent_cell, significant_cell, warning_notes
from slopedesk.studies.seismic_risk.charts import cumulative_chart, most_cost_chart, risk_charts
from slopedesk.studies.seismic_risk.inputs import KEYS_OF, SeismicRisk
from slopedesk.studies.seismic_risk.losses import ENOUGH_TRIALS, CurveLoss, ListedLoss
from slopedesk.studies.seismic_risk.reasons import Reasons, span_text
from slopedesk.studies.seismic_risk.run import SeismicRiskResult

_NOTICED_SHARE = 0.1


def show(inputs: SeismicRisk, result: SeismicRiskResult) -> list[Block]:
    why = Reasons(inputs, result)
    blocks: list[Block] = [_headline(why), *warning_notes(_warnings(inputs, result))]
    if isinstance(result.loss, ListedLoss) and result.loss.note:
        blocks.append(Note(tr("Note of the study “{name}”: {note}", name=inputs.blocks_study, note=result.loss.note)))
    if result.measures:
        blocks += [Heading(tr("Measures")), *_measures(why)]
    blocks += [cumulative_chart(inputs, result), most_cost_chart(inputs, result)]
    if result.measures:
        blocks.append(Note(tr("A measure below the line pays. Its height adds upkeep, and the risk after its life.")))
    blocks += [Heading(tr("Where the risk comes from")), *risk_charts(result), _spans(why)]
    unlisted = ["hazard", *_unused(inputs), *([] if inputs.measures else ["measures"])]
    period = (
        tr("The hazard curve is read as probabilities over {years:g} years.", years=inputs.hazard_years)
        if inputs.hazard_years
        else tr("The hazard curve is read as yearly rates.")
    )
    return [*blocks, Heading(tr("Assumptions")), *assumptions(inputs, without=unlisted), Note(period)]


def year_text(year: int | None) -> str:
    return tr("year {year}", year=year) if year else tr("never")


def _headline(why: Reasons) -> Figures:
    result = why.result
    cumulative = why.cumulative()
    figures = [
        Figure(tr("Risk a year"), yen(result.annual_risk), why=why.risk),
        Figure(cumulative.label, cumulative.value, tr("present value"), why.cumulative),
    ]
    if result.measures:
        best = next((each for each in result.measures if each.name == result.cheapest), None)
        detail = tr("pays from year {year}", year=best.pays_from_year) if best else ""
        figures.append(Figure(tr("Cheapest in total"), best.name if best else tr("No measure"), detail))
    return Figures(figures)


def _unused(inputs: SeismicRisk) -> set[str]:
    return {key for keys in KEYS_OF.values() for key in keys} - set(KEYS_OF[inputs.source])


def _warnings(inputs: SeismicRisk, result: SeismicRiskResult) -> Iterator[str]:
    risk, hazard, loss = result.annual_risk, result.hazard, result.loss
    if result.synthetic:
        is_fitted = isinstance(loss, CurveLoss)
        yield tr("The records are synthetic.") if is_fitted else say(synthetic_section(inputs.blocks_study))
    if inputs.source.startswith("izu"):
        yield tr("An Izu curve is the chance of any failure in a 500 m mesh, and so overstates that of one slope.")
    if isinstance(loss, CurveLoss) and loss.curve.median_gal < LEAST_DAMAGING_GAL:
        yield tr(
            "The median acceleration is under {least} gal. Check the unit: 1 g is 980 gal, and 1 m/s² is 100 gal.",
            least=LEAST_DAMAGING_GAL,
        )
    if inputs.source == "rock-blocks" and inputs.relation == "noda":
        yield tr("Noda's relation is used in its usual form, which has not been checked against the original.")
    if isinstance(loss, ListedLoss) and loss.trials:
        yield from _simulation_warnings(loss.trials, *loss.points[0])
    idle = (each for each in described(SeismicRisk) if each.key in _unused(inputs))
    if names := [say(each.about.label) for each in idle if getattr(inputs, each.key) != each.default]:
        yield tr("The loss comes from another source, so these are not used: {names}.", names=names)
    if not risk:
        yield tr("Nothing is lost at any acceleration of the hazard curve.")
        return
    if loss(hazard.gal[:1])[0] * hazard.rate[0] > _NOTICED_SHARE * risk:
        yield tr(
            "There is a loss at the hazard curve's first point. Weaker shaking is left out, so the risk may be higher."
        )
    if (share := result.spans[-1].risk / risk) > _NOTICED_SHARE:
        yield tr(
            "{share} of the risk lies beyond the hazard curve's last point. Extend the curve.", share=percent(share)
        )
    if isinstance(loss, ListedLoss):
        if loss.points[0][0] == 0 < loss.points[0][1]:
            yield tr("There is a loss with no shaking at all, and it is charged to every earthquake.")
        if (share := risk_tree(hazard, loss.beyond_last, loss.corners).annual_risk() / risk) > _NOTICED_SHARE:
            yield tr(
                "{share} of the risk lies beyond the last loss given, which is taken to grow no further.",
                share=percent(share),
            )


def _simulation_warnings(trials: int, first_coefficient: float, first_loss: float) -> Iterator[str]:
    if trials < ENOUGH_TRIALS:
        yield tr(
            "The losses rest on only {count} trials at each seismic coefficient, so this risk is rough. "
            "Raise the rock-block study's trials to {enough}.",
            count=trials,
            enough=ENOUGH_TRIALS,
        )
    if first_coefficient > 0 and first_loss > 0:
        yield tr(
            "Blocks already fall at the lowest seismic coefficient tried, {k:g}. No loss is counted below it, "
            "so the risk may be higher. Add lower coefficients.",
            k=first_coefficient,
        )


def _measures(why: Reasons) -> list[Table]:
    result, name = why.result, Column(tr("Measure"))
    yearly, overall = (
        [],
        [[Cell(tr("No measure")), Cell(), Cell(), money_cell(result.cumulative_risk, why.cumulative), Cell()]],
    )
    for row, each in enumerate(result.measures):
        title = Cell(each.name, tone="strong" if each.name == result.cheapest else "plain")
        yearly.append(
            [
                title,
                money_cell(each.risk_reduction, partial(why.reduction, row)),
                percent_cell(each.share_removed),
                money_cell(each.annual_risk, partial(why.risk, row)),
            ]
        )
        overall.append(
            [
                title,
                money_cell(each.cost, partial(why.cost, row)),
                money_cell(each.most_cost, partial(why.most_cost, row)),
                money_cell(each.total_cost, partial(why.total, row)),
                Cell(year_text(each.pays_from_year), each.pays_from_year),
            ]
        )
    share, pays = Column(tr("Share removed"), numeric=True), Column(tr("Pays from"), numeric=True)
    costs = map(money_column, (tr("Cost"), tr("Most that it may cost"), tr("Total cost")))
    return [
        Table([name, money_column(tr("Risk removed a year")), share, money_column(tr("Risk left a year"))], yearly),
        Table([name, *costs, pays], overall),
    ]


def _spans(why: Reasons) -> Table:
    rows = [
        [
            Cell(span_text(span), span.from_gal),
            significant_cell(rate),
            significant_cell(span.frequency),
            money_cell(span.loss, partial(why.loss, place)),
            money_cell(span.risk, partial(why.span, place)),
        ]
        for place, (span, rate) in enumerate(zip(why.result.spans, why.result.hazard.rate.tolist(), strict=True))
    ]
    money = map(money_column, (tr("Expected loss"), tr("Risk a year")))
    rates = numeric_columns(tr("Times a year exceeded"), tr("Times a year"))
    return Table([Column(tr("Acceleration")), *rates, *money], rows)
