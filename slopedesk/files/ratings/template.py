"""A workbook to rate in: a row a slope, and a drop-down list for each mark."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from slopedesk.files.decimals import DecimalMark
from slopedesk.files.headers import computed_header, in_language
from slopedesk.files.output import replacing
from slopedesk.files.print_layout import lay_out_table, text_width
from slopedesk.files.ratings.answers import parse_answer
from slopedesk.files.ratings.columns import FIELDS, SHEET_NAME
from slopedesk.files.ratings.versions import version_cell
from slopedesk.files.ratings.writing import readable_header
from slopedesk.files.sheets import Cell
from slopedesk.files.workbooks import fill_cell, saved_bytes
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem, NumberItem
from slopedesk.model.slope import FIELD_LABELS, Slope

_LISTS = "lists"
_ROOM_TO_WRITE, _WIDEST_LIST = 10, 24


def write_template(
    path: Path, form: Form, versions: Sequence[Form], slopes: Sequence[tuple[Slope, int]], rater: str, language: str
) -> None:
    """Each slope comes with its open round. Rows name their form and version, so a later edit cannot shift a mark."""
    from openpyxl import Workbook

    if path.suffix.lower() != ".xlsx":
        raise UserError(msg("{path}: a template's name must end in .xlsx.", path=path))
    workbook = Workbook()
    sheet, lists = workbook.worksheets[0], workbook.create_sheet(_LISTS)
    sheet.title, lists.sheet_state = in_language(SHEET_NAME, language), "hidden"
    named = {field: in_language(label, language) for field, label in FIELDS.items()}
    blank = [None] * len(slopes)
    columns: list[tuple[str, Sequence[Cell], Any]] = [
        (named["code"], [slope.code for slope, _ in slopes], None),
        (computed_header(in_language(FIELD_LABELS["name"], language), language), [s.name for s, _ in slopes], None),
        (named["rater"], [rater] * len(slopes), None),
        *([(named["intuition"], blank, _between(0, 100))] if form.intuition else []),
    ]
    widths = {3: _ROOM_TO_WRITE}
    for place, item in enumerate(form.by_id.values(), 1):
        rule = _between(item.minimum, item.maximum) if isinstance(item, NumberItem) else None
        width = _ROOM_TO_WRITE
        if isinstance(item, CategoryItem):
            entries = [_entry(each, item, language) for each in item.positions]
            rule, width = _listed(path, lists, place, entries), max(text_width(str(each)) for each in entries)
        widths[len(columns) + 1] = min(width, _WIDEST_LIST)
        columns.append((readable_header(item, versions, language), blank, rule))
    columns += [
        (named["round"], [number for _, number in slopes], None),
        (named["form"], [form.id] * len(slopes), None),
        (named["version"], [version_cell(form, versions)] * len(slopes), None),
    ]
    for place, each in enumerate(columns, 1):
        _fill_column(path, sheet, place, *each)
    lay_out_table(sheet, widths)
    sheet.freeze_panes = "C2"
    with replacing(path) as temporary:
        temporary.write_bytes(saved_bytes(workbook))


def _entry(position: float, item: CategoryItem, language: str) -> str | float:
    """A category's label if it reads back. A half step has none."""
    label = in_language(item.marked(position)[0].label, language)
    with suppress(UserError):
        if parse_answer(label, item, DecimalMark.POINT) == position:
            return label
    return position


def _between(low: float, high: float) -> Any:
    from openpyxl.worksheet.datavalidation import DataValidation

    return DataValidation("decimal", repr(low), repr(high), showErrorMessage=True, allow_blank=True)


def _listed(path: Path, lists: Any, place: int, entries: Sequence[str | float]) -> Any:
    """The entries go on a hidden sheet, because a list within the rule holds no commas and only 255 characters."""
    from openpyxl.worksheet.datavalidation import DataValidation

    for line, entry in enumerate(entries, 1):
        fill_cell(path, lists.cell(line, place), entry)
    letter = lists.cell(1, place).column_letter
    cells = f"{_LISTS}!${letter}$1:${letter}${len(entries)}"
    return DataValidation("list", cells, showErrorMessage=True, allow_blank=True)


def _fill_column(path: Path, sheet: Any, place: int, header: str, values: Sequence[Cell], rule: Any) -> None:
    from openpyxl.styles import Alignment

    top = sheet.cell(1, place)
    fill_cell(path, top, header)
    wrapped = Alignment(wrap_text=True, vertical="top")
    for line, value in enumerate(values, 2):
        sheet.cell(line, place).alignment = wrapped
        if value:
            fill_cell(path, sheet.cell(line, place), value)
        elif not rule:
            sheet.cell(line, place).number_format = "@"
    if rule:
        rule.add(f"{top.column_letter}2:{top.column_letter}{len(values) + 1}")
        sheet.add_data_validation(rule)
