"""The chance that a slope fails at each acceleration, fitted to what past earthquakes did (Nakamura et al.)."""

from collections.abc import Mapping
from typing import Any

from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.studies.cautions import as_unchecked
from slopedesk.studies.examples import example_values
from slopedesk.studies.fragility.inputs import Fragility, observation_keys
from slopedesk.studies.fragility.printed import printed, worked_example
from slopedesk.studies.fragility.records import RECORDS
from slopedesk.studies.fragility.run import run
from slopedesk.studies.fragility.show import show
from slopedesk.studies.inputs import Values
from slopedesk.studies.site import Site
from slopedesk.studies.study import Headline, Start, Study


def _kept(values: Values, site: Site) -> Values:
    """Observations get their keys, which the editor needs."""

    def keyed(each: Any) -> Any:
        rows = each.get("observations") if isinstance(each, Mapping) else None
        return {**each, "observations": [observation_keys(row) for row in rows]} if isinstance(rows, list) else each

    values = RECORDS.kept(values, site)
    classes = values.get("classes")
    return {**values, "classes": [keyed(each) for each in classes]} if isinstance(classes, list) else values


def _starts(site: Site) -> list[Start]:
    return [
        Start(tr("The paper's two Izu earthquakes"), _kept(example_values("fragility"), site)),
        Start(tr("The paper's worked example"), _kept(as_unchecked(worked_example()), site)),
    ]


STUDY = Study(
    kind="fragility",
    title=msg("Earthquake fragility"),
    source=msg("Nakamura, Okada and Honma"),
    inputs=Fragility,
    run=run,
    show=show,
    starts=_starts,
    for_slope=None,
    kept=_kept,
    headline=lambda result: Headline(msg("Lowest median"), min(each.median_gal for each in result.classes), "gal"),
    printed=printed,
)
