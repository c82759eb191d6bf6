"""Writes ratings on one form, a row each."""

from collections.abc import Sequence
from pathlib import Path

from slopedesk.files.headers import computed_header, in_language
from slopedesk.files.ratings.answers import answer_cell, item_headed, item_header
from slopedesk.files.ratings.columns import FIELDS, SHEET_NAME, field_headed
from slopedesk.files.ratings.versions import version_cell
from slopedesk.files.sheets import Cell
from slopedesk.files.tables import write_table
from slopedesk.messages import Label
from slopedesk.model.form import Form
from slopedesk.model.items import Item
from slopedesk.model.rating import Rating

_BASIS, _PROVISIONAL = Label("Score rests on", "点数の根拠"), Label("provisional points", "暫定配点")


def write_ratings(path: Path, ratings: Sequence[Rating], language: str) -> None:
    """Write ratings of one form, on any of its versions, so that `read_ratings` gives them back."""
    versions = sorted({one.form.digest: one.form for one in ratings}.values(), key=lambda form: -form.version)
    if len({form.id for form in versions}) > 1:
        raise ValueError("a table holds the ratings of one form")
    items: dict[str, Item] = {}
    for form in versions:
        items |= {name: item for name, item in form.by_id.items() if name not in items}
    has_provisional = any(one.is_provisional for one in ratings)
    header = [
        *(in_language(label, language) for label in FIELDS.values()),
        *(readable_header(item, versions, language) for item in items.values()),
        *([computed_header(in_language(_BASIS, language), language)] if has_provisional else []),
    ]
    rows = (
        [
            *_field_cells(one, versions),
            *(answer_cell(one.answers.get(name), one.form.by_id.get(name), language) for name in items),
            *([in_language(_PROVISIONAL, language) if one.is_provisional else None] if has_provisional else []),
        ]
        for one in ratings
    )
    write_table(path, header, rows, in_language(SHEET_NAME, language))


def readable_header(item: Item, versions: Sequence[Form], language: str) -> str:
    """The item's label if it leads back to the item on every version, else its id."""
    header = item_header(item, language)
    leads_back = all(
        item_headed(header, form) is form.by_id.get(item.id) and not field_headed(header, form) for form in versions
    )
    return header if leads_back else item.id


def _field_cells(one: Rating, versions: Sequence[Form]) -> list[Cell]:
    shown: dict[str, Cell] = {"form": one.form.id, "version": version_cell(one.form, versions)}
    return [shown[field] if field in shown else getattr(one, field) for field in FIELDS]
