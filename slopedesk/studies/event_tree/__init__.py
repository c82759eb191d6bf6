"""The user's own event tree, with named kinds of loss and the measures that change it."""

from slopedesk.display.language import tr
from slopedesk.display.numbers import yen
from slopedesk.messages import msg
from slopedesk.studies.event_tree.frequency import basis
from slopedesk.studies.event_tree.inputs import OwnTree, source_of, walk
from slopedesk.studies.event_tree.measures import follow_renaming
from slopedesk.studies.event_tree.run import TreeRisk, run
from slopedesk.studies.event_tree.show import show
from slopedesk.studies.examples import example_values
from slopedesk.studies.hazards import chosen_hazard
from slopedesk.studies.inputs import Values, checked
from slopedesk.studies.site import Site
from slopedesk.studies.study import Printed, Start, Study

KIND = "event-tree"

_PRINTED_RISK, _PRINTED_USERS, _PRINTED_OPERATOR = 28_960_000, 28_170_000, 298_000 + 490_000
_TABLE_KEYS = {"bands": ("hazard", "score_form", "bands"), "record": ("hazard", "score_form", "years_observed")}


def _starts(site: Site) -> list[Start]:
    """A landslide's tree begins with no probability and no loss, which are the owner's to give."""
    names = tr("Stops short"), tr("Reaches the road or line")
    landslide = {"hazard": "landslide", "frequency": "bands", "branches": [{"name": name} for name in names]}
    return [
        Start(tr("The paper's example"), example_values(KIND)),
        Start(tr("A landslide, from its score"), landslide),
        *(Start(title, {**landslide, **table}) for title, table in _tables_in_use(site)),
    ]


def _tables_in_use(site: Site) -> list[tuple[str, Values]]:
    """Each different table of the saved trees, once. It takes its note along, which may say where it comes from."""
    tables: dict[str, tuple[str, Values]] = {}
    for saved in (each for each in site.studies if each.kind == KIND and each.finished):
        if keys := _TABLE_KEYS.get(source_of(saved.inputs)):
            table = {key: saved.inputs[key] for key in ("frequency", *keys) if key in saved.inputs}
            note = {"note": saved.inputs["note"]} if saved.inputs.get("note") else {}
            title = tr("The score bands of “{name}” ({table})", name=saved.name, table=_table_text(table))
            tables.setdefault(repr(table), (title, table | note))
    return list(tables.values())


def _table_text(table: Values) -> str:
    if source_of(table) == "record":
        return tr("the record of {years} years", years=table.get("years_observed"))
    return " / ".join(str(band.get("probability")) for band in table.get("bands", ()))


def _printed(inputs: OwnTree, result: TreeRisk) -> list[Printed]:
    if _numbers(inputs) != _numbers(checked(OwnTree, example_values(KIND))):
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


STUDY = Study(
    kind=KIND,
    title=msg("Event tree"),
    source=msg("Event tree analysis: the sum of frequency × loss over the events"),
    inputs=OwnTree,
    run=run,
    show=show,
    starts=_starts,
    for_slope=None,
    basis=basis,
    suggest=follow_renaming,
    hazard=chosen_hazard("other"),
    printed=_printed,
    lends_inputs=True,
)
