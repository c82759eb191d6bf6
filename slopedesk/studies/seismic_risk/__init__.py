"""A slope's risk a year from earthquakes, and the year from which a measure pays (Ohtsu et al.)."""

from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import Values
from slopedesk.studies.links import BLOCKS, FRAGILITY
from slopedesk.studies.seismic_risk.hazard import HAZARD
from slopedesk.studies.seismic_risk.inputs import SeismicRisk, is_used, loss_keys
from slopedesk.studies.seismic_risk.printed import printed
from slopedesk.studies.seismic_risk.run import run
from slopedesk.studies.seismic_risk.show import show
from slopedesk.studies.site import Site
from slopedesk.studies.study import Start, Study


def _starts(site: Site) -> list[Start]:
    """Only the example brings a hazard curve: a real one is the site's own."""
    linked = [
        Start(tr("From the study “{name}”", name=saved.name), {"source": source, link.key: saved.name})
        for link, source in ((BLOCKS, "rock-blocks"), (FRAGILITY, "fit"))
        for saved in link.studies(site)
    ]
    return [Start(tr("An example with assumed values"), example_values("seismic-risk")), *linked]


def _kept(values: Values, site: Site) -> Values:
    """The losses get their keys, which the editor needs."""
    values = HAZARD.kept(values, site)
    losses = values.get("losses")
    return {**values, "losses": [loss_keys(row) for row in losses]} if isinstance(losses, list) else values


def _basis(values: Values, site: Site) -> Values:
    link = next((link for link in (BLOCKS, FRAGILITY) if is_used(link.key, values)), None)
    return link.basis(values, site) if link else {}


STUDY = Study(
    kind="seismic-risk",
    title=msg("Seismic risk"),
    source=msg("Ohtsu, Ohnishi, Nishiyama and Takeyama"),
    inputs=SeismicRisk,
    run=run,
    show=show,
    starts=_starts,
    for_slope=None,
    basis=_basis,
    kept=_kept,
    hazard=lambda values, site: "earthquake",
    printed=printed,
)
