"""How a `road-exposure` result is shown."""

from collections.abc import Iterator
from functools import partial

from slopedesk.display.blocks import (
    Block,
    Cell,
    Column,
    Figure,
    Figures,
    Heading,
    Note,
    Table,
    facts,
    money_cell,
    number_cell,
)
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import NONE, fixed, money_unit, percent, plain, significant, yen
from slopedesk.display.reasons import given
from slopedesk.engine.road_risk import REACHES, people_present
from slopedesk.messages import Words, msg
from slopedesk.studies.hazards import HAZARDS
from slopedesk.studies.result_parts import numeric_columns, payback_cell, plain_cell, significant_cell, warning_notes
from slopedesk.studies.road_exposure.charts import exceedance_chart, risk_curve_chart
from slopedesk.studies.road_exposure.exposure import days_of, exposed, exposed_on_average
from slopedesk.studies.road_exposure.inputs import EXPOSURE, LOSS, REACH_NAMES, SHARE, USERS, CurveSlope, RoadExposure
from slopedesk.studies.road_exposure.reasons import DAYS, Reasons
from slopedesk.studies.road_exposure.run import RoadRisk


def show(inputs: RoadExposure, result: RoadRisk) -> list[Block]:
    reasons = Reasons(inputs, result)
    method = tr(
        "Each listed slope takes the route's whole frequency at its volume, as in the paper's table 8, so the risk "
        "is on the high side. Turning the score into yen is our own step, and counts only direct harm to people."
    )
    return [
        _headline(reasons),
        *warning_notes(_warnings(inputs, result)),
        Heading(tr("Rank I slopes")),
        _slopes(reasons),
        Note(method),
        *_measures(reasons),
        exceedance_chart(result),
        *_exposure(inputs),
        *(_risk_curve(reasons, inputs.risk_curve) if inputs.risk_curve else []),
        Heading(tr("Assumptions")),
        _assumptions(inputs),
    ]


def _headline(reasons: Reasons) -> Figures:
    result = reasons.result
    own = next((slope for slope in result.slopes if slope.name == result.own_slope), None)
    score = own.score if own else result.score
    figures = [
        Figure(tr("Risk a year"), yen(own.annual_risk), tr("This slope alone"), partial(reasons.slope, own))
        if own
        else Figure(tr("Risk a year"), yen(result.route_risk), tr("All the listed slopes"), reasons.route),
        Figure(tr("People affected a year"), significant(people_present(score, reasons.inputs.exposure_s))),
        Figure(tr("Score"), fixed(score, 0), tr("Failures a year × people a day")),
    ]
    if own and len(result.slopes) > 1:
        figures.append(Figure(tr("All the listed slopes"), yen(result.route_risk), why=reasons.route))
    return Figures(figures)


def _warnings(inputs: RoadExposure, result: RoadRisk) -> Iterator[str]:
    least, most = min(inputs.past_volumes_m3), max(inputs.past_volumes_m3)
    volumes = {slope.name: slope.volume_m3 for slope in result.slopes}
    if inputs.risk_curve:
        volumes |= {say(REACH_NAMES[reach]): volume for reach, volume in inputs.risk_curve.volumes.items()}
    if never := [name for name, volume in volumes.items() if not result.curve.per_year(volume)]:
        yield tr(
            "The fitted line falls to 0 before these volumes. Their risk is unknown, not nil: {names}.", names=never
        )
    if outside := [name for name, volume in volumes.items() if not least <= volume <= most and name not in never]:
        yield tr(
            "These volumes lie outside the record's {least} to {most} m³, where the line is only extended: {names}.",
            least=plain(least),
            most=plain(most),
            names=outside,
        )
    for each in result.measures:
        if each.risk_reduction < 0:
            yield tr("{name}: “{measure}” raises the risk. Check its inputs.", name=each.before.name, measure=each.name)


def _slopes(reasons: Reasons) -> Table:
    result = reasons.result
    rows = [
        [
            Cell(slope.name, tone="strong" if slope.name == result.own_slope else "plain"),
            Cell(say(REACH_NAMES[row.reach]) if row.reach else NONE),
            plain_cell(slope.volume_m3),
            significant_cell(slope.failures_per_year),
            number_cell(slope.people_per_day, 0),
            number_cell(slope.score, 0),
            money_cell(slope.annual_risk, partial(reasons.slope, slope)),
        ]
        for row, slope in zip(reasons.inputs.slopes, result.slopes, strict=True)
    ]
    total = [number_cell(result.score, 0), money_cell(result.route_risk, reasons.route)]
    rows += [[Cell(tr("Total"), tone="strong"), *[Cell()] * 4, *total]] if len(rows) > 1 else []
    risk = tr("Risk\n({unit}/year)", unit=money_unit()[0])
    titles = ["V (m³)", tr("Times\na year"), tr("People\na day"), tr("Score"), risk]
    return Table([Column(tr("Slope")), Column(tr("Debris covers")), *numeric_columns(*titles)], rows)


def _measures(reasons: Reasons) -> list[Block]:
    unit = money_unit()[0]
    titles = [
        tr("Cost\n({unit})", unit=unit),
        tr("Risk after\n({unit}/year)", unit=unit),
        tr("Reduction\n({unit}/year)", unit=unit),
        tr("Payback\n(years)"),
    ]
    rows = [
        [
            Cell(each.before.name),
            Cell(each.name),
            money_cell(each.cost, partial(given, each.name, yen(each.cost))),
            money_cell(each.after.annual_risk, partial(reasons.after, each)),
            money_cell(each.risk_reduction, partial(reasons.reduction, each)),
            payback_cell(each.payback_years),
        ]
        for each in reasons.result.measures
    ]
    table = Table([Column(tr("Slope")), Column(tr("Measure")), *numeric_columns(*titles)], rows)
    return [Heading(tr("Measures")), table] if rows else []


def _exposure(inputs: RoadExposure) -> list[Block]:
    days = days_of(inputs)
    rows = [
        [
            Cell(say(REACH_NAMES[reach])),
            *(number_cell(exposed(inputs, traffic, reach), 0) for traffic, _ in days.values()),
            number_cell(exposed_on_average(inputs, reach), 0),
        ]
        for reach in REACHES
    ]
    columns = [Column(tr("Debris covers")), *numeric_columns(*(say(DAYS[day]) for day in days), tr("Over the year"))]
    return [Heading(tr("People exposed a day, by how far the debris reaches")), Table(columns, rows)] if days else []


def _risk_curve(reasons: Reasons, slope: CurveSlope) -> list[Block]:
    curves, unit = reasons.result.risk_curves, money_unit()[0]
    areas = [
        [
            Cell(say(DAYS[day])),
            significant_cell(curve.people_per_year),
            money_cell(curve.annual_risk, partial(reasons.area, day, slope)),
            money_cell(curve.concentrated_risk, partial(reasons.concentrated, day, slope)),
        ]
        for day, curve in curves.items()
    ]
    titles = [
        tr("Area\n(people/year)"),
        tr("Risk\n({unit}/year)", unit=unit),
        tr("If all the route's failures\nare here ({unit}/year)", unit=unit),
    ]
    steps = [
        [
            Cell(say(REACH_NAMES[alike[0].reach])),
            plain_cell(alike[0].volume_m3),
            significant_cell(alike[0].exceedance),
            *(significant_cell(step.people_affected) for step in alike),
        ]
        for alike in zip(*(curve.steps for curve in curves.values()), strict=True)
    ]
    people = [tr("People affected\n{day}", day=DAYS[day]) for day in curves]
    explained = tr(
        "The curve spreads the route's failures evenly along it, and gives this slope {width} m of {length} km. Each "
        "area is for a whole year of that kind of day. It is another view of the risk, and is not added to it.",
        width=plain(slope.width_m),
        length=plain(slope.route_km),
    )
    return [
        Heading(tr("Risk over all volumes")),
        risk_curve_chart(reasons.result),
        Table([Column(tr("Traffic")), *numeric_columns(*titles)], areas),
        Table(
            [Column(tr("Debris covers")), *numeric_columns(tr("From (m³)"), tr("Times exceeded a year"), *people)],
            steps,
        ),
        Note(explained),
    ]


def _assumptions(inputs: RoadExposure) -> Table:
    volumes = [plain(volume) for volume in sorted(inputs.past_volumes_m3)]
    pairs: list[tuple[Words, Words]] = [
        (
            msg("Past failures"),
            msg("{volumes} m³, in {years} years", volumes=volumes, years=plain(inputs.record_years)),
        ),
        (SHARE, significant(inputs.share)),
        (EXPOSURE, f"{plain(inputs.exposure_s)} s"),
        (LOSS, yen(inputs.loss_per_person)),
        (msg("Hazard"), HAZARDS[inputs.hazard]),
    ]
    for day, (traffic, share) in days_of(inputs).items():
        counts = [f"{say(label)} {plain(getattr(traffic, user))}" for user, label in USERS.items()]
        pairs.append((DAYS[day], msg("{counts} a day, for {share} of the year", counts=counts, share=percent(share))))
    if inputs.weekday:
        pairs += [
            (msg("People in a car"), plain(inputs.people_per_car)),
            (msg("People in a bus"), plain(inputs.people_per_bus)),
            (msg("Share on the slope's side"), percent(inputs.near_side)),
        ]
    return facts(pairs)
