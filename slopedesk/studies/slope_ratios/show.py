"""The result of `slope-ratios` as blocks, and the form that it offers."""

from collections.abc import Mapping

from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, number_cell
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import NONE, fixed, plain, significant
from slopedesk.messages import Message, UserError, Words, msg
from slopedesk.model.items import CategoryItem
from slopedesk.studies.result_parts import numeric_columns, warning_notes
from slopedesk.studies.slope_ratios.inputs import SlopeRatios
from slopedesk.studies.slope_ratios.run import CategoryRatio, Omission, Ratios
from slopedesk.studies.study import FormOffer

_OMISSIONS: Mapping[Omission, Message] = {
    "hidden": msg("Hidden until you have rated it"),
    "unrated": msg("Unfinished or in conflict"),
    "other-items": msg("Rated on a version with other items"),
    "unknown": msg("Known neither as failed nor as sound"),
}
_BASES: Mapping[str, Words] = {"counted": "", "adjusted": msg("Adjusted"), "kept": msg("Kept as it was")}
_MOST_PREVIEWED = 200


def show(inputs: SlopeRatios, result: Ratios) -> list[Block]:
    figures = [
        Figure(tr("Failed slopes"), fixed(result.failed, 0)),
        Figure(tr("Sound slopes"), fixed(result.sound, 0)),
        Figure(
            tr("Ratios that clearly differ from 1"),
            f"{sum(map(_is_clear, result.categories))} / {len(result.categories)}",
            tr("by the 95% interval"),
        ),
    ]
    return [Figures(figures), *_details(result)]


def offer(inputs: SlopeRatios, result: Ratios) -> FormOffer:
    if "hidden" in result.left_out:
        raise UserError(msg("Blind rating hides some slopes from you. Rate them before saving the form."))
    effect = tr(
        "Saving makes a new version of {form}, which new ratings will use. Ratings already made keep their scores. "
        "A road network can score all their marks on the newest version.",
        form=result.new.title,
    )
    return FormOffer(result.new, [Note(effect), *_details(result)])


def _details(result: Ratios) -> list[Block]:
    titles = tr("Failed\nslopes"), tr("Sound\nslopes"), tr("Before"), tr("New\nratio"), tr("95%\ninterval")
    columns = [Column(tr("Item")), Column(tr("Category")), *numeric_columns(*titles)]
    table = Table([*columns, Column(tr("Note"))], [_row(result, each) for each in result.categories])
    return [*warning_notes(_cautions(result)), Heading(tr("Ratios")), table.without_empty_columns(), *_preview(result)]


def _cautions(result: Ratios) -> list[str]:
    bases = [each.basis for each in result.categories]
    counted = {each.item for each in result.categories}
    found = [tr("The slopes or counts behind these ratios are synthetic.")] * result.synthetic
    if count := bases.count("adjusted"):
        found.append(
            tr(
                "Categories with no failed slope, or no sound one: {count}. Their ratio would be 0 or infinite, so one "
                "slope is added to each, divided as all the slopes are. They are "
                "“Adjusted” here, and provisional on the form.",
                count=count,
            )
        )
    if count := bases.count("kept"):
        found.append(
            tr("Categories with no slope at all: {count}. They keep their ratio, marked provisional.", count=count)
        )
    if others := [item.label for item in result.new.scored if item.id not in counted]:
        found.append(tr("These items were not counted, and keep their ratios: {items}.", items=others))
    if result.left_out:
        reasons = [tr("{label} ({detail})", label=_OMISSIONS[key], detail=n) for key, n in result.left_out.items()]
        found.append(tr("Slopes left out: {reasons}.", reasons=listed(reasons)))
    return found


def _row(result: Ratios, each: CategoryRatio) -> list[Cell]:
    item = result.new.by_id[each.item]
    category = item.categories[each.position - 1].label if isinstance(item, CategoryItem) else ""
    return [
        Cell(say(item.label)),
        Cell(say(category)),
        *(Cell(plain(round(count, 2)), count) for count in (each.failed, each.sound)),
        Cell(plain(each.before), each.before, "muted"),
        Cell(plain(each.ratio), each.ratio, "strong" if _is_clear(each) else "plain"),
        Cell(" – ".join(significant(end, 2) for end in each.interval) if each.interval else NONE),
        Cell(say(_BASES[each.basis]), tone="warning"),
    ]


def _preview(result: Ratios) -> list[Block]:
    if not result.preview:
        return []
    slopes = sorted(result.preview, key=lambda each: -each.new_score)[:_MOST_PREVIEWED]
    decimals = result.new.decimals
    rows = [
        [Cell(each.code), number_cell(each.score, decimals), number_cell(each.new_score, decimals)] for each in slopes
    ]
    columns = [Column(tr("Slope")), Column(tr("Before"), numeric=True), Column(tr("After"), numeric=True)]
    notes = [tr("Ratios fit the slopes that they came from better than others.")]
    if len(slopes) < len(result.preview):
        notes.insert(0, tr("The highest {shown:,} of {count:,}.", shown=len(slopes), count=len(result.preview)))
    return [Heading(tr("Scores on the new ratios")), Table(columns, rows), *map(Note, notes)]


def _is_clear(each: CategoryRatio) -> bool:
    return each.basis == "counted" and each.interval is not None and not each.interval[0] <= 1 <= each.interval[1]
