"""The calculation of `rail-rainfall`, and what it takes from the register."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from slopedesk.display.language import tr
from slopedesk.engine.critical_rainfall import failure_probability
from slopedesk.engine.economics import payback_years
from slopedesk.engine.storms import Storms
from slopedesk.files.rain import Answers, parse_days
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form, RainIndex
from slopedesk.model.items import CategoryItem
from slopedesk.model.karte import Karte
from slopedesk.model.names import identity
from slopedesk.model.rain import RainRecord
from slopedesk.model.scatter import Scatter, scoring_key
from slopedesk.model.synthetic_rain import synthetic_rain
from slopedesk.studies.event_results import NumberedEvent
from slopedesk.studies.rail_rainfall.case import Case
from slopedesk.studies.rail_rainfall.climate import checked_fit, extremes_of, frequency_of, records_in, storms_of
from slopedesk.studies.rail_rainfall.inputs import Measure, RailRainfall
from slopedesk.studies.rail_rainfall.result import (
    MeasureResult,
    RainfallRisk,
    RiskAtSigma,
    StormResult,
    TailLevel,
)
from slopedesk.studies.rescoring import deciding
from slopedesk.studies.site import Site
from slopedesk.studies.study import MeasureOption

EXAMPLE_RAIN = "example:synthetic"
SHORT_RECORD_YEARS = 5
SIGMA_STEP = 0.5
WORST_STORMS_LISTED = 5


def run(inputs: RailRainfall, site: Site) -> RainfallRisk:
    exponents = exponents_of(inputs, site)
    critical, karte = critical_rainfall_of(inputs, site)
    record = rain_of(inputs, site)
    storms = storms_of(record, exponents)
    surface, frequency = frequency_of(record, exponents, inputs.frequency == "fitted")
    present = Case(inputs, frequency, critical, inputs.sigma)
    measures = [_after(present, measure) for measure in inputs.measures]
    fit = checked_fit(surface, present, storms) if surface else None
    failures = float(frequency.per_year @ present.failure)
    return RainfallRisk(
        annual_risk=present.risk,
        sigma_range=_over_sigma(present),
        failures_per_year=failures,
        storms_per_year=frequency.per_year.sum(),
        years=storms.years,
        critical_rainfall=critical,
        is_consensus=bool(karte and karte.consensus),
        critical_rainfall_by_rater=karte.scores if karte else {},
        exponents=exponents,
        events=[
            NumberedEvent(number=number, loss=event.loss, risk=event.risk, **vars(event))
            for number, event in enumerate(present.events, start=1)
        ],
        measures=measures,
        options=[
            MeasureOption(
                name=each.name, cost=each.cost, risk_reduction=each.risk_reduction, life_years=each.life_years
            )
            for each in measures
        ],
        worst_storms=_worst_storms(present, record, storms),
        caveats=caveats_of(inputs, site, storms, fit.tail if fit else [], failures),
        synthetic_sigma=has_synthetic_sigma(inputs, site),
        fit=fit,
        case=present,
        extremes=extremes_of(record, exponents),
        karte=karte,
        record=record,
        storms=storms,
    )


def caveats_of(
    inputs: RailRainfall, site: Site, storms: Storms, tail: Sequence[TailLevel], failures_per_year: float
) -> list[str]:
    return [
        *([] if inputs.sigma_source and not has_synthetic_sigma(inputs, site) else ["assumed_sigma"]),
        *(["short_record"] if storms.years < SHORT_RECORD_YEARS else []),
        *([] if all(level.agrees for level in tail) else ["tail_disagrees"]),
        *(["fails_yearly"] if failures_per_year >= 1 else []),
        *(["already_protected"] if inputs.measures and _is_protected(inputs, site) else []),
    ]


def _is_protected(inputs: RailRainfall, site: Site) -> bool:
    """Whether a sheet behind L gives points for works that are there already."""
    karte = site.kartes.get(inputs.structure) if inputs.critical_rainfall is None else None
    for rating in deciding(karte) if karte else ():
        item = rating.form.by_id.get("protection")
        if isinstance(item, CategoryItem) and item.points(rating.marks[item.id]):
            return True
    return False


def has_synthetic_sigma(inputs: RailRainfall, site: Site) -> bool:
    scatter = _scatter(inputs.structure, site)
    return bool(scatter and scatter.synthetic and scatter.sigma == inputs.sigma)


def _over_sigma(case: Case) -> list[RiskAtSigma]:
    sigmas = max(0.0, round(case.sigma - SIGMA_STEP, 12)), case.sigma + SIGMA_STEP
    return [RiskAtSigma(sigma=sigma, annual_risk=replace(case, sigma=sigma).risk) for sigma in sigmas]


def _after(present: Case, measure: Measure) -> MeasureResult:
    case = replace(present, measure=measure)
    return MeasureResult(
        name=measure.name,
        critical_rainfall=case.critical,
        cost=case.cost,
        annual_risk=case.risk,
        risk_reduction=present.risk - case.risk,
        payback_years=payback_years(case.cost, present.risk - case.risk),
        life_years=measure.life_years,
        sigma_range=_over_sigma(case),
    )


def _worst_storms(case: Case, record: RainRecord, storms: Storms) -> list[StormResult]:
    worst = np.argsort(-storms.index, kind="stable")[:WORST_STORMS_LISTED]
    chances = failure_probability(storms.index[worst], case.critical, case.sigma)
    return [
        StormResult(
            time=record.time(int(storms.hour[storm])),
            cumulative_mm=storms.cumulative_mm[storm],
            hourly_mm=storms.hourly_mm[storm],
            index=storms.index[storm],
            failure_probability=chance,
            incomplete=bool(storms.incomplete[storm]),
        )
        for storm, chance in zip(worst, chances, strict=True)
    ]


def hazard(values: Mapping[str, Any], site: Site) -> str:
    """Sheets with the same exponents are of one kind of failure, and so are alternatives. Other kinds add."""
    exponents = _rain_index(form_id(values), site)
    return f"rainfall:{exponents.m:g},{exponents.n:g}" if exponents else f"rainfall:{form_id(values)}"


def form_id(values: Mapping[str, Any]) -> str:
    return str(values.get("structure", RailRainfall.model_fields["structure"].default))


def basis(values: Mapping[str, Any], site: Site) -> Mapping[str, Any]:
    karte = site.kartes.get(form_id(values))
    return {
        "score": karte.score if karte else None,
        "scores": dict(karte.scores) if karte else {},
        "rain": site.gauge.digest if site.gauge and not site.gauge.disputed else None,
        **({"sigma": supplied["sigma"]} if (supplied := known(values, site)) else {}),
    }


def known(values: Mapping[str, Any], site: Site) -> Mapping[str, Any]:
    """With σ left blank, a calibrated sheet gives its own."""
    if "sigma" in values or not (scatter := _scatter(form_id(values), site)):
        return {}
    source = (
        tr("Fit of “{sheet}” to {count} synthetic records", sheet=scatter.sheet, count=scatter.records)
        if scatter.synthetic
        else tr("Fit of “{sheet}” to {count} failure records", sheet=scatter.sheet, count=scatter.records)
    )
    return {"sigma": scatter.sigma, "sigma_source": source}


def moved(values: Mapping[str, Any], structure: str, site: Site) -> Mapping[str, Any]:
    """Another form has another scale of L, where a measure's points and the source of σ no longer hold."""
    dropped = ("measures", "sigma_source", *(["sigma"] if _scatter(structure, site) else []))
    kept = {key: value for key, value in values.items() if structure == form_id(values) or key not in dropped}
    return kept | {"structure": structure}


def _scatter(structure: str, site: Site) -> Scatter | None:
    """The σ of the very points that gave L. Ratings on versions that score differently have none in common."""
    if not site.scatters:
        return None
    rated = _forms_behind(site.kartes[structure]) if structure in site.kartes else []
    newest = [site.forms[structure]] if structure in site.forms else []
    keys = set(map(scoring_key, rated or newest))
    return site.scatters.get(keys.pop()) if len(keys) == 1 else None


def _forms_behind(karte: Karte) -> list[Form]:
    return [rating.form for rating in deciding(karte)]


def _rain_index(structure: str, site: Site) -> RainIndex | None:
    form = site.kartes[structure].form if structure in site.kartes else site.forms.get(structure)
    return form.rain_index if form else None


def exponents_of(inputs: RailRainfall, site: Site) -> RainIndex:
    if (exponents := _rain_index(inputs.structure, site)) is None:
        choices = sorted(name for name in {*site.forms, *site.kartes} if _rain_index(name, site))
        raise UserError(msg("structure: “{value}” is not one of {choices}.", value=inputs.structure, choices=choices))
    return exponents


def critical_rainfall_of(inputs: RailRainfall, site: Site) -> tuple[float, Karte | None]:
    if inputs.critical_rainfall is not None:
        return inputs.critical_rainfall, None
    if site.slope is None:
        raise UserError(msg("Give critical_rainfall, or name a register and a slope whose ratings give it."))
    karte = site.kartes.get(inputs.structure)
    if karte is None or karte.score is None:
        raise UserError(msg("{code} has no complete rating that gives L. Rate it first.", code=site.slope.code))
    if any(form is not karte.form and form.rain_index != karte.form.rain_index for form in _forms_behind(karte)):
        raise UserError(
            msg("The ratings of {code} are on versions with different exponents. Rate it again.", code=karte.code)
        )
    if karte.score <= 0:
        raise UserError(
            msg(
                "The ratings of {code} give L = {value:.2f}, which is no rainfall. Check them.",
                code=karte.code,
                value=karte.score,
            )
        )
    return karte.score, karte


def rain_of(inputs: RailRainfall, site: Site) -> RainRecord:
    if (inputs.wet_only or inputs.not_total) and inputs.rain in ([], [EXAMPLE_RAIN]):
        raise UserError(msg("wet_only and not_total are about rain files. Give rain, or remove them."))
    if not inputs.rain:
        if site.gauge and site.gauge.disputed:
            raise UserError(msg("The rain gauge {name} has a conflict. Settle it first.", name=site.gauge.name))
        if site.gauge and site.load_rain:
            return site.load_rain(site.gauge)
        if site.slope:
            raise UserError(
                msg("{code} has no rain record. Import one and tie its gauge to the slope.", code=site.slope.code)
            )
        raise UserError(msg("Give rain, a list of hourly rain files, or name a register and a slope that has a gauge."))
    if inputs.rain == [EXAMPLE_RAIN]:
        return synthetic_rain(tr("Synthetic gauge"))
    answers = Answers(parse_days(*inputs.wet_only) if inputs.wet_only else None, inputs.not_total)
    paths = [site.file(name) for name in inputs.rain]
    records = records_in(paths, inputs.station or Path(inputs.rain[0]).stem, answers)
    chosen = [record for record in records if not inputs.station or identity(record.name) == identity(inputs.station)]
    if len(chosen) != 1:
        raise UserError(msg("Give station, as one of: {names}.", names=[record.name for record in records]))
    return chosen[0]
