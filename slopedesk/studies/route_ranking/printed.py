"""The paper's table 5 beside our figures, while the inputs are the example's."""

from slopedesk.display.numbers import fixed
from slopedesk.messages import msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import checked
from slopedesk.studies.route_ranking.inputs import RouteRanking
from slopedesk.studies.route_ranking.run import Ranking
from slopedesk.studies.row_names import without_names
from slopedesk.studies.study import Printed

# The score, the score per km and the traffic index of the example's sections.
_TABLE_5 = (
    (26, 2.24, 15.94),
    (28, 4.67, 8.74),
    (5, 2.27, 8.48),
    (14, 1.07, 7.95),
    (23, 2.88, 6.68),
)


def printed(inputs: RouteRanking, result: Ranking) -> list[Printed]:
    def text(score: float, per_km: float, index: float | None) -> str:
        return f"{fixed(score, 0)} / {fixed(per_km, 2)} / {fixed(index, 2)}"

    example = checked(RouteRanking, example_values("route-ranking"))
    if without_names(inputs.model_dump()) != without_names(example.model_dump()):
        return []
    rounded = msg("The printed inputs are rounded.")
    return [
        Printed(
            msg("{name}: score, per km and traffic index", name=ours.name),
            text(*paper),
            text(ours.score, ours.per_km, ours.traffic_index),
            rounded if fixed(paper[-1], 2) != fixed(ours.traffic_index, 2) else "",
        )
        for paper, ours in zip(_TABLE_5, result.sections, strict=True)
    ]
