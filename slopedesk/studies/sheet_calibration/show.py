"""How a `sheet-calibration` result is shown, and the form that it offers."""

from slopedesk.display import look
from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, number_cell
from slopedesk.display.charts import Axis, Chart, Line, Points
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import fixed
from slopedesk.messages import UserError, msg
from slopedesk.model.scatter import Scatter
from slopedesk.studies.result_parts import numeric_columns, significant_cell, warning_notes
from slopedesk.studies.sheet_calibration.inputs import SheetCalibration
from slopedesk.studies.sheet_calibration.run import Calibration
from slopedesk.studies.sheet_calibration.sheet import POINT_DECIMALS
from slopedesk.studies.study import FormOffer

FEW_IN_A_CATEGORY = 5
RECORDS_FOR_EACH_UNKNOWN = 5
WORST_RECORDS_LISTED = 5


def show(inputs: SheetCalibration, result: Calibration) -> list[Block]:
    return [
        _headline(result),
        *_warnings(inputs, result),
        _chart(result),
        *_points(result),
        Heading(tr("The records that fit worst")),
        _worst(result),
        Note(
            tr(
                "σ is the residuals' s.d. on {count} degrees of freedom. The cross-validated error predicts each "
                "record from all the others. Only slopes that failed are in the fit, so it says nothing of those "
                "that withstood the same rain.",
                count=result.degrees_of_freedom,
            )
        ),
    ]


def offer(inputs: SheetCalibration, result: Calibration) -> FormOffer:
    old, title = result.replaces, inputs.title.strip()
    if old and old.rain_index != result.exponents:
        raise UserError(
            msg(
                "{form} has other exponents, so its L could not be compared. Give this sheet a new name.",
                form=old.title,
            )
        )
    effect = (
        tr(
            "Saving makes a new version of {form}, which new ratings will use. "
            "Ratings already made keep their version, their L and their σ.",
            form=old.title,
        )
        if old
        else tr("Saving adds the form “{form}”, to rate slopes on in Rate and to use in Rainfall.", form=title)
    )
    sigma = round(result.sigma, POINT_DECIMALS)
    uses = tr("A rainfall study on it takes σ = {sigma} when its own σ is left blank.", sigma=sigma)
    preview = [Note(effect), *([Note(uses)] if sigma else []), *_warnings(inputs, result), *_points(result)]
    return FormOffer(
        result.form, preview, Scatter(sigma, title, len(result.records), inputs.synthetic) if sigma else None
    )


def _headline(result: Calibration) -> Figures:
    low, high = (fixed(end, 2) for end in result.sigma_interval)
    alone = tr("{value} with no sheet", value=fixed(result.observed_sd, 2))
    return Figures(
        [
            Figure(tr("Scatter σ"), fixed(result.sigma, 2), tr("95%: {low} to {high}", low=low, high=high)),
            Figure(tr("Cross-validated error"), fixed(result.cross_validated_error, 2), alone),
            Figure(tr("Failure records"), f"{len(result.records):,}", f"R² = {fixed(result.r_squared, 2)}"),
        ]
    )


def _warnings(inputs: SheetCalibration, result: Calibration) -> list[Note]:
    records, texts = len(result.records), []
    if inputs.synthetic:
        texts.append(tr("The records are synthetic, so this sheet is for no real slope."))
    if records < RECORDS_FOR_EACH_UNKNOWN * (unknowns := records - result.degrees_of_freedom):
        texts.append(
            tr(
                "{records} records are few for {unknowns} unknowns. The points and σ are uncertain.",
                records=records,
                unknowns=unknowns,
            )
        )
    if thin := [
        f"{item.name} {say(level.words)}"
        for item in result.items
        for level in item.levels
        if level.records is not None and level.records < FEW_IN_A_CATEGORY
    ]:
        texts.append(tr("These points rest on fewer than five records: {levels}.", levels=thin))
    if alone := [record.line for record in result.records if record.left_out_error is None]:
        texts.append(
            tr("The cross-validated error leaves out lines {lines}, which no other record can predict.", lines=alone)
        )
    if (result.cross_validated_error or 0) >= result.observed_sd:
        texts.append(tr("The sheet predicts a new failure no better than the mean L alone. Try fewer items."))
    if not round(result.sigma, POINT_DECIMALS):
        texts.append(tr("The fit is exact, which real failures never are. Check that L was not computed from a sheet."))
    return warning_notes(texts)


def _chart(result: Calibration) -> Chart:
    fitted, observed = [each.fitted for each in result.records], [each.observed for each in result.records]
    low, high = min(*fitted, *observed), max(*fitted, *observed)
    ends = low - 0.05 * (high - low), high + 0.05 * (high - low)
    return Chart(
        tr("Observed against fitted L"),
        Axis(tr("L from the sheet"), ends),
        Axis(tr("L at failure"), ends),
        [
            Line(ends, ends, tr("Equal"), look.INK),
            Line(ends, [end + result.sigma for end in ends], "± σ", look.MUTED, "dashed", 0.8),
            Line(ends, [end - result.sigma for end in ends], "", look.MUTED, "dashed", 0.8),
            Points(fitted, observed, tr("Failure records"), size=4.0),
        ],
        height_to_width=0.45,
    )


def _points(result: Calibration) -> list[Block]:
    count = len(result.records)
    base = [number_cell(count, 0), _figure(result.base), _figure(result.sigma / count**0.5), Cell()]
    rows = [[Cell(tr("Base")), Cell(), *base]]
    for item in result.items:
        for place, level in enumerate(item.levels):
            is_power = level.records is None
            rows.append(
                [
                    Cell("" if place else f"{item.name} ({item.unit})" if item.unit else item.name),
                    Cell(say(level.words)),
                    Cell() if is_power else number_cell(level.records, 0),
                    _figure(level.points, is_power),
                    _figure(level.standard_error, is_power),
                    Cell() if place else number_cell(item.range, 2),
                ]
            )
    numbers = [tr("Records"), tr("Fitted points"), tr("Standard error"), tr("Span of points")]
    columns = [Column(tr("Item")), Column(tr("Category")), *numeric_columns(*numbers)]
    rule = tr(
        "L = R^{m:g} · r^{n:g} is the base plus the points. Each item's points average 0 over the records. "
        "The rows of a line or a curve are its coefficients, with x the item's value.",
        m=result.exponents.m,
        n=result.exponents.n,
    )
    return [Heading(tr("The sheet")), Table(columns, rows), Note(rule)]


def _figure(value: float, is_coefficient: bool = False) -> Cell:
    return significant_cell(value, 4) if is_coefficient else number_cell(value, POINT_DECIMALS)


def _worst(result: Calibration) -> Table:
    worst = sorted(result.records, key=lambda each: -abs(each.observed - each.fitted))[:WORST_RECORDS_LISTED]
    titles = [tr("Table line"), tr("L at failure"), tr("L from the sheet"), tr("Residual")]
    rows = [
        [
            Cell(str(each.line), each.line),
            number_cell(each.observed, 2),
            number_cell(each.fitted, 2),
            number_cell(each.observed - each.fitted, 2, signed=True),
        ]
        for each in worst
    ]
    return Table(numeric_columns(*titles), rows)
