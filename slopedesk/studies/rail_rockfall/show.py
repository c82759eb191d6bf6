"""How a `rail-rockfall` result is shown."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, money_cell, number_cell
from slopedesk.display.charts import Axis, Bars, Chart
from slopedesk.display.language import listed, say, tr
from slopedesk.display.look import ACCENT, ORANGE
from slopedesk.display.numbers import NONE, fixed, in_money_unit, money_unit, plain, significant, yen
from slopedesk.display.tree_table import tree_cells
from slopedesk.engine.rail_rockfall import GRADES, Chances
from slopedesk.studies.links import synthetic_section
from slopedesk.studies.rail_rockfall.inputs import Measure, RailRockfall, RockBlock
from slopedesk.studies.rail_rockfall.reasons import (
    BRANCHES,
    Reasons,
    cost_reason,
    loss_reason,
    reduction_reason,
    total_reason,
)
from slopedesk.studies.rail_rockfall.run import BlockResult, Outlook, RockfallRisk
from slopedesk.studies.result_parts import numeric_columns, payback_cell, significant_cell

_MOST_BLOCKS_DRAWN = 8

Pair = tuple[RockBlock, BlockResult]


def show(inputs: RailRockfall, result: RockfallRisk) -> list[Block]:
    pairs = list(zip(inputs.blocks, result.blocks, strict=True))
    blocks: list[Block] = [_headline(inputs, result)]
    blocks += [Note(say(synthetic_section(name)), warning=True) for name in result.synthetic_sections]
    blocks += [Note(text, warning=True) for pair in pairs for text in _warnings(*pair)]
    blocks += [Heading(tr("Which block first, and how")), _rankings(pairs, result), _symbols(), *_chart(result)]
    for block, outcome in pairs:
        blocks += [Heading(outcome.name), *_measures(block, outcome), _events(block, outcome), _chances(outcome)]
        blocks += map(Note, _origins(block))
    return blocks


def _symbols() -> Note:
    return Note(
        tr(
            "X is one year's reduction over the whole cost, as in the paper. It is not a benefit-cost ratio over a "
            "measure's life. Pa is the falls a year. Pb1, Pb2 and Pb3 are the shares that stop short, pass over and "
            "stop on the track. Pc is the chance of a direct hit on a train, Pd that a train runs into a rock on the "
            "track, and Pe that it then derails."
        )
    )


def _headline(inputs: RailRockfall, result: RockfallRisk) -> Figures:
    blocks = {block.name: block for block in result.blocks}
    reaching = sum(each.chances.falls_per_year * (each.chances.passes + each.chances.stops) for each in result.blocks)
    figures = [
        Figure(tr("Risk a year"), yen(result.annual_risk), why=partial(total_reason, inputs, result)),
        Figure(tr("Rocks at the track a year"), significant(reaching)),
    ]
    if len(blocks) > 1:
        figures.append(Figure(tr("Greatest risk"), result.by_risk[0]))
    if result.by_benefit_per_cost:
        best = blocks[result.by_benefit_per_cost[0]]
        named = listed([best.name, best.best_by_benefit_per_cost or ""])
        figures.append(Figure(tr("Greatest X (reduction ÷ cost)"), fixed(best.greatest_benefit_per_cost, 2), named))
    return Figures(figures)


def _warnings(block: RockBlock, outcome: BlockResult) -> Iterator[str]:
    grade = GRADES.get(block.grade)
    if grade and not grade.least <= outcome.chances.falls_per_year <= grade.most:
        yield tr(
            "{name}: the typed falls a year are used, but grade {grade} suggests {least:g} to {most:g}.",
            name=block.name,
            grade=block.grade,
            least=grade.least,
            most=grade.most,
        )
    for measure in outcome.measures:
        if measure.risk_reduction < 0:
            yield tr("{name}: “{measure}” raises the risk. Check its inputs.", name=block.name, measure=measure.name)
    outlooks: list[Outlook] = [outcome, *outcome.measures]
    for study, rocks in {(s.study, s.rocks): 0 for each in outlooks if (s := each.simulated) and s.short == 1}:
        yield tr(
            "None of the {rocks:,} rocks in “{study}” came to the track. That makes it rare, not impossible.",
            rocks=rocks,
            study=study,
        )


def _rankings(pairs: Sequence[Pair], result: RockfallRisk) -> Table:
    def place(ranking: list[str], name: str) -> Cell:
        return number_cell(ranking.index(name) + 1 if name in ranking else None, 0)

    rows = [
        [
            Cell(block.name),
            money_cell(outcome.annual_risk, Reasons(block, outcome).risk),
            place(result.by_risk, block.name),
            place(result.by_benefit_per_cost, block.name),
            Cell(outcome.best_by_reduction or NONE),
            Cell(outcome.best_by_benefit_per_cost or NONE),
        ]
        for block, outcome in sorted(pairs, key=lambda pair: -pair[1].annual_risk)
    ]
    numbers = [tr("Risk\n({unit}/year)", unit=money_unit()[0]), tr("Order\nby risk"), tr("Order\nby X")]
    choices = [tr("Measure with the\ngreatest reduction"), tr("Measure with the\ngreatest X")]
    return Table([Column(tr("Rock block")), *numeric_columns(*numbers), *map(Column, choices)], rows)


def _chart(result: RockfallRisk) -> list[Chart]:
    blocks = sorted(result.blocks, key=lambda block: -block.annual_risk)[:_MOST_BLOCKS_DRAWN]
    if len(blocks) < 2 or not result.by_benefit_per_cost:
        return []
    unit, size = money_unit()

    def bars(risks: list[float], offset: float, label: str, colour: str) -> Bars:
        places, texts = [place + offset for place in range(len(risks))], list(map(in_money_unit, risks))
        return Bars(places, [risk / size for risk in risks], label, colour, value_labels=texts, width=0.36)

    left = [
        next((each for each in block.measures if each.name == block.best_by_benefit_per_cost), block).annual_risk
        for block in blocks
    ]
    series = [
        bars([block.annual_risk for block in blocks], -0.19, tr("As it is"), ACCENT),
        bars(left, 0.19, tr("With the measure of greatest X"), ORANGE),
    ]
    x = Axis("", (-0.8, len(blocks) - 0.2), list(enumerate(block.name for block in blocks)))
    y = Axis(tr("Risk ({unit}/year)", unit=unit))
    return [Chart(tr("The blocks of greatest risk"), x, y, series, height_to_width=0.38)]


def _measures(block: RockBlock, outcome: BlockResult) -> list[Table]:
    unit = money_unit()[0]
    titles = [
        tr("Cost\n({unit})", unit=unit),
        tr("Risk after\n({unit}/year)", unit=unit),
        tr("Reduction\n({unit}/year)", unit=unit),
        "X",
        tr("Payback\n(years)"),
    ]
    rows = [
        [
            Cell(measure.name),
            money_cell(measure.cost, partial(cost_reason, measure)),
            money_cell(measure.annual_risk, Reasons(block, measure, measure.taken).risk),
            _marked(
                money_cell(measure.risk_reduction, partial(reduction_reason, block, outcome, measure)),
                measure.name == outcome.best_by_reduction,
            ),
            _marked(number_cell(measure.benefit_per_cost, 2), measure.name == outcome.best_by_benefit_per_cost),
            payback_cell(measure.payback_years),
        ]
        for measure in outcome.measures
    ]
    return [Table([Column(tr("Measure")), *numeric_columns(*titles)], rows)] if rows else []


def _events(block: RockBlock, outcome: BlockResult) -> Table:
    unit, reasons = money_unit()[0], Reasons(block, outcome)
    forks = [tr("Reach"), tr("Direct hit"), tr("Collision"), tr("Train")]
    numbers = [tr("No."), tr("Times\na year"), tr("Loss\n({unit})", unit=unit), tr("Risk\n({unit}/year)", unit=unit)]
    tree = tree_cells([_drawn(event.path) for event in outcome.events])
    rows = [
        [
            *branches,
            number_cell(event.number, 0),
            significant_cell(event.frequency),
            money_cell(event.loss, partial(loss_reason, event)),
            money_cell(event.risk, partial(reasons.event, event)),
        ]
        for branches, event in zip(tree, outcome.events, strict=True)
    ]
    rows.append(
        [Cell(tr("Total"), tone="strong"), *[Cell()] * 6, _marked(money_cell(outcome.annual_risk, reasons.risk))]
    )
    return Table([*map(Column, forks), *numeric_columns(*numbers)], rows, is_tree=True)


def _drawn(path: Sequence[str]) -> list[str]:
    """A direct hit skips the fork of collision, so that derailing always stands in the last column."""
    names = [say(BRANCHES[name]) for name in path[1:] or path]
    return [*names[:2], "", *names[2:]] if "hit" in path else names


def _chances(outcome: BlockResult) -> Table:
    def row(name: str, chances: Chances) -> list[Cell]:
        pairs = zip(vars(chances).values(), vars(outcome.chances).values(), strict=True)
        cells = (_marked(Cell(plain(float(f"{value:.4g}")), value), value != before) for value, before in pairs)
        return [Cell(name), *cells]

    rows = [row(tr("As it is"), outcome.chances), *(row(each.name, each.chances) for each in outcome.measures)]
    return Table([Column(tr("Chances")), *numeric_columns("Pa", "Pb1", "Pb2", "Pb3", "Pc", "Pd", "Pe")], rows)


def _origins(block: RockBlock) -> Iterator[str]:
    if block.falls_per_year is None:
        grade = GRADES[block.grade]
        yield tr(
            "Pa is assumed from grade {grade}, which spans {least:g} to {most:g} falls a year. "
            "The risk is in proportion to it.",
            grade=block.grade,
            least=grade.least,
            most=grade.most,
        )
    linked: list[RockBlock | Measure] = [block, *block.measures]
    for each in linked:
        if each.reach_study:
            yield tr("{name}: the reach is that of the study “{study}”.", name=each.name, study=each.reach_study)


def _marked(cell: Cell, is_marked: bool = True) -> Cell:
    return replace(cell, tone="strong") if is_marked else cell
