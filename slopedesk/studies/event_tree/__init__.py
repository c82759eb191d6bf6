"""The user's own event tree, with named kinds of loss and the measures that change it."""

from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.studies.event_tree.frequency import basis
from slopedesk.studies.event_tree.inputs import OwnTree, source_of
from slopedesk.studies.event_tree.measures import follow_renaming
from slopedesk.studies.event_tree.printed import printed
from slopedesk.studies.event_tree.run import run
from slopedesk.studies.event_tree.show import show
from slopedesk.studies.examples import example_values
from slopedesk.studies.hazards import chosen_hazard
from slopedesk.studies.inputs import Values
from slopedesk.studies.site import Site
from slopedesk.studies.study import Start, Study

KIND = "event-tree"

_TABLE_KEYS = {"bands": ("hazard", "score_form", "bands"), "record": ("hazard", "score_form", "years_observed")}


def _starts(site: Site) -> list[Start]:
    """A landslide's tree begins with no probability and no loss, which are the owner's to give."""
    names = tr("Does not reach the road or line"), tr("Reaches the road or line")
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
    printed=printed,
    lends_inputs=True,
)
