"""The paper's table 8 beside our figures, while the slopes and the record are the example's."""

from slopedesk.display.numbers import fixed
from slopedesk.messages import msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import checked
from slopedesk.studies.road_exposure.inputs import RoadExposure
from slopedesk.studies.road_exposure.run import RoadRisk
from slopedesk.studies.row_names import without_names
from slopedesk.studies.study import Printed

_TABLE_8_SCORE = 1998
_TABLE_8_FREQUENCIES = (0.20, 0.15, 0.19, 0.20, 0.16, 0.16, 0.22, 0.31)
_DECIDE_THE_SCORE = {"slopes", "past_volumes_m3", "record_years", "share"}


def printed(inputs: RoadExposure, result: RoadRisk) -> list[Printed]:
    example = checked(RoadExposure, example_values("road-exposure"))
    given, papers = (without_names(each.model_dump(include=_DECIDE_THE_SCORE)) for each in (inputs, example))
    if given != papers:
        return []
    remark = msg("The paper does not explain its share of the record. We take 1/3.")
    return [
        Printed(msg("Score"), fixed(_TABLE_8_SCORE, 0), fixed(result.score, 0), remark),
        *(
            Printed(msg("{name}: failures a year", name=ours.name), fixed(paper, 2), fixed(ours.failures_per_year, 2))
            for paper, ours in zip(_TABLE_8_FREQUENCIES, result.slopes, strict=True)
        ),
    ]
