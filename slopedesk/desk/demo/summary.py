"""The few figures that the demo ends with."""

import math
from dataclasses import dataclass

from slopedesk.desk.priorities.review import Review
from slopedesk.desk.staleness import slope_risk
from slopedesk.desk.team.agreement import agreement, worst_first
from slopedesk.display.blocks import Block, Figure, Figures, Heading
from slopedesk.display.language import listed, tr
from slopedesk.display.numbers import fixed, yen


@dataclass(frozen=True)
class Summary:
    slopes: int
    ratings: int
    alpha: float | None
    due_for_discussion: list[str]
    annual_risk: float
    budget: float
    funded: list[str]
    cost: float
    risk_reduction: float
    worth_discussing: list[str]

    def blocks(self) -> list[Block]:
        figures = [
            Figure(tr("Slopes"), str(self.slopes)),
            Figure(tr("Ratings"), str(self.ratings)),
            Figure(tr("Krippendorff's α, scores"), fixed(self.alpha, 3)),
            Figure(tr("Due for discussion"), listed(self.due_for_discussion)),
            Figure(tr("Risk a year"), yen(self.annual_risk), tr("σ assumed")),
        ]
        programme = [
            Figure(tr("Budget"), yen(self.budget)),
            Figure(tr("Funded measures"), str(len(self.funded)), yen(self.cost)),
            Figure(tr("Yearly risk reduction"), yen(self.risk_reduction)),
            Figure(tr("Worth discussing"), listed(self.worth_discussing), tr("these could change what is funded")),
        ]
        title = Heading(tr("A synthetic survey: no real place or person"))
        return [title, Figures(figures), Heading(tr("Programme")), Figures(programme)]


def summarise(found: Review) -> Summary:
    assert found.programme is not None
    survey, plan = found.survey, found.programme.result
    dossiers = survey.dossiers.values()
    return Summary(
        slopes=len(dossiers),
        ratings=sum(len(dossier.ratings) for dossier in dossiers),
        alpha=agreement(survey, "ahp-karte").scores.alpha.value,
        due_for_discussion=[karte.code for karte in worst_first(survey, "ahp-karte") if karte.is_due],
        annual_risk=math.fsum(slope_risk(survey, dossier).annual_risk or 0 for dossier in dossiers),
        budget=plan.budget,
        funded=[f"{each.site}: {each.measure}" for each in plan.chosen],
        cost=plan.cost,
        risk_reduction=plan.risk_reduction,
        worth_discussing=[each.karte.code for each in found.disagreements],
    )
