"""How an `ahp-weights` result is shown, and the karte that it offers."""

from dataclasses import replace
from itertools import combinations, pairwise

from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, number_cell
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import NONE, beside_limit, fixed, percent, plain
from slopedesk.engine.ahp import CONSISTENCY_LIMIT
from slopedesk.messages import UserError, Words, msg
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem
from slopedesk.studies.ahp_weights.inputs import AhpWeights
from slopedesk.studies.ahp_weights.judgments import judgment_text, pair_name
from slopedesk.studies.ahp_weights.preview import Preview
from slopedesk.studies.ahp_weights.run import GroupWeights, KarteWeights, Weights
from slopedesk.studies.result_parts import numeric_columns
from slopedesk.studies.study import FormOffer

_OVERTAKEN = msg("The karte's items have changed since this study began. Start a new study from its newest version.")


def show(inputs: AhpWeights, result: GroupWeights | KarteWeights) -> list[Block]:
    return _karte(result) if isinstance(result, KarteWeights) else _list(result)


def offer(inputs: AhpWeights, result: GroupWeights | KarteWeights) -> FormOffer:
    if not isinstance(result, KarteWeights):
        raise UserError(msg("A list of items makes no form. Start a study from a karte to give it new points."))
    if result.new is None or result.preview is None:
        raise UserError(_OVERTAKEN)
    if result.unfinished:
        titles = [title for title, _ in result.unfinished]
        raise UserError(msg("Finish or clear these comparisons first: {titles}.", titles=titles))
    if not result.comparisons:
        raise UserError(msg("Judge at least one comparison first."))
    effect = tr(
        "Saving makes a new version of {form}, which new ratings will use. Ratings already made keep their version and "
        "their scores, so no slope changes class until it is rated again.",
        form=result.new.title,
    )
    warnings = [*(note for each in result.comparisons for note in _inconsistency(each, named=True)), *_order(result)]
    return FormOffer(result.new, [Note(effect), *warnings, *_preview(result.preview, result.new), *_points(result)])


def _list(result: GroupWeights) -> list[Block]:
    verdict = tr("inconsistent: above 0.1") if _is_inconsistent(result) else tr("consistent: 0.1 or less")
    top = max(range(len(result.weights)), key=result.weights.__getitem__)
    figures = [
        Figure(tr("Greatest weight"), percent(result.weights[top], 1), say(result.of.names[top])),
        Figure(tr("Consistency ratio CR"), _ratio(result.consistency_ratio).text, verdict),
        Figure(tr("Judges"), str(len(result.judges)), f"λ = {fixed(result.lambda_max, 3)}"),
    ]
    return [
        Figures(figures),
        *_unfinished(result.of.title, result.unfinished),
        *_inconsistency(result, named=False),
        Heading(tr("Weights")),
        _weights(result),
        *_revisions(result, always=True),
        *_judgments([result]),
        _method(),
    ]


def _karte(result: KarteWeights) -> list[Block]:
    done, preview = len(result.comparisons), result.preview
    ratios = [each.consistency_ratio for each in result.comparisons]
    blocks: list[Block] = [
        Figures(
            [
                Figure(tr("Comparisons judged"), f"{done} / {done + len(result.unjudged)}", say(result.old.title)),
                Figure(tr("Highest CR of the group"), _ratio(max(ratios)).text if ratios else NONE),
                Figure(
                    tr("Would change class"),
                    str(len(preview.changing_class)) if preview and preview.slopes else NONE,
                    tr("of {count} rated {count:slope|slopes}", count=len(preview.slopes)) if preview else "",
                ),
            ]
        ),
        *([] if result.new else [Note(say(_OVERTAKEN), warning=True)]),
        *(note for title, names in result.unfinished for note in _unfinished(title, names)),
        *(note for each in result.comparisons for note in _inconsistency(each, named=True)),
        *_order(result),
    ]
    if result.unjudged:
        text = tr(
            "A comparison that nobody has judged keeps the weights of version {number}.", number=result.old.version
        )
        blocks.append(Note(text))
    for each in result.comparisons:
        blocks += [Heading(say(each.of.title)), _weights(each), *_revisions(each, always=False)]
    if preview and result.new:
        blocks += _preview(preview, result.new)
    return [*blocks, *_points(result), *_judgments(result.comparisons), _method()]


def _method() -> Note:
    return Note(
        tr(
            "Weights are the principal eigenvector, and the group's matrix is the geometric mean of its judges'. "
            "CR = (λ − n) / (n − 1) / RI."
        )
    )


def _is_inconsistent(weights: Weights) -> bool:
    return weights.consistency_ratio > CONSISTENCY_LIMIT


def _ratio(value: float) -> Cell:
    return Cell(beside_limit(value, 3, CONSISTENCY_LIMIT), value, "warning" if value > CONSISTENCY_LIMIT else "plain")


def _judgment(value: float) -> Cell:
    """It is copied as a number, because Excel would take 1/3 for a date."""
    return Cell(judgment_text(value), float(value))


def _unfinished(title: Words, judges: list[str]) -> list[Note]:
    text = tr("{title}: left out until every pair is judged: {judges}.", title=title, judges=judges)
    return [Note(text, warning=True)] if judges else []


def _inconsistency(result: GroupWeights, *, named: bool) -> list[Note]:
    who = [judge.name for judge in result.judges if _is_inconsistent(judge)]
    text = tr("The judgments of {judges} are inconsistent (CR above 0.1), but they count in the weights.", judges=who)
    return [Note(f"{say(result.of.title)}: {text}" if named else text, warning=True)] if who else []


def _weights(result: GroupWeights) -> Table:
    several = len(result.judges) > 1
    columns: list[Weights] = [result, *(result.judges if several else [])]
    titles = [tr("All judges"), *(judge.name for judge in result.judges)] if several else [result.judges[0].name]
    rows = [
        [
            Cell(say(name)),
            *(
                Cell(fixed(each.weights[place], 3), each.weights[place], "strong" if each is result else "plain")
                for each in columns
            ),
        ]
        for place, name in enumerate(result.of.names)
    ]
    rows.append([Cell("λ", tone="muted"), *(number_cell(each.lambda_max, 3) for each in columns)])
    rows.append([Cell("CR", tone="muted"), *(_ratio(each.consistency_ratio) for each in columns)])
    return Table([Column(tr("Item")), *numeric_columns(*titles)], rows)


def _revisions(result: GroupWeights, *, always: bool) -> list[Block]:
    names = result.of.names
    rows = [
        [
            Cell(judge.name),
            Cell(say(pair_name(names[each.row], names[each.column]))),
            _judgment(each.given),
            replace(_judgment(each.fitting), tone="strong"),
            _ratio(each.consistency_ratio),
        ]
        for judge in sorted(result.judges, key=lambda judge: -judge.consistency_ratio)
        if always or _is_inconsistent(judge)
        for each in judge.revisions
    ]
    numbers = [tr("Given"), tr("Would fit"), tr("CR then")]
    columns = [Column(tr("Judge")), Column(tr("Pair")), *numeric_columns(*numbers)]
    title = tr("The judgments that hurt consistency most")
    advice = Note(tr("Each row changes one judgment alone. Think it over; do not just copy the value."))
    return [Heading(title) if always else Note(title), Table(columns, rows), advice] if rows else []


def _judgments(results: list[GroupWeights]) -> list[Block]:
    """Every judgment that counted, so that a report can be checked without the register."""
    judges = list(dict.fromkeys(judge.name for result in results for judge in result.judges))
    rows = []
    for result in results:
        names, matrices = result.of.names, {judge.name: judge.matrix for judge in result.judges}
        for pair in combinations(range(len(names)), 2):
            given = (_judgment(matrices[judge][pair]) if judge in matrices else Cell(NONE) for judge in judges)
            rows.append([Cell(say(pair_name(*(names[place] for place in pair)))), *given])
    columns = [Column(tr("Pair")), *numeric_columns(*judges)]
    return [Heading(tr("Judgments")), Table(columns, rows)] if rows else []


def _order(result: KarteWeights) -> list[Note]:
    def falls(points: list[float]) -> bool:
        return all(left >= right for left, right in pairwise(points))

    broken = [
        item.label
        for item in result.old.scored
        if isinstance(item, CategoryItem) and item.type == "scale"
        if falls([category.points for category in item.categories]) and not falls(result.points[item.id])
    ]
    text = tr("The points no longer fall from left to right in: {items}.", items=broken)
    return [Note(text, warning=True)] if broken else []


def _points(result: KarteWeights) -> list[Block]:
    decimals, rows = max(1, result.old.decimals), []
    for item in result.old.scored:
        assert isinstance(item, CategoryItem)
        for place, (category, new) in enumerate(zip(item.categories, result.points[item.id], strict=True)):
            was = Cell(fixed(category.points, decimals) + "†" * category.provisional, category.points)
            now = Cell(fixed(new, decimals), new, "plain" if new == category.points else "strong")
            rows.append([Cell("" if place else say(item.label)), Cell(say(category.label)), was, now])
    titles = [tr("Version {number}", number=result.old.version), tr("New points")]
    columns = [Column(tr("Item")), Column(tr("Category")), *numeric_columns(*titles)]
    notes = [
        tr(
            "Points are the product of the weights down the hierarchy, scaled so that the top categories add to 100. "
            "An item's weight is shared among its categories. A category that was worth 0 stays 0."
        )
    ]
    if any(row[2].text.endswith("†") for row in rows):
        notes.append(tr("† Provisional. The new points are too, until that item's categories are judged."))
    return [Heading(tr("The karte's points")), Table(columns, rows), *map(Note, notes)]


def _preview(preview: Preview, form: Form) -> list[Block]:
    blocks: list[Block] = [Heading(tr("If the present marks were scored on the new points"))]
    if not preview.slopes:
        blocks.append(Note(tr("There is no rated slope to try them on.")))
    elif form.high_hazard is None:
        blocks.append(Note(tr("This karte has no limit of high hazard, so it has no classes.")))
    else:
        rises = sum(slope.is_high for slope in preview.changing_class)
        text = tr(
            "Of {count} {count:slope|slopes}, {rises} would enter high hazard and {falls} would leave it. "
            "The limit stays at {limit}, which was set for the old points.",
            count=len(preview.slopes),
            rises=rises,
            falls=len(preview.changing_class) - rises,
            limit=plain(form.high_hazard),
        )
        blocks += [Note(text), *([_changing(preview, form)] if preview.changing_class else [])]
    if preview.left_out:
        text = tr(
            "Not tried: {count} {count:slope|slopes} whose marks are hidden, in conflict or on other items.",
            count=preview.left_out,
        )
        blocks.append(Note(text, warning=True))
    return blocks


def _changing(preview: Preview, form: Form) -> Table:
    rows = [
        [
            Cell(slope.code),
            *(
                Cell(beside_limit(each, form.decimals, form.high_hazard), each)
                for each in (slope.score, slope.new_score)
            ),
            Cell(tr("enters high hazard"), tone="warning") if slope.is_high else Cell(tr("leaves high hazard")),
        ]
        for slope in preview.changing_class
    ]
    scores = [Column(tr("Score now"), numeric=True), Column(tr("On the new points"), numeric=True)]
    return Table([Column(tr("Slope")), *scores, Column(tr("Change of class"))], rows)
