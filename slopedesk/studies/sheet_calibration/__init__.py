"""A critical-rainfall sheet fitted to an operator's failure records, with its σ (Nunokawa and Sugiyama 2011)."""

from contextlib import suppress

from slopedesk.display.language import tr
from slopedesk.messages import UserError, msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import Values
from slopedesk.studies.sheet_calibration.inputs import SheetCalibration
from slopedesk.studies.sheet_calibration.records import RECORDS, column_of, suggested_items
from slopedesk.studies.sheet_calibration.run import run
from slopedesk.studies.sheet_calibration.show import offer, show
from slopedesk.studies.study import Start, Study


def _suggest(before: Values, after: Values) -> Values:
    """New records bring their own items, unless one of the present items has a column in them."""
    records = after.get("records")
    if not records or records == before.get("records"):
        return {}
    for item in after.get("items", []):
        with suppress(UserError):
            column_of(item.get("name", ""), records[0])
            return {}
    return {"items": proposed} if (proposed := suggested_items(records)) else {}


STUDY = Study(
    kind="sheet-calibration",
    title=msg("Sheet calibration"),
    source=msg("Quantification theory type I, as in Nunokawa and Sugiyama (2011)"),
    inputs=SheetCalibration,
    run=run,
    show=show,
    starts=lambda site: [Start(tr("An example"), example_values("sheet-calibration"))],
    kept=RECORDS.kept,
    suggest=_suggest,
    offer=offer,
)
