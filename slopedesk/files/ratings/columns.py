"""Which column of a table of ratings holds which field or item."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass

from slopedesk.files.common_headers import REMARKS, SERIAL_NUMBERS
from slopedesk.files.header_rows import MOST_TITLE_ROWS
from slopedesk.files.headers import header_keys, is_computed, name_and_unit
from slopedesk.files.problems import Problems
from slopedesk.files.ratings.answers import item_headed
from slopedesk.files.sheets import Sheet
from slopedesk.files.slopes import CODE_HEADERS
from slopedesk.files.tables import Table
from slopedesk.files.wanted import Wanted
from slopedesk.messages import Label, msg
from slopedesk.model import rating, slope
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem, Item, NumberItem, TextItem

FIELDS = {"code": slope.FIELD_LABELS["code"], **rating.FIELD_LABELS}
SHEET_NAME = Label("Ratings", "判読結果")
_OWN_HEADERS = {key: field for field, label in FIELDS.items() for key in header_keys(field, label)}
_SYNONYMS = {
    **dict.fromkeys(CODE_HEADERS, "code"),
    **dict.fromkeys(
        header_keys("interpreter", "assessor", "判読者名", "評価者", "評定者", "調査者", "点検者"), "rater"
    ),
    **dict.fromkeys(header_keys("回数", "回目", "判読回"), "round"),
    **dict.fromkeys(header_keys("intuition score", "直感", "直感点数", "直観点"), "intuition"),
    **dict.fromkeys(header_keys("total", "合計", "合計点", "得点"), "score"),
}
NOTES = "notes"


@dataclass(frozen=True)
class ItemColumns:
    """What the columns mean on one version of the form. `foreign` ones belong to other versions."""

    form: Form
    items: Mapping[int, Item]
    foreign: Sequence[int]


def field_headed(header: str, form: Form) -> str | None:
    """A field's own name comes before any item's label, and a synonym after."""
    name = name_and_unit(header)[0]
    if header.strip() in form.by_id or is_computed(header):
        return None
    if name in _OWN_HEADERS:
        return _OWN_HEADERS[name]
    field = _SYNONYMS.get(name) or ("score" if name in header_keys(form.score_label) else None)
    return field if field and not item_headed(header, form) else None


def remarks_among(headers: Sequence[str], form: Form) -> str | None:
    """The header of a column that could fill the form's notes, if none is headed as those."""
    items = [item_headed(header, form) for header in headers]
    if not isinstance(notes := form.by_id.get(NOTES), TextItem) or notes in items:
        return None
    spare = (header for header, item in zip(headers, items, strict=True) if not (item or is_computed(header)))
    return next((header for header in spare if name_and_unit(header)[0] in REMARKS), None)


def wanted_for(form: Form) -> Wanted:
    """The columns that a table of ratings on this form may have."""

    def found_in(headers: Sequence[str]) -> dict[str, str]:
        items = {item.id: header for header in headers if (item := item_headed(header, form))}
        items |= {NOTES: remarks} if (remarks := remarks_among(headers, form)) else {}
        serials_first = sorted(headers, key=lambda header: name_and_unit(header)[0] not in SERIAL_NUMBERS)
        return items | {field: header for header in serials_first if (field := field_headed(header, form))}

    fields = {field: FIELDS[field] for field in ("code", "rater", "intuition", "round")}
    return Wanted(fields | {name: item.label for name, item in form.by_id.items()}, found_in)


def forms_fitting(sheets: Sequence[Sheet], forms: Iterable[Form]) -> list[Form]:
    """Those for which a row near the top has a header for every scored item."""
    tops = [row.cells for sheet in sheets for row in sheet.rows[: MOST_TITLE_ROWS + 1]]
    headers = [cells for cells in tops if any(name_and_unit(cell)[0] in CODE_HEADERS for cell in cells)]
    return [
        form
        for form in forms
        if any({item.id for item in form.scored} <= wanted_for(form).found_in(cells).keys() for cells in headers)
    ]


def field_columns(
    table: Table, form: Form, passed_over: Container[int], problems: Problems
) -> tuple[dict[str, int], list[int]]:
    """The column of each field, and the columns that are left for items."""
    fields: dict[str, int] = {}
    others = []
    for column in table.headed_columns(problems):
        header = table.header.cells[column]
        if column in passed_over:
            continue
        if field := field_headed(header, form):
            if fields.setdefault(field, column) != column and field != "score":
                problems.add_repeated_header(column, fields[field])
        elif not is_computed(header):
            others.append(column)
    return fields, others


def item_columns(table: Table, columns: Sequence[int], form: Form, problems: Problems) -> ItemColumns:
    items = {column: item for column in columns if (item := item_headed(table.header.cells[column], form))}
    firsts: dict[str, int] = {}
    for column, item in items.items():
        if firsts.setdefault(item.id, column) != column:
            problems.add_repeated_header(column, firsts[item.id])
    for item in form.scored:
        if item.id not in firsts:
            missing = msg("There is no column for {item}. Add one, headed “{id}”.", item=item.label, id=item.id)
            problems.add_line(table.header.line, missing)
    return ItemColumns(form, items, [column for column in columns if column not in items])


def known_columns(table: Table, columns: Sequence[int], versions: Sequence[Form]) -> list[int]:
    """The columns that are an item on some version."""
    return [at for at in columns if any(item_headed(table.header.cells[at], version) for version in versions)]


def number_columns(fields: Mapping[str, int], layouts: Sequence[ItemColumns]) -> list[int]:
    scored = [
        at for layout in layouts for at, item in layout.items.items() if isinstance(item, CategoryItem | NumberItem)
    ]
    return [*scored, *([fields["intuition"]] if "intuition" in fields else [])]
