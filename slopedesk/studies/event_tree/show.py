"""How an `event-tree` result is shown."""

from dataclasses import replace
from functools import partial

from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, facts, money_cell
from slopedesk.display.karte import karte_notes, provisional_note, score_text
from slopedesk.display.karte_reasons import score_reason
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import NONE, money_unit, plain, significant, yen
from slopedesk.display.reasons import given
from slopedesk.display.tree_table import tree_cells
from slopedesk.studies.event_tree.frequency import Scored
from slopedesk.studies.event_tree.inputs import Change, Measure, OwnTree, path_text, walk
from slopedesk.studies.event_tree.reasons import Reasons, along, band_name
from slopedesk.studies.event_tree.run import TreeRisk
from slopedesk.studies.hazards import HAZARDS
from slopedesk.studies.result_parts import (
    numeric_columns,
    payback_cell,
    percent_cell,
    plain_cell,
    significant_cell,
    warning_notes,
)


def show(inputs: OwnTree, result: TreeRisk) -> list[Block]:
    reasons = Reasons(inputs, result)
    return [
        _headline(result, reasons),
        *_warnings(result),
        *([Note(provisional_note())] if result.from_score and result.from_score.karte.is_provisional else []),
        Heading(tr("Event tree")),
        _events(result, reasons),
        *_kinds(result, reasons),
        *_measures(inputs, result, reasons),
        *(_bands(result.from_score, inputs.years_observed) if result.from_score else []),
        *_typed_losses(inputs),
        Note(tr("Hazard: {hazard}. The probabilities and losses are the study's own.", hazard=HAZARDS[inputs.hazard])),
    ]


def _headline(result: TreeRisk, reasons: Reasons) -> Figures:
    often = result.events_per_year
    once = tr("once in {years} years", years=significant(1 / often, 2)) if 1e-6 < often < 1 else ""
    figures = [
        Figure(tr("Risk a year"), yen(result.annual_risk), why=reasons.risk),
        Figure(tr("Times a year that it starts"), significant(often), once, reasons.start),
    ]
    if scored := result.from_score:
        karte = scored.karte
        score = score_text(karte.form, scored.score, provisional=karte.is_provisional)
        figures.append(Figure(say(karte.form.score_label), score, band_name(scored.band), partial(score_reason, karte)))
    return Figures(figures)


def _warnings(result: TreeRisk) -> list[Note]:
    texts, scored = [], result.from_score
    if not result.by_loss:
        texts.append(tr("No branch has a loss yet, so the risk is 0."))
    if scored and scored.band.is_upper_limit:
        texts.append(
            tr(
                "None of the {slopes} recorded slopes in this band moved, which does not make it safe. "
                "The risk uses the top of the 95% interval, which is high when the slopes are few.",
                slopes=scored.band.slopes,
            )
        )
    if scored and not all(map(scored.band.holds, scored.karte.scores.values())):
        texts.append(tr("Some raters' own scores fall in another band, where the risk would differ."))
    if idle := [measure.name for measure in result.measures if measure.risk_reduction <= 0]:
        texts.append(tr("These measures remove no risk: {names}. Give what each one changes.", names=idle))
    return [*warning_notes(texts), *(karte_notes(scored.karte) if scored else [])]


def _events(result: TreeRisk, reasons: Reasons) -> Table:
    unit, events = money_unit()[0], result.tree.events()
    tree = tree_cells(
        [[f"{each.name} ({each.probability:.4g})" for each in along(result.tree, event.path)] for event in events]
    )
    rows = [
        [
            *branches,
            significant_cell(event.frequency),
            money_cell(event.loss, partial(reasons.loss, event)),
            money_cell(event.risk, partial(reasons.event, event)),
        ]
        for branches, event in zip(tree, events, strict=True)
    ]
    depth = len(tree[0])
    often = Cell(significant(result.events_per_year), result.events_per_year, "strong")
    total = replace(money_cell(result.annual_risk, reasons.risk), tone="strong")
    rows.append([Cell(tr("Total"), tone="strong"), *[Cell()] * (depth - 1), often, Cell(), total])
    forks = [tr("Fork {number}", number=number + 1) for number in range(depth)]
    numbers = [tr("Times\na year"), tr("Loss\n({unit})", unit=unit), tr("Risk\n({unit}/year)", unit=unit)]
    return Table([*map(Column, forks), *numeric_columns(*numbers)], rows, is_tree=True)


def _kinds(result: TreeRisk, reasons: Reasons) -> list[Block]:
    if not result.annual_risk:
        return []
    rows = [
        [
            Cell(kind),
            money_cell(risk, partial(reasons.risk_of_kind, kind)),
            percent_cell(risk / result.annual_risk, 1),
        ]
        for kind, risk in sorted(result.by_loss.items(), key=lambda pair: -pair[1])
    ]
    numbers = [tr("Risk\n({unit}/year)", unit=money_unit()[0]), tr("Share of the risk")]
    columns = [Column(tr("Kind of loss")), *numeric_columns(*numbers)]
    return [Heading(tr("Risk by kind of loss")), Table(columns, rows)]


def _measures(inputs: OwnTree, result: TreeRisk, reasons: Reasons) -> list[Block]:
    if not result.measures:
        return []
    unit = money_unit()[0]
    titles = [
        tr("Cost\n({unit})", unit=unit),
        tr("Upkeep\n({unit}/year)", unit=unit),
        tr("Life\n(years)"),
        tr("Risk after\n({unit}/year)", unit=unit),
        tr("Reduction\n({unit}/year)", unit=unit),
        tr("Payback\n(years)"),
    ]
    rows = [
        [
            Cell(measure.name),
            _input_cell(tr("Cost"), measure.name, measure.cost),
            _input_cell(tr("Upkeep"), measure.name, measure.yearly_cost),
            plain_cell(measure.life_years),
            money_cell(measure.annual_risk, replace(reasons, measure=row).risk),
            money_cell(measure.risk_reduction, partial(reasons.reduction, row)),
            payback_cell(measure.payback_years),
        ]
        for row, measure in enumerate(result.measures)
    ]
    columns = [Column(tr("Measure")), *numeric_columns(*titles)]
    effects = facts([(measure.name, _effect_text(measure)) for measure in inputs.measures])
    return [Heading(tr("Measures")), Table(columns, rows), Heading(tr("What each measure changes")), effects]


def _input_cell(label: str, detail: str, amount: float) -> Cell:
    return money_cell(amount, lambda: given(tr("{label} ({detail})", label=label, detail=detail), yen(amount)))


def _effect_text(measure: Measure) -> str:
    often = [tr("frequency × {factor}", factor=plain(measure.frequency_factor))] * (measure.frequency_factor != 1)
    return listed([*often, *(text for change in measure.changes for text in _change_texts(change))]) or tr("none")


def _change_texts(change: Change) -> list[str]:
    texts = []
    if change.probability is not None:
        texts.append(tr("the probability of “{name}” becomes {value}", name=change.branch, value=change.probability))
    if change.loss_factor is not None:
        kind = change.loss or tr("all losses")
        where = tr("{label} ({detail})", label=kind, detail=change.branch) if change.branch else kind
        texts.append(f"{where} × {plain(change.loss_factor)}")
    return texts


def _bands(scored: Scored, years: float | None) -> list[Block]:
    is_recorded = scored.band.slopes is not None
    rows = [
        [
            Cell(band_name(band)),
            *([Cell(f"{band.moved:,} / {band.slopes:,}", band.moved)] if is_recorded else []),
            Cell(NONE)
            if band.probability is None
            else Cell("≤ " * band.is_upper_limit + significant(band.probability), band.probability),
            Cell(tr("This slope") if band == scored.band else "", tone="strong"),
        ]
        for band in scored.bands
    ]
    numbers = [*([tr("Moved")] if is_recorded else []), tr("Probability a year")]
    columns = [Column(say(scored.karte.form.score_label)), *numeric_columns(*numbers), Column("")]
    origin = (
        tr(
            "From the register's movements of any trigger in {years} years, as 1 − (1 − share)^(1/years). "
            "≤ marks the top of the 95% interval, where none moved.",
            years=plain(years),
        )
        if is_recorded
        else tr("These probabilities are the owner's own: the paper gives none.")
    )
    caution = tr("A low score does not mean that a slope is safe, least of all in an earthquake.")
    return [Heading(tr("Probability by score band")), Table(columns, rows), Note(origin), Note(caution)]


def _typed_losses(inputs: OwnTree) -> list[Block]:
    rows = [
        [Cell(path_text(path)), Cell(kind), _input_cell(kind, path_text(path), loss)]
        for path, branch in walk(inputs.branches)
        for kind, loss in branch.losses.items()
    ]
    loss_title = tr("Loss\n({unit})", unit=money_unit()[0])
    columns = [Column(tr("Branch")), Column(tr("Kind of loss")), Column(loss_title, numeric=True)]
    return [Heading(tr("Losses on each branch")), Table(columns, rows)] if rows else []
