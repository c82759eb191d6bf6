"""The calculation of `sheet-calibration`, and its result."""

import re

import numpy as np
from pydantic import Field

from slopedesk.display.language import say
from slopedesk.engine import quantification
from slopedesk.files.sheets import Row
from slopedesk.messages import Message, UserError, Words, msg
from slopedesk.model.form import Form, RainIndex
from slopedesk.studies.inputs import InputError, Place
from slopedesk.studies.own_tables import rows_of
from slopedesk.studies.sheet_calibration.inputs import SheetCalibration
from slopedesk.studies.sheet_calibration.records import RECORDS, column_of, failures_of
from slopedesk.studies.sheet_calibration.sheet import form_id_of, sheet_of
from slopedesk.studies.sheet_calibration.terms import Coded, coded
from slopedesk.studies.site import Site
from slopedesk.studies.study import Result

_RAILWAY_SLOPES = ("embankment", "cut")
_POWERS = (msg("constant"), "x", "x²", "x³")


class Level(Result):
    """A category or a band with its points, or a power of a polynomial with its coefficient and no `records`."""

    name: str
    records: int | None
    points: float
    standard_error: float
    words: Words = Field(exclude=True)


class FittedItem(Result):
    """`range` is the span of its points over the records: how much the item can move L."""

    name: str
    unit: str
    scoring: str
    range: float
    levels: list[Level]


class FittedRecord(Result):
    line: int
    observed: float
    fitted: float
    left_out_error: float | None


class Calibration(Result):
    """`replaces` is the newest version of the form with the same id, if there is one."""

    sigma: float
    sigma_interval: tuple[float, float]
    degrees_of_freedom: int
    cross_validated_error: float | None
    observed_sd: float
    r_squared: float
    base: float
    exponents: RainIndex
    items: list[FittedItem]
    records: list[FittedRecord]
    form: Form = Field(exclude=True)
    replaces: Form | None = Field(exclude=True)


def run(inputs: SheetCalibration, site: Site) -> Calibration:
    rows = RECORDS.read(site.file(inputs.file)) if inputs.file else rows_of(inputs.records)
    if problems := _sheet_problems(inputs, site) | _item_problems(inputs, rows):
        raise InputError(problems)
    structure = site.forms.get(inputs.structure)
    exponents = RainIndex(m=inputs.m, n=inputs.n) if inputs.m and inputs.n else structure and structure.rain_index
    assert isinstance(exponents, RainIndex)
    failures = failures_of(rows, inputs.file, inputs.items, exponents)
    items, observed = coded(failures.answers), np.array(failures.critical)
    if np.ptp(observed) < 1e-9:
        raise UserError(msg("Every record has the same L, so there is nothing to fit."))
    fit = quantification.fit([item.term for item in items], observed)
    return Calibration(
        sigma=fit.sigma,
        sigma_interval=fit.sigma_interval(),
        degrees_of_freedom=fit.degrees_of_freedom,
        cross_validated_error=fit.cross_validated_error,
        observed_sd=observed.std(ddof=1),
        r_squared=fit.fitted.var() / observed.var(),
        base=fit.base,
        exponents=exponents,
        items=[_fitted_item(item, term) for item, term in zip(items, fit.terms, strict=True)],
        records=[
            FittedRecord(line=line, observed=value, fitted=fitted, left_out_error=None if np.isnan(error) else error)
            for line, value, fitted, error in zip(failures.lines, observed, fit.fitted, fit.left_out, strict=True)
        ],
        form=sheet_of(inputs, items, fit, exponents, structure.slope_kinds if structure else _RAILWAY_SLOPES),
        replaces=site.forms.get(form_id_of(inputs)),
    )


def _sheet_problems(inputs: SheetCalibration, site: Site) -> dict[Place, Message]:
    problems: dict[Place, Message] = {}
    structures = sorted(form.id for form in site.forms.values() if form.rain_index)
    if not inputs.title.strip():
        problems[("title",)] = msg("Give a value.")
    if not re.fullmatch(r"[a-z0-9][a-z0-9-]*", form_id_of(inputs)):
        problems[("form_id",)] = msg("Use small letters, digits and hyphens only.")
    if inputs.structure and inputs.structure not in structures:
        problem = msg("“{value}” is not allowed. Give {choices}.", value=inputs.structure, choices=structures)
        problems[("structure",)] = problem
    if (inputs.m is None) != (inputs.n is None):
        problems[("m" if inputs.m is None else "n",)] = msg("Give both exponents, or neither.")
    elif inputs.m is None and not inputs.structure:
        problems[("structure",)] = msg("Choose a structure, or give the exponents m and n.")
    if inputs.file and inputs.records:
        problems[("file",)] = msg("Give the table or its file, not both.")
    return problems


def _item_problems(inputs: SheetCalibration, rows: list[Row]) -> dict[Place, Message]:
    if not rows:
        return {("records",): msg("Paste or open the failure records.")}
    problems: dict[Place, Message] = {} if inputs.items else {("items",): msg("Name at least one column as an item.")}
    firsts: dict[int, int] = {}
    for place, item in enumerate(inputs.items):
        try:
            if firsts.setdefault(column_of(item.name, rows[0].cells), place) != place:
                raise UserError(msg("This column is an item already."))
        except UserError as error:
            problems["items", place, "name"] = error.message
    return problems


def _fitted_item(item: Coded, fit: quantification.TermFit) -> FittedItem:
    levels = [
        Level(
            name=say(words),
            records=item.counts[place] if item.counts else None,
            points=fit.points[place],
            standard_error=fit.standard_errors[place],
            words=words,
        )
        for place, words in enumerate(item.levels or _POWERS[: len(fit.points)])
    ]
    answers = item.answers
    return FittedItem(
        name=answers.label, unit=answers.unit, scoring=answers.item.scoring, range=np.ptp(fit.of_records), levels=levels
    )
