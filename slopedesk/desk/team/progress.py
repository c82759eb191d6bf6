"""Who owes what, as tables."""

from collections.abc import Sequence

from slopedesk.desk.survey import Dossier, Survey
from slopedesk.desk.team.assigning import Workload, workloads
from slopedesk.display.blocks import Block, Cell, Column, Heading, Note, Table, facts, number_cell
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import NONE, percent
from slopedesk.model.names import identity
from slopedesk.model.slope import FIELD_LABELS


def progress_blocks(survey: Survey, form_id: str) -> list[Block]:
    loads = workloads(survey, form_id)
    if not loads:
        return [Note(tr("No slopes are assigned yet. Assign them first."))]
    owed = facts([(load.rater, listed(load.owed)) for load in loads if load.owed])
    if not owed.rows:
        return [loads_table(loads), Note(tr("Nobody owes a rating."))]
    return [loads_table(loads), Heading(tr("Still owed")), owed]


def loads_table(loads: Sequence[Workload]) -> Table:
    """A sheet that a consensus overtook is neither submitted nor owed, and so is no part of the progress."""
    rows, has_overtaken = [], any(load.overtaken for load in loads)
    for load in loads:
        due = len(load.slopes) - len(load.overtaken)
        done = due - len(load.owed)
        rows.append(
            [
                Cell(load.rater),
                number_cell(len(load.slopes), 0),
                number_cell(done, 0),
                number_cell(len(load.overtaken), 0) if has_overtaken else Cell(),
                Cell(str(len(load.owed)), len(load.owed), "warning" if load.owed else "muted"),
                # Rounded down, so that 100% means finished.
                Cell(percent(100 * done // due / 100), done / due) if due else Cell(NONE),
            ]
        )
    titles = tr("Slopes"), tr("Submitted"), tr("Ended by consensus"), tr("Owed"), tr("Progress")
    table = Table([Column(tr("Rater")), *(Column(title, numeric=True) for title in titles)], rows)
    return table.without_empty_columns() if rows else table


def slopes_table(dossiers: Sequence[Dossier], form_id: str, raters: Sequence[str]) -> Table:
    """Each slope against each rater. It shows no mark, so a rater who is rating blind may see it."""

    def standing(dossier: Dossier, rater: str) -> Cell:
        if identity(rater) not in dossier.team(form_id) or not dossier.concerns(rater, form_id):
            return Cell()
        if dossier.is_overtaken(rater, form_id):
            return Cell(tr("ended by consensus"), tone="muted")
        return Cell(tr("owed"), tone="warning") if dossier.awaits(rater, form_id) else Cell(tr("done"), tone="muted")

    rows = [
        [
            Cell(dossier.slope.code),
            Cell(dossier.slope.name),
            number_cell(dossier.round_of(form_id), 0),
            number_cell(len(dossier.team(form_id)), 0),
            *(standing(dossier, rater) for rater in raters),
        ]
        for dossier in dossiers
    ]
    counts = Column(tr("Round"), numeric=True), Column(tr("Raters"), numeric=True)
    return Table([Column(tr("Code")), Column(say(FIELD_LABELS["name"])), *counts, *map(Column, raters)], rows)
