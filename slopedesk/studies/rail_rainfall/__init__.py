"""Rainfall risk of a railway slope from its critical rainfall and recorded storms (Nunokawa and Sugiyama 2011)."""

from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.studies.cautions import UNCHECKED
from slopedesk.studies.examples import example_values
from slopedesk.studies.rail_rainfall.inputs import RailRainfall
from slopedesk.studies.rail_rainfall.printed import printed
from slopedesk.studies.rail_rainfall.run import basis, form_id, hazard, known, moved, run
from slopedesk.studies.rail_rainfall.show import show
from slopedesk.studies.rail_rainfall.together import together
from slopedesk.studies.site import Site
from slopedesk.studies.study import OnForm, Start, Study

_OVERRIDES = frozenset({"critical_rainfall", "rain", "station", "wet_only", "not_total"})


def _starts(site: Site) -> list[Start]:
    values = {key: value for key, value in example_values("rail-rainfall").items() if key not in _OVERRIDES}
    note = tr("The inputs are those of the paper's embankment c, not this slope's own. {advice}", advice=UNCHECKED)
    frames = [{"name": tr("Precast grid frame"), "effect_points": each["effect_points"]} for each in values["measures"]]
    return [Start(tr("The paper's example"), values | {"note": note, "measures": frames})]


STUDY = Study(
    kind="rail-rainfall",
    title=msg("Railway rainfall risk"),
    source=msg("Nunokawa and Sugiyama (2011)"),
    inputs=RailRainfall,
    run=run,
    together=together,
    show=show,
    starts=_starts,
    for_slope=True,
    known=known,
    basis=basis,
    on_form=OnForm(form_id, lambda form: form.rain_index is not None, moved),
    hazard=hazard,
    printed=printed,
    overrides=_OVERRIDES,
)
