"""The demo's life-cycle study: a small intake on one of the synthetic slides."""

from slopedesk.desk.desk import Desk
from slopedesk.desk.study_saving import save_study
from slopedesk.display.language import tr

SLOPE = "K-02"


def add_life_cycle(desk: Desk) -> None:
    """Only each year's increase is counted, so that the slide is on the same footing as the demo's other hazards."""
    drainage = {"name": tr("Drainage wells"), "year": 0, "cost": 45e6, "maintenance_per_year": 3e5}
    reinforcement = {"name": tr("Reinforcement"), "year": 0, "cost": 12e6, "strength_factor": 1.5}
    values = {
        "note": tr("Synthetic: the intake, its strength and every price are made up."),
        "asset_value": 300e6,
        "age_years": 21,
        "years": 36,
        "strength": 400,
        "stress_per_year": 10,
        "measures": [drainage | {"removes_risk": True}, reinforcement],
        "site_profit": 20e6,
        "business_profit": 200e6,
        "counted": "increase",
    }
    save_study(desk, SLOPE, "life-cycle", values, tr("Intake on the slide (synthetic)"))
