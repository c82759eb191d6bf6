"""Exporting a result: to Excel, with a summary and a sheet for each table and chart, and its layers to a GIS."""

from collections.abc import Sequence
from pathlib import Path

from slopedesk import __version__
from slopedesk.desk.desk import PathLike
from slopedesk.desk.study_running import Appraisal
from slopedesk.display.blocks import Block, Cell, Figures, Film, Heading, MapFigure, Note, Table
from slopedesk.display.charts import Axis, Bars, Chart, Numbers, Series, Spans
from slopedesk.display.language import say, speaking, tr
from slopedesk.display.slope import slope_title
from slopedesk.files.output import replacing
from slopedesk.files.shown_numbers import as_shown
from slopedesk.files.styled_workbooks import Styled, Worksheet, styled_workbook_bytes
from slopedesk.messages import UserError, msg
from slopedesk.model.map_layers import GridLayer

GEOTIFF_SUFFIXES, GEOPACKAGE_SUFFIX = (".tiff", ".tif"), ".gpkg"

Rows = list[list[Styled]]


def is_workbook(path: PathLike) -> bool:
    return Path(path).suffix.lower() == ".xlsx"


def is_map_file(path: PathLike) -> bool:
    return Path(path).suffix.lower() in (*GEOTIFF_SUFFIXES, GEOPACKAGE_SUFFIX)


def export_layers(appraisal: Appraisal, path: PathLike) -> list[str]:
    """Write the result's grids as a GeoTIFF, or all its layers as a GeoPackage. Returns their names."""
    from slopedesk.files.gis.study_layers import write_geopackage, write_geotiff

    if not is_map_file(path):
        raise UserError(msg("{path}: a map file's name must end in .tif or .gpkg.", path=path))
    layers = appraisal.study.layers(appraisal.inputs, appraisal.result) if appraisal.study.layers else ()
    if not layers:
        raise UserError(msg("This study has no map layers. Write it to a .pdf or an .xlsx."))
    grids = [layer for layer in layers if isinstance(layer, GridLayer)]
    synthetic = appraisal.is_synthetic or any(layer.grid.synthetic for layer in grids)
    if Path(path).suffix.lower() == GEOPACKAGE_SUFFIX:
        write_geopackage(Path(path), layers, synthetic=synthetic)
        return [layer.name for layer in layers]
    if not grids:
        raise UserError(msg("This study has shapes but no grid. Write it to a .gpkg."))
    write_geotiff(Path(path), grids, synthetic=synthetic)
    return [layer.name for layer in grids]


def study_title(appraisal: Appraisal) -> str:
    """A slope can have several studies of one kind, unless the kind rests on a form."""
    if appraisal.slope is None:
        return appraisal.name or say(appraisal.study.title)
    slope = slope_title(appraisal.slope)
    is_named = appraisal.name and not appraisal.study.on_form
    return tr("{place}: {problem}", place=slope, problem=appraisal.name) if is_named else slope


def study_blocks(appraisal: Appraisal) -> list[Block]:
    """The result as it is handed over, with the source of its method."""
    return [*appraisal.blocks(), Note(tr("Method: {source}", source=appraisal.study.source))]


def export_study(appraisal: Appraisal, path: PathLike, language: str | None = None) -> int:
    """Write a study's result as a workbook. Returns the number of sheets."""
    with speaking(language):
        title = " ".join(dict.fromkeys([study_title(appraisal), say(appraisal.study.title)]))
        return export_blocks(title, study_blocks(appraisal), path, synthetic=appraisal.is_synthetic)


def export_blocks(title: str, blocks: Sequence[Block], path: PathLike, *, synthetic: bool = False) -> int:
    """Returns the number of sheets. A file already at `path` stays as it is unless all goes well."""
    if not is_workbook(path):
        raise UserError(msg("{path}: a workbook's name must end in .xlsx.", path=path))
    mark = [[Styled(tr("SYNTHETIC DATA"), style="strong")]] if synthetic else []
    summary: Rows = [[Styled(title, style="title")], *mark, []]
    sheets: list[Worksheet] = []
    heading = ""

    def add_sheet(name: str, rows: Rows, *, sorts: bool) -> None:
        above: Rows = [[Styled(name, style="title")], *mark, []]  # the blank row keeps Excel's sort to the table
        sheets.append(Worksheet(name, [*above, *rows], header_row=len(above) + 1, has_filter=sorts))
        summary.append([Styled(tr("See the sheet: {name}", name=name), style="note", link=len(sheets))])

    for block in blocks:
        match block:
            case Heading(heading):
                summary += [[], [Styled(heading, style="title")]]
            case Note(text, warning):
                summary.append([Styled(f"※ {text}" if warning else text, style="note")])
            case Figures(items):
                summary += [[Styled(each.label), _figure(each.value), Styled(each.detail)] for each in items]
            case Table() if not block.has_header:
                summary += _body(block)
            case Table() if block.rows:
                header = [Styled(column.title, style="header") for column in block.columns]
                add_sheet(heading or block.columns[0].title or title, [header, *_body(block)], sorts=not block.is_tree)
            case Chart():
                add_sheet(block.title, _points(block), sorts=False)
            case MapFigure(name) | Film(name):
                summary.append([Styled(tr("In the printed report: {name}", name=name), style="note")])
    summary += [[], [Styled(f"SlopeDesk {__version__}", style="note")]]
    data = styled_workbook_bytes(Path(path), [Worksheet(tr("Summary"), summary), *sheets])
    with replacing(Path(path)) as temporary:
        temporary.write_bytes(data)
    return 1 + len(sheets)


def _figure(text: str) -> Styled:
    return Styled(*as_shown(text, None), style="strong")


def _body(table: Table) -> Rows:
    def styled(cell: Cell, is_numeric: bool) -> Styled:
        shown = as_shown(cell.text, cell.value) if is_numeric or cell.value is not None else (cell.text, "")
        return Styled(*shown, style="strong" if cell.tone == "strong" else "plain")

    return [
        [styled(cell, column.numeric) for cell, column in zip(row, table.columns, strict=True)] for row in table.rows
    ]


def _points(chart: Chart) -> Rows:
    """What a chart draws, a row a point, for a chart of the user's own."""
    rows = [[Styled(title, style="header") for title in (tr("Series"), chart.x.title, chart.y.title)]]
    for number, series in enumerate(chart.series, 1):
        label = series.label or getattr(series, "tag", "") or str(number)
        rows += [[Styled(label), Styled(x), Styled(y)] for x, y in _pairs(chart, series)]
    return rows


def _pairs(chart: Chart, series: Series) -> list[tuple[str | float, str | float]]:
    """A bar stands at a place on its axis, which may have a name."""
    match series:
        case Bars():
            return list(zip(_named(chart.x, series.x), map(float, series.heights), strict=True))
        case Spans():
            return list(zip(map(float, series.ends), _named(chart.y, series.y), strict=True))
    return list(zip(map(float, series.x), map(float, series.y), strict=True))


def _named(axis: Axis, places: Numbers) -> list[str | float]:
    names = dict(axis.ticks)
    return [names.get(place) or names.get(round(place), float(place)) for place in places]
