"""Figure 7 of Ohtsu et al. beside our totals, while the tree is the example's."""

from slopedesk.display.numbers import yen
from slopedesk.messages import msg
from slopedesk.studies.event_tree.inputs import OwnTree, walk
from slopedesk.studies.event_tree.run import TreeRisk
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import checked
from slopedesk.studies.study import Printed

_PRINTED_RISK, _PRINTED_USERS, _PRINTED_OPERATOR = 28_960_000, 28_170_000, 298_000 + 490_000


def printed(inputs: OwnTree, result: TreeRisk) -> list[Printed]:
    if _numbers(inputs) != _numbers(checked(OwnTree, example_values("event-tree"))):
        return []
    remark = msg("Its figure 7 charges the road's users even when nothing falls, and so does this example.")
    parts = zip((_PRINTED_USERS, _PRINTED_OPERATOR), result.by_loss.items(), strict=False)
    return [
        Printed(msg("Risk, given the shaking"), yen(_PRINTED_RISK), yen(result.annual_risk), remark),
        *(Printed(kind, yen(paper), yen(ours)) for paper, (kind, ours) in parts),
    ]


def _numbers(inputs: OwnTree) -> list[object]:
    """Without the names, which depend on the language that the example was taken in."""
    branches = [(len(path), each.probability, list(each.losses.values())) for path, each in walk(inputs.branches)]
    return [inputs.frequency, inputs.events_per_year, *branches]
