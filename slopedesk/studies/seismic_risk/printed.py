"""The paper's year of payback beside ours, while the hazard curve is the example's."""

from slopedesk.engine.economics import DEFAULT_DISCOUNT_RATE
from slopedesk.engine.seismic_risk import Discounting, Works
from slopedesk.messages import msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.seismic_risk.inputs import SeismicRisk
from slopedesk.studies.seismic_risk.run import SeismicRiskResult
from slopedesk.studies.seismic_risk.show import year_text
from slopedesk.studies.study import Printed

_PAPER_WORKS, _PRINTED_YEAR = Works(cost=20_000_000, saving=0.33 * 4_900_000), 18


def printed(inputs: SeismicRisk, result: SeismicRiskResult) -> list[Printed]:
    if inputs.hazard[1:] != example_values("seismic-risk")["hazard"][1:]:
        return []
    remark = msg(
        "The paper gives its hazard curve only as a figure, so these start from its risk of ¥4,900,000 a year and "
        "works of ¥20,000,000 that remove 33%. Its equation 12 discounts from each year's start, and gives a year less."
    )
    labels = msg("Pays from, discounting from each year's end"), msg("Pays from, discounting from each year's start")
    years = (_PAPER_WORKS.pays_from(Discounting(DEFAULT_DISCOUNT_RATE, from_start)) for from_start in (False, True))
    return [
        Printed(label, year_text(_PRINTED_YEAR), year_text(year), remark)
        for label, year in zip(labels, years, strict=True)
    ]
