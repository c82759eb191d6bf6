"""Where failed masses run, how deep and how fast, and the hazard map that joins them."""

from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.studies.debris_flow.inputs import DebrisFlow
from slopedesk.studies.debris_flow.linked import known
from slopedesk.studies.debris_flow.maps import layers
from slopedesk.studies.debris_flow.run import run
from slopedesk.studies.debris_flow.show import show
from slopedesk.studies.examples import example_values
from slopedesk.studies.links import STABILITY
from slopedesk.studies.site import Site
from slopedesk.studies.study import Headline, Start, Study


def _starts(site: Site) -> list[Start]:
    """A hazard map begins with the example's friction, which is shown as assumed."""
    example = example_values("debris-flow")
    assumed = {key: example[key] for key in ("friction", "turbulence_m_s2")}
    linked = [
        Start(tr("A hazard map from “{name}”", name=saved.name), assumed | {"stability_study": saved.name})
        for saved in STABILITY.studies(site)
    ]
    return [*linked, Start(tr("An example with assumed values"), example)]


STUDY = Study(
    kind="debris-flow",
    title=msg("Debris flow and hazard map"),
    source=msg("Depth-averaged flow with Coulomb and Voellmy friction"),
    inputs=DebrisFlow,
    run=run,
    show=show,
    starts=_starts,
    for_slope=None,
    known=known,
    basis=STABILITY.basis,
    layers=layers,
    headline=lambda result: Headline(msg("Area reached"), result.area_m2 / 1e4, "ha"),
    range_runs=20,
)
