"""Rockfall risk of a railway, block by block, and which to treat first (Nunokawa, Kohma and Sugiyama)."""

from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.links import PATHS
from slopedesk.studies.rail_rockfall.inputs import RailRockfall
from slopedesk.studies.rail_rockfall.printed import printed
from slopedesk.studies.rail_rockfall.run import run
from slopedesk.studies.rail_rockfall.show import show
from slopedesk.studies.site import Site
from slopedesk.studies.study import Start, Study


def _starts(site: Site) -> list[Start]:
    example = example_values("rail-rockfall")
    one = Start(tr("One block of the paper's example"), example | {"blocks": example["blocks"][1:2]})
    whole = Start(tr("The paper's example"), example)
    return [one, whole] if site.slope else [whole, one]


STUDY = Study(
    kind="rail-rockfall",
    title=msg("Railway rockfall risk"),
    source=msg("Nunokawa, Kohma and Sugiyama"),
    inputs=RailRockfall,
    run=run,
    show=show,
    starts=_starts,
    for_slope=None,
    basis=PATHS.basis,
    hazard=lambda values, site: "rockfall",
    printed=printed,
)
