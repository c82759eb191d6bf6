"""A slope's critical-rainfall chart before it has a study."""

from slopedesk.desk.desk import Desk
from slopedesk.desk.survey import Dossier
from slopedesk.display.charts import Chart
from slopedesk.display.rainfall_chart import RainfallPlane, rainfall_chart
from slopedesk.engine.storms import find_storms
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form


def bare_chart(desk: Desk, dossier: Dossier, form: Form) -> Chart:
    """The raters' curves over the gauge's storms, as far as there are any. It needs no σ and no losses."""
    if form.rain_index is None:
        raise UserError(msg("{form} does not give a critical rainfall.", form=form.title))
    karte, gauge = dossier.kartes.get(form.id), desk.survey.gauge_of(dossier.slope)
    storms = find_storms(desk.rain(gauge).hourly_mm, form.rain_index.m, form.rain_index.n) if gauge else None
    critical, by_rater = (karte.score, karte.scores) if karte else (None, {})
    synthetic, agreed = bool(gauge and gauge.synthetic), bool(karte and karte.consensus)
    return rainfall_chart(RainfallPlane(form.rain_index, critical, by_rater, storms, synthetic, is_consensus=agreed))
