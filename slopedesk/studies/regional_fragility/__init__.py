"""The chance of failure in each mesh of a region in one earthquake, and curves from its landslides."""

from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import Values
from slopedesk.studies.links import FRAGILITY
from slopedesk.studies.regional_fragility.inputs import Region
from slopedesk.studies.regional_fragility.inventory import PLACES
from slopedesk.studies.regional_fragility.maps import layers
from slopedesk.studies.regional_fragility.printed import printed
from slopedesk.studies.regional_fragility.run import run
from slopedesk.studies.regional_fragility.show import show
from slopedesk.studies.site import Site
from slopedesk.studies.study import Headline, Start, Study


def _starts(site: Site) -> list[Start]:
    linked = [
        Start(tr("With the fit “{name}”", name=saved.name), {"curves": "saved", "fragility_study": saved.name})
        for saved in FRAGILITY.studies(site)
    ]
    return [Start(tr("An example"), example_values("regional-fragility")), *linked]


def _basis(values: Values, site: Site) -> Values:
    return FRAGILITY.basis(values, site) if values.get("curves") == "saved" else {}


STUDY = Study(
    kind="regional-fragility",
    title=msg("Earthquake failures in a region"),
    source=msg("Nakamura, Okada and Honma"),
    inputs=Region,
    run=run,
    show=show,
    starts=_starts,
    basis=_basis,
    kept=PLACES.kept,
    layers=layers,
    headline=lambda result: Headline(msg("Meshes expected to fail"), result.expected_failed, ""),
    printed=printed,
    range_runs=40,
)
