"""A karte in words and figures, the same on screen and on paper."""

from collections.abc import Sequence

from slopedesk.display import look
from slopedesk.display.blocks import Cell, Column, Figure, Figures, Note, Table, number_cell
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import NONE, beside_limit, fixed, plain
from slopedesk.model.form import Form
from slopedesk.model.items import Answer, Category, CategoryItem, NumberItem, ScoredItem, TicksItem, UnscoredItem
from slopedesk.model.karte import DiscussionLimits, Karte
from slopedesk.model.rating import Rating

PROVISIONAL_MARK = "†"
RATERS_WANTED = 3


def score_text(form: Form, score: float | None, *, provisional: bool = False) -> str:
    """The mark comes first, so that the digits of a column line up."""
    mark = PROVISIONAL_MARK if provisional and score is not None else ""
    return mark + beside_limit(score, form.decimals, form.high_hazard)


def rating_score_text(rating: Rating) -> str:
    return score_text(rating.form, rating.score, provisional=rating.is_provisional)


def mean_text(karte: Karte) -> str:
    return score_text(karte.form, karte.mean, provisional=any(rating.is_provisional for rating in karte.counted))


def score_cell(karte: Karte) -> Cell:
    """The consensus if there is one, and otherwise the mean."""
    if karte.hidden:
        return Cell(tr("hidden"), tone="muted")
    text = score_text(karte.form, karte.score, provisional=karte.is_provisional)
    return Cell(tr("High {score}", score=text), karte.score, "strong") if karte.is_high else Cell(text, karte.score)


def agreement_cell(karte: Karte) -> Cell:
    text = beside_limit(karte.agreement, 2, karte.limits.min_agreement)
    return Cell(text, karte.agreement, "warning" if karte.is_due else "plain")


def range_cell(karte: Karte) -> Cell:
    return Cell(beside_limit(karte.score_range, karte.form.decimals, karte.limits.max_range), karte.score_range)


def points_mark(item: ScoredItem, ratings: Sequence[Rating]) -> str:
    """What goes before an item's points, if any of these ratings marks a provisional category of it."""
    if not isinstance(item, CategoryItem):
        return ""
    marked = (category for rating in ratings for category in item.marked(rating.marks[item.id]))
    return PROVISIONAL_MARK if any(category.provisional for category in marked) else ""


def category_points(form: Form, category: Category) -> str:
    return fixed(category.points, form.decimals) + (PROVISIONAL_MARK if category.provisional else "")


def provisional_note() -> str:
    return tr("† Provisional points, not verified against the original paper, or a score that rests on them.")


def has_provisional(form: Form) -> bool:
    return any(
        category.provisional for item in form.scored if isinstance(item, CategoryItem) for category in item.categories
    )


def answer_text(item: ScoredItem | UnscoredItem, answer: Answer | None) -> str:
    if isinstance(item, TicksItem) and isinstance(answer, tuple):
        return listed([item.options[position - 1] for position in answer])
    if isinstance(item, NumberItem) and isinstance(answer, float):
        return f"{plain(answer)} {item.unit}".strip()
    if isinstance(item, CategoryItem) and isinstance(answer, float):
        first, *second = item.marked(answer)
        return tr("between {one} and {other}", one=first.label, other=second[0].label) if second else say(first.label)
    return NONE if answer is None else str(answer)


def values_text(karte: Karte, item: ScoredItem, places: Sequence[int]) -> str:
    """The numbers that these raters gave for an item, each after its rater's name."""
    ratings = (karte.ratings[place] for place in places)
    return "　　".join(f"{rating.rater}: {answer_text(item, rating.marks.get(item.id))}" for rating in ratings)


def karte_figures(karte: Karte) -> Figures:
    form, ranked = karte.form, sorted(karte.counted, key=lambda rating: rating.score or 0)
    count = tr("{count} {count:rater|raters}", count=len(ranked))
    spread = f"{rating_score_text(ranked[0])} – {rating_score_text(ranked[-1])}" if len(ranked) > 1 else ""
    verdict = tr("due for discussion") if karte.is_due else tr("needs two raters") if len(ranked) < 2 else ""
    title = tr("{score}, mean", score=form.score_label)
    if karte.consensus or karte.consensus_disputed:
        title, count = (
            tr("{score}, consensus", score=form.score_label),
            tr("mean {mean}", mean=mean_text(karte)),
        )
    if karte.before:
        verdict = listed(filter(None, [tr("was {value}", value=agreement_cell(karte.rounds[0]).text), verdict]))
    figures = [
        Figure(title, score_cell(karte).text, count),
        Figure(tr("Range"), range_cell(karte).text, spread),
        Figure(tr("Agreement C"), agreement_cell(karte).text, verdict),
    ]
    if form.intuition:
        figures.append(Figure(tr("Intuition, mean"), fixed(karte.mean_intuition, 0)))
    return Figures(figures)


def karte_notes(karte: Karte) -> list[Note]:
    """Everything that a reader must know before trusting the karte's figures."""
    notes = []
    if karte.disputed:
        notes.append(tr("Left out until a conflict is settled: the rating by {raters}.", raters=karte.disputed))
    if karte.consensus_disputed:
        notes.append(tr("The consensus has a conflict, so there is no score until it is settled."))
    if unfinished := [rating.rater for rating in karte.ratings if rating.score is None]:
        notes.append(tr("Left out because items are unanswered: the rating by {raters}.", raters=unfinished))
    if len({rating.form.digest for rating in karte.counted}) > 1:
        versions = [
            tr(
                "{label} ({detail})",
                label=tr("version {number}", number=form.version),
                detail=[karte.ratings[place].rater for place in places],
            )
            for form, places in sheets_by_version(karte)
        ]
        notes.append(tr("The scores come from different versions of the form: {versions}.", versions=versions))
    if not karte.is_comparable:
        notes.append(tr("Those versions have different items, so there is no C."))
    if karte.form.intuition and 0 < len(karte.counted) < RATERS_WANTED:
        notes.append(tr("Fewer than three people have rated this karte."))
    for rating in karte.ratings:
        cautions = *rating.form.cautions(rating.answers), rating.form.doubt(rating.score)
        notes += [f"{rating.rater}: {say(caution)}" for caution in cautions if caution]
    return [Note(text, warning=True) for text in notes]


def differences_note(karte: Karte) -> list[Note]:
    if not karte.item_agreement:
        return []
    if not karte.differing:
        return [Note(tr("The raters agree on every item."))]
    return [Note(tr("The raters differ on, by points apart: {items}.", items=[item.label for item in karte.differing]))]


def sheets_by_version(karte: Karte) -> list[tuple[Form, list[int]]]:
    """Each version of the form in use, with the places of the ratings made on it: a rating is shown with its own."""
    versions = {rating.form.digest: rating.form for rating in karte.ratings}
    return [
        (form, [place for place, rating in enumerate(karte.ratings) if rating.form.digest == digest])
        for digest, form in versions.items()
    ]


def limits_text(form: Form, limits: DiscussionLimits) -> str:
    rule = tr(
        "A karte is due for discussion when C is below {agreement} or its scores span more than {span}.",
        agreement=plain(limits.min_agreement),
        span=plain(limits.max_range),
    )
    return f"{rule} {span_caution(form, limits)}".rstrip()


def span_caution(form: Form, limits: DiscussionLimits) -> str:
    if form.rain_index is None or limits.max_range != DiscussionLimits().max_range:
        return ""
    return tr(
        "The default span of {span} is for scores out of 100, and is not meant for L. Set one that suits your slopes.",
        span=plain(limits.max_range),
    )


def marks_table(karte: Karte) -> Table:
    """Each rater's marks side by side, in words."""
    columns = [Column(tr("Item")), *(Column(rating.rater) for rating in karte.ratings), Column("C", numeric=True)]
    rows = [
        [
            Cell(say(item.label)),
            *(Cell(answer_text(each.form.by_id.get(item.id, item), each.marks.get(item.id))) for each in karte.ratings),
            number_cell(karte.item_agreement.get(item.id), 2),
        ]
        for item in karte.form.scored
    ]
    return Table(columns, rows)


def rater_lines(karte: Karte) -> list[str]:
    """Each rater's name, score and intuition."""
    lines = []
    for rating in karte.ratings:
        intuition = tr(" (intuition {score})", score=plain(rating.intuition)) if rating.intuition is not None else ""
        lines.append(f"{rating.rater} {rating_score_text(rating)}{intuition}")
    return lines


def raters_note(karte: Karte) -> list[Note]:
    """The same in one sentence, each after the tag that stands for them on the sheet, unless that is their name."""
    names = [rating.rater for rating in karte.ratings]
    tagged = zip(names, look.rater_tags(names), rater_lines(karte), strict=True)
    lines = [line if name == tag else f"[{tag}] {line}" for name, tag, line in tagged]
    return [Note(tr("Raters: {raters}", raters=lines))] if lines else []


def form_notes(form: Form) -> list[Note]:
    """What the form says about itself, and where it comes from."""
    texts = [*([provisional_note()] if has_provisional(form) else []), *map(say, form.notes)]
    source = (
        tr("Form version {version}, after {source}.", version=form.version, source=form.source) if form.source else ""
    )
    return [Note(text) for text in [*texts, source] if text]


def unscored_answers(karte: Karte) -> Sequence[tuple[str, str]]:
    """The unscored fields that anyone filled in, as (label and raters, text). Equal answers stand once."""
    given: dict[str, dict[tuple[str, str], list[str]]] = {item.id: {} for item in karte.form.unscored}
    for rating in karte.ratings:
        for item in rating.form.unscored:
            if item.id in rating.answers:
                answer = say(item.label), answer_text(item, rating.answers[item.id])
                given.setdefault(item.id, {}).setdefault(answer, []).append(rating.rater)
    return [
        (tr("{label} ({detail})", label=label, detail=raters), text)
        for answers in given.values()
        for (label, text), raters in answers.items()
    ]
