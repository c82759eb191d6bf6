"""The reach that a `rail-rockfall` study takes from the slope's saved `rock-paths` studies."""

from pydantic import Field

from slopedesk.messages import UserError, msg
from slopedesk.studies import study_of
from slopedesk.studies.inputs import Values, checked
from slopedesk.studies.links import PATHS
from slopedesk.studies.site import Site
from slopedesk.studies.study import Result


class Simulated(Result):
    study: str
    rocks: int
    short: float
    passes: float
    stops: float
    synthetic: bool = Field(False, exclude=True)


def simulated_reach(name: str, site: Site) -> Simulated:
    reach, saved = PATHS.take(name, site, _simulate), PATHS.find(name, site)
    if not (reach and saved):
        raise UserError(msg("The study “{name}” gives no reach. Mark the track on its section.", name=name))
    return Simulated.model_validate({"study": saved.name, "synthetic": bool(saved.inputs.get("synthetic")), **reach})


def _simulate(values: Values, site: Site) -> dict[str, float]:
    study = study_of(PATHS.kind)
    result = study.run(checked(study.inputs, values), Site())
    if (reach := result.reach) is None:
        return {}
    return {"rocks": result.rocks, "short": reach.short, "passes": reach.passes, "stops": reach.stops}
