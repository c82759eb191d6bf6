"""The paper's table 5 beside our figures, while the blocks are the example's."""

from slopedesk.display.numbers import fixed, yen
from slopedesk.messages import msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import checked
from slopedesk.studies.rail_rockfall.inputs import RailRockfall
from slopedesk.studies.rail_rockfall.run import RockfallRisk
from slopedesk.studies.row_names import without_names
from slopedesk.studies.study import Printed

# Table 5: each block's risk in yen a year, and X of its measures a, b and c.
_TABLE_5 = ((759_000, (0.51, 1.47, 0.20)), (1_040_000, (0.35, 0.89, 0.13)), (733_000, (0.33, 0.69, 0.12)))


def printed(inputs: RailRockfall, result: RockfallRisk) -> list[Printed]:
    example = checked(RailRockfall, example_values("rail-rockfall"))
    if without_names(inputs.model_dump()["blocks"]) != without_names(example.model_dump()["blocks"]):
        return []
    lines = []
    for block, (risk, ratios) in zip(result.blocks, _TABLE_5, strict=True):
        rounded = msg("The printed inputs are rounded.") if round(block.annual_risk, -3) != risk else ""
        ours = [measure.benefit_per_cost for measure in block.measures[: len(ratios)]]
        lines += [
            Printed(msg("{name}: risk a year", name=block.name), yen(risk), yen(block.annual_risk), rounded),
            Printed(
                msg("{name}: X of a, b and c", name=block.name),
                " / ".join(fixed(ratio, 2) for ratio in ratios),
                " / ".join(fixed(ratio, 2) for ratio in ours),
                msg("The fences of b and c are worked back from table 5."),
            ),
        ]
    return lines
