"""The risk to a road's users from its slopes, by failure volume and how far debris reaches (Sugita and Nakagawa)."""

from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.hazards import chosen_hazard
from slopedesk.studies.road_exposure.inputs import RoadExposure
from slopedesk.studies.road_exposure.printed import printed
from slopedesk.studies.road_exposure.run import basis, run
from slopedesk.studies.road_exposure.show import show
from slopedesk.studies.site import Site
from slopedesk.studies.study import Start, Study


def _starts(site: Site) -> list[Start]:
    example = example_values("road-exposure")
    if site.slope is None:
        return [Start(tr("The paper's example"), example)]
    first = example["slopes"][0]
    own = {
        "slopes": [{"name": site.slope.code, "volume_m3": first["volume_m3"], "reach": first["reach"]}],
        "measures": [{key: value for key, value in each.items() if key != "slope"} for each in example["measures"]],
    }
    return [Start(tr("One slope of the paper's example"), example | own)]


STUDY = Study(
    kind="road-exposure",
    title=msg("Road users' risk"),
    source=msg("Sugita and Nakagawa"),
    inputs=RoadExposure,
    run=run,
    show=show,
    starts=_starts,
    for_slope=None,
    basis=basis,
    hazard=chosen_hazard("rainfall"),
    printed=printed,
)
