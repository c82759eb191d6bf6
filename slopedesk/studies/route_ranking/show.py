"""How a `route-ranking` result is shown."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, number_cell
from slopedesk.display.charts import Axis, Bars, Chart
from slopedesk.display.language import tr
from slopedesk.display.numbers import fixed, plain
from slopedesk.studies.result_parts import numeric_columns, plain_cell, some_of, warning_notes
from slopedesk.studies.route_ranking.inputs import RANKS, RouteRanking, Section
from slopedesk.studies.route_ranking.run import Ranking, SectionResult

_MOST_DRAWN = 10


def show(inputs: RouteRanking, result: Ranking) -> list[Block]:
    pairs = sorted(
        zip(inputs.sections, result.sections, strict=True),
        key=lambda pair: (-(pair[1].traffic_index or 0), -pair[1].per_km),
    )
    formula = tr(
        "Score = {first} × rank I + {second} × rank II + {third} × rank III. Traffic index = score per km × 12-hour "
        "traffic / 1,000. Each figure has its place in brackets. They compare sections, and are not a risk in yen.",
        **dict(zip(("first", "second", "third"), map(plain, inputs.weights), strict=True)),
    )
    return [
        _headline(result.sections),
        *warning_notes(_warnings(result)),
        *_chart([outcome for _, outcome in pairs]),
        Heading(tr("Road sections")),
        _table(pairs),
        Note(formula),
        *_from_register(result.sections),
    ]


def _headline(sections: Sequence[SectionResult]) -> Figures:
    labels = {
        "traffic_index": tr("Greatest traffic index"),
        "per_km": tr("Greatest score per km"),
        "score": tr("Greatest score"),
    }
    figures = []
    for key, label in labels.items():
        if first := [each for each in sections if each.places[key] == 1]:
            figures.append(
                Figure(label, plain(round(getattr(first[0], key), 2)), some_of([each.name for each in first]))
            )
    return Figures(figures)


def _warnings(result: Ranking) -> Iterator[str]:
    if unknown := [each.name for each in result.sections if each.traffic_index is None]:
        yield tr("These have no traffic figure, and so no traffic index: {names}.", names=some_of(unknown))
    if unrated := [code for each in result.sections if each.counted for code in each.counted.unrated]:
        yield tr("These slopes have no rank yet, so a score may be too low: {names}.", names=some_of(unrated))
    if result.left_out:
        yield tr("These rated slopes lie in no section. Check their chainage: {names}.", names=some_of(result.left_out))
    if result.counted_twice:
        yield tr("These slopes are counted in more than one section: {names}.", names=some_of(result.counted_twice))


def _chart(sections: Sequence[SectionResult]) -> list[Chart]:
    drawn = [each for each in sections if each.traffic_index is not None][:_MOST_DRAWN]
    if len(drawn) < 2:
        return []
    heights = [each.traffic_index or 0 for each in drawn]
    bars = Bars(range(len(drawn)), heights, value_labels=[fixed(height, 2) for height in heights])
    x = Axis("", ticks=list(enumerate(each.name for each in drawn)))
    return [Chart(tr("The sections of greatest traffic index"), x, Axis(tr("Traffic index")), [bars], 0.36)]


def _table(pairs: Sequence[tuple[Section, SectionResult]]) -> Table:
    def placed(outcome: SectionResult, key: str, cell: Cell) -> Cell:
        place = outcome.places[key]
        return replace(cell, text=f"{cell.text} ({place})", tone="strong" if place == 1 else "plain") if place else cell

    rows = [
        [
            Cell(section.name),
            plain_cell(section.length_km),
            number_cell(section.traffic, 0),
            *map(_count, outcome.rank_counts),
            placed(outcome, "score", _count(outcome.score)),
            placed(outcome, "per_km", number_cell(outcome.per_km, 2)),
            placed(outcome, "traffic_index", number_cell(outcome.traffic_index, 2)),
        ]
        for section, outcome in pairs
    ]
    titles = ["km", tr("Traffic"), *RANKS, tr("Section score"), tr("Per km"), tr("Traffic index")]
    return Table([Column(tr("Road section")), *numeric_columns(*titles)], rows)


def _from_register(sections: Sequence[SectionResult]) -> list[Block]:
    rows = [
        [
            Cell(each.name),
            number_cell(counted.rated, 0),
            number_cell(len(counted.unrated), 0),
            Cell(f"{plain(counted.least_score)} – {plain(counted.greatest_score)}", counted.greatest_score),
            Cell(some_of(counted.differing)),
        ]
        for each in sections
        if (counted := each.counted)
    ]
    numbers = numeric_columns(tr("With a rank"), tr("Without"), tr("Range of the score"))
    rule = tr(
        "A slope takes the raters' consensus if there is one. Otherwise it is shared equally among its raters: "
        "one who says I and one who says II make half a slope of each. The range takes every slope at its mildest "
        "rank, and then at its gravest."
    )
    table = Table([Column(tr("Road section")), *numbers, Column(tr("Raters differ on"))], rows)
    return [Heading(tr("Counted from the register")), table, Note(rule)] if rows else []


def _count(value: float) -> Cell:
    return Cell(plain(round(value, 2)), value)
