"""Works out what a file is for, from its name and then from what it holds."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Literal

from slopedesk.desk.desk import SUFFIX
from slopedesk.files import movements, photos, profiles, slopes
from slopedesk.files.elevation import GRID_SUFFIXES
from slopedesk.files.gis.formats import RASTER_SUFFIXES, VECTOR_SUFFIXES
from slopedesk.files.header_rows import MOST_TITLE_ROWS
from slopedesk.files.rain import columns as rain
from slopedesk.files.ratings.columns import forms_fitting, wanted_for
from slopedesk.files.sheets import Sheet
from slopedesk.files.tables import read_sheets
from slopedesk.files.toml_files import read_toml
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.form import Form

Use = Literal[
    "open", "merge", "slopes", "ratings", "rain", "movements", "profiles", "shapes", "background", "photos", "form",
    "study",
]  # fmt: skip

TABLE_SUFFIXES = ".csv", ".tsv", ".txt", ".xlsx"
TABLE_USES: tuple[Use, ...] = "slopes", "ratings", "rain", "movements", "profiles"
SHAPEFILE_PARTS = ".dbf", ".shx", ".prj", ".cpg"

_OTHER_WORKBOOKS = ".xls", ".xlsm", ".xlsb", ".ods"


def possible_uses(path: Path) -> tuple[Use, ...]:
    """By its name alone, so it is quick. There are none for a file that a register does not take."""
    if path.is_dir():
        return ("photos",)
    by_suffixes: list[tuple[Sequence[str], tuple[Use, ...]]] = [
        ([SUFFIX], ("merge", "open")),
        (TABLE_SUFFIXES, TABLE_USES),
        (VECTOR_SUFFIXES, ("shapes",)),
        (photos.SUFFIXES, ("photos",)),
        (RASTER_SUFFIXES, ("background",)),
        ([".toml"], ("study", "form")),
    ]
    return tuple(use for suffixes, uses in by_suffixes if path.suffix.lower() in suffixes for use in uses)


def advice_for_unusable(path: Path) -> Message:
    suffix = path.suffix.lower()
    if suffix in _OTHER_WORKBOOKS:
        return msg("Save the workbook as .xlsx first.")
    if suffix in SHAPEFILE_PARTS:
        return msg("Of a Shapefile, drop the .shp file.")
    if suffix in (*GRID_SUFFIXES, ".zip"):
        return msg("Elevation files go on the field for them in a study.")
    return msg("It takes tables (CSV or .xlsx), photos, map files, forms, studies and other registers.")


def likeliest_use(path: Path, forms: Iterable[Form]) -> Use:
    """A guess for the user to confirm. A file that cannot be read gets its first use, whose reader then says why."""
    uses = possible_uses(path)
    try:
        if uses == TABLE_USES:
            return _use_of_table(read_sheets(path), list(forms))
        if "form" in uses and "kind" not in read_toml(path):
            return "form"
    except UserError:
        pass
    return "background" if "background" in uses and _is_georeferenced(path) else uses[0]


def _use_of_table(sheets: Sequence[Sheet], forms: Sequence[Form]) -> Use:
    """The first row that is some reader's header decides."""
    if forms_fitting(sheets, forms):
        return "ratings"
    for sheet in sheets:
        for place, row in enumerate(sheet.rows[: MOST_TITLE_ROWS + 1]):
            has_code = slopes.WANTED.is_header(row.cells)
            if has_code and any("rater" in wanted_for(form).found_in(row.cells) for form in forms):
                return "ratings"
            if has_code and "moved" in movements.WANTED.found_in(row.cells):
                return "movements"
            if {"distance", "elevation"} <= profiles.WANTED.found_in(row.cells).keys():
                return "profiles" if not has_code or _repeats_codes(sheet, place) else "slopes"
            signs_of_rain = rain.is_header(row.cells), "rain" in rain.RAIN_FIELDS.found_in(row.cells)
            if all(signs_of_rain) if has_code else any(signs_of_rain):
                return "rain"
            if has_code and sum(map(bool, row.cells)) > 1:
                return "slopes"
    return "slopes"


def _repeats_codes(sheet: Sheet, header_at: int) -> bool:
    """A profile has many rows for a code, or gives it once. A list of slopes with x and y has one row for each."""
    header = sheet.rows[header_at].cells
    column = header.index(slopes.WANTED.found_in(header)["code"])
    codes = [row.fitted(len(header)).cells[column] for row in sheet.rows[header_at + 1 :]]
    return len(set(codes) - {""}) < len(codes)


def _is_georeferenced(path: Path) -> bool:
    from PIL import TiffImagePlugin

    geo_key_directory = 34735
    try:
        with TiffImagePlugin.TiffImageFile(path) as image:
            return geo_key_directory in image.tag_v2
    except (OSError, SyntaxError, ValueError):
        return False
