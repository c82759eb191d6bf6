"""Help on a form: each item's meaning, its categories and points, and where they come from."""

from collections.abc import Mapping
from functools import cache

from slopedesk.desk.help.topic import Topic, prose
from slopedesk.display.blocks import Block, Cell, Column, Heading, Note, Table, facts
from slopedesk.display.item_rule import rule_text
from slopedesk.display.karte import category_points, form_notes, provisional_note
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import plain
from slopedesk.files.forms import bundled_forms
from slopedesk.messages import Label, Words
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem, NumberItem, ScoredItem, TicksItem, UnscoredItem
from slopedesk.model.rating import FIELD_LABELS

INTUITION = "intuition"


def form_topic(form: Form) -> Topic:
    parts: dict[str, list[Block]] = {"": [Note(_scoring(form)), *form_notes(form)]}
    if form.intuition:
        parts[INTUITION] = [Heading(say(FIELD_LABELS[INTUITION])), Note(say(prose("forms")["common"][INTUITION]))]
    parts |= {item.id: _item_blocks(form, item) for item in form.items}
    return Topic("form", form.id, say(form.title), tr("Forms"), parts)


def meaning_of(item: ScoredItem | UnscoredItem) -> Label | None:
    """Our prose holds for an item of any version or copy that has kept a bundled item's id and name."""
    return _meanings().get((item.id, item.label))


@cache
def _meanings() -> Mapping[tuple[str, Label], Label]:
    written = prose("forms")
    return {
        (item.id, item.label): text
        for form in bundled_forms().values()
        for item in form.items
        if (text := written.get(form.id, {}).get(item.id) or written["common"].get(item.id))
    }


def _scoring(form: Form) -> str:
    if form.combine == "product":
        return tr("{score} is the product of the items' points.", score=form.score_label)
    if form.base:
        return tr("{score} is {base} plus the items' points.", score=form.score_label, base=plain(form.base))
    return tr("{score} is the sum of the items' points.", score=form.score_label)


def _item_blocks(form: Form, item: ScoredItem | UnscoredItem) -> list[Block]:
    title = f"{say(item.label)} – {say(item.group)}" if item.group else say(item.label)
    blocks: list[Block] = [Heading(title), *(Note(say(words)) for words in (item.help, meaning_of(item)) if words)]
    if isinstance(item, CategoryItem):
        blocks += _categories(form, item)
    elif isinstance(item, NumberItem):
        blocks += [facts(_rule(form, item)), *(Note(say(each.text), warning=True) for each in item.cautions)]
    else:
        blocks += [Note(listed(item.options))] if isinstance(item, TicksItem) else []
        return [*blocks, Note(tr("It earns no points."))]
    return [*blocks, *([Note(tr("Source: {source}", source=form.source))] if form.source else [])]


def _categories(form: Form, item: CategoryItem) -> list[Block]:
    rows = [
        [Cell(str(position)), Cell(say(each.label)), Cell(category_points(form, each), each.points)]
        for position, each in enumerate(item.categories, start=1)
    ]
    blocks: list[Block] = [
        Table([Column(tr("Key"), True), Column(tr("Category")), Column(tr("Points earned"), True)], rows)
    ]
    if item.type == "scale":
        blocks.append(Note(tr("A mark halfway between two categories takes the mean of their points.")))
    if any(each.provisional for each in item.categories):
        blocks.append(Note(provisional_note()))
    return blocks


def _rule(form: Form, item: NumberItem) -> list[tuple[Words, Words]]:
    allowed = f"{plain(item.minimum)} – {plain(item.maximum)} {item.unit}".strip()
    return [(tr("Allowed"), allowed), (tr("Points earned"), rule_text(form, item))]
