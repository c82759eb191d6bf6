"""Life-cycle cost of a structure on a creeping landslide, with and without each measure (Matsuda 2011)."""

from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.life_cycle.inputs import LifeCycle
from slopedesk.studies.life_cycle.printed import printed
from slopedesk.studies.life_cycle.run import run
from slopedesk.studies.life_cycle.show import show
from slopedesk.studies.study import Start, Study

STUDY = Study(
    kind="life-cycle",
    title=msg("Life-cycle cost of a creeping landslide"),
    source=msg("Matsuda (2011)"),
    inputs=LifeCycle,
    run=run,
    show=show,
    starts=lambda site: [Start(tr("The paper's example"), example_values("life-cycle"))],
    for_slope=None,
    hazard=lambda values, site: "landslide",
    printed=printed,
)
