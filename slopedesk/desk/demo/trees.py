"""Event trees for a few of the demo's landslides, from a synthetic table of probability by score band."""

from slopedesk.desk.desk import Desk
from slopedesk.desk.study_saving import save_study
from slopedesk.display.language import tr
from slopedesk.model.validation import PAPER_FORM
from slopedesk.studies.inputs import Values

_BANDS = (
    {"probability": 0.002},
    {"from_score": 40, "probability": 0.01},
    {"from_score": 60, "probability": 0.04},
    {"from_score": 80, "probability": 0.1},
)
_SIZES = (1.0, 2.5, 0.6, 1.5, 0.8)
_MILLION = 1_000_000


def add_trees(desk: Desk) -> None:
    """The slopes are those whose raters differ most, so that some of them straddle two bands."""
    scored = [karte for karte in desk.survey.kartes(PAPER_FORM) if karte.score is not None]
    chosen = sorted(scored, key=lambda karte: -(karte.score_range or 0))
    for karte, size in zip(chosen, _SIZES, strict=False):
        save_study(desk, karte.code, "event-tree", landslide_tree(size), tr("Landslide (synthetic)"))


def landslide_tree(size: float) -> Values:
    def yen(millions: float) -> int:
        return round(millions * size * _MILLION)

    repair, detours, harm, reaches = tr("Repair"), tr("Detours"), tr("Harm to people"), tr("Reaches the road")
    on_road = [
        {"name": tr("No vehicle is hit"), "probability": 0.95},
        {"name": tr("A vehicle is hit"), "probability": 0.05, "losses": {harm: 250 * _MILLION}},
    ]
    return {
        "note": tr("Synthetic: the probabilities, losses and costs are made up."),
        "hazard": "landslide",
        "frequency": "bands",
        "bands": list(_BANDS),
        "branches": [
            {"name": tr("Stops short of the road"), "probability": 0.6, "losses": {repair: yen(20)}},
            {"name": reaches, "probability": 0.4, "losses": {repair: yen(120), detours: yen(200)}, "branches": on_road},
        ],
        "measures": [
            {"name": tr("Drainage borings"), "cost": yen(18), "life_years": 20, "frequency_factor": 0.5},
            {"name": tr("Ground anchors"), "cost": yen(70), "life_years": 50, "frequency_factor": 0.1},
            {
                "name": tr("Catch wall"),
                "cost": yen(25),
                "life_years": 40,
                "changes": [{"branch": reaches, "probability": 0.15}],
            },
        ],
    }
