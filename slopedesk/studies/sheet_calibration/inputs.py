"""Inputs of `sheet-calibration`."""

from typing import Annotated, Literal

from pydantic import Field

from slopedesk.display.language import say
from slopedesk.messages import Words, msg
from slopedesk.studies.inputs import About, Inputs, StudyInputs
from slopedesk.studies.own_tables import Cells
from slopedesk.studies.sheet_calibration.records import RECORDS, WANTED
from slopedesk.studies.site import Site

SHEET = msg("The sheet")
_RECORDS = msg("Failure records")
ITEMS = msg("Items of the sheet")

DEGREES = {"linear": 1, "quadratic": 2, "cubic": 3}
_SCORINGS = (
    (msg("Categories"), "choice"),
    (msg("Straight line"), "linear"),
    (msg("Parabola"), "quadratic"),
    (msg("Cubic"), "cubic"),
    (msg("Bands"), "bands"),
)

Exponent = Annotated[float, Field(strict=True, gt=0, le=5)]


def _structures(site: Site) -> list[tuple[Words, str]]:
    return [
        (f"{say(form.title)} ({index.m:g}, {index.n:g})", form.id)
        for form in site.forms.values()
        if (index := form.rain_index)
    ]


class SheetItem(Inputs):
    name: Annotated[str, About(msg("Column"))]
    scoring: Annotated[
        Literal["choice", "linear", "quadratic", "cubic", "bands"],
        About(msg("Scored by"), options=lambda site: _SCORINGS),
    ] = "choice"
    levels: Annotated[list[str | float], About(msg("Categories or limits"))] = []


class SheetCalibration(StudyInputs):
    title: Annotated[str, About(msg("Name of the sheet"), section=SHEET)]
    form_id: Annotated[str, About(msg("Form"), from_site=True)] = ""
    structure: Annotated[str, About(msg("Exponents as in"), section=SHEET, options=_structures)] = ""
    m: Annotated[Exponent | None, About(msg("Exponent m of R"), section=SHEET)] = None
    n: Annotated[
        Exponent | None,
        About(msg("Exponent n of r"), help=msg("L = R^m · r^n. Give both only to use your own."), section=SHEET),
    ] = None

    file: Annotated[str, About(_RECORDS, from_site=True)] = ""
    records: Annotated[
        Cells,
        About(
            _RECORDS,
            help=msg(
                "A row of headers, then a row for each failure: its cumulative rain R (mm) and hourly rain r (mm/h), "
                "or its L, and a column for each item."
            ),
            section=_RECORDS,
            shape="cells",
            read_file=RECORDS.cells_in,
            wanted=WANTED,
        ),
    ] = []
    synthetic: Annotated[bool, Field(strict=True), About(msg("These records are synthetic"), section=_RECORDS)] = False

    items: Annotated[
        list[SheetItem],
        About(
            ITEMS,
            help=msg(
                "Bands need their limits, such as 5; 10. Categories are found in the records, "
                "or can be listed to set their order."
            ),
            section=ITEMS,
        ),
    ] = []
