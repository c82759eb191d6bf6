"""The priorities as they are handed over: the ranking, the funded programme and what is worth discussing."""

from collections.abc import Sequence
from dataclasses import dataclass

from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.priorities.by_hazard import standings_table
from slopedesk.desk.priorities.counting import Standing
from slopedesk.desk.priorities.discussing import Disagreement, worth_discussing
from slopedesk.desk.priorities.discussing_view import discussion_notes, discussion_table
from slopedesk.desk.priorities.funding import fund
from slopedesk.desk.priorities.ranking import Order, Ranked, ranking
from slopedesk.desk.priorities.ranking_view import (
    ranking_figures,
    ranking_method,
    ranking_table,
    ranking_warnings,
    row_title,
)
from slopedesk.desk.study_export import export_blocks
from slopedesk.desk.study_running import Appraisal
from slopedesk.desk.survey import Survey
from slopedesk.display.blocks import Block, Cell, Column, Heading, Note, Table
from slopedesk.display.language import explain, tr
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError, msg
from slopedesk.model.saved_study import SavedStudy


@dataclass(frozen=True)
class Review:
    """`problem` says why there is no `programme`, if one was asked for."""

    desk: Desk
    survey: Survey
    order: Order
    rows: Sequence[Ranked]
    programme: Appraisal | None = None
    disagreements: Sequence[Disagreement] = ()
    problem: UserError | None = None

    def ranking_blocks(self, *, is_brief: bool = False) -> list[Block]:
        """If `is_brief`, slopes with no study are named in a sentence, and have no rows."""
        about = self.desk, self.survey, self.rows
        blocks: list[Block] = [ranking_figures(*about), *ranking_warnings(self.rows), ranking_method(self.order)]
        codes = [row.code for row in self.rows if is_brief and not row.standings and not row.has_hidden_marks]
        named = set(codes)
        rows = [row for row in self.rows if row.code not in named]
        blocks += [Heading(tr("Ranking")), ranking_table(self.desk, self.survey, rows)]
        if codes:
            blocks.append(Note(tr("Slopes with no study to rank them by: {codes}.", codes=codes)))
        left_out = self._left_out()
        return [*blocks, Heading(tr("Studies left out")), left_out] if left_out.rows else blocks

    def programme_blocks(self) -> list[Block]:
        if self.problem:
            return [Note(tr("No programme can be given. {reason}", reason=explain(self.problem)), warning=True)]
        if self.programme is None:
            return [Note(tr("Give a budget to see what it funds, and which disagreements could change that."))]
        table = discussion_table(self.desk, self.survey, self.programme, self.disagreements)
        return [
            Heading(tr("Programme")),
            *blind_notes(self.survey),
            *self.programme.blocks(),
            Heading(tr("Worth discussing")),
            *discussion_notes(self.disagreements),
            *([table] if table.rows else []),
        ]

    def blocks(self) -> list[Block]:
        return [*self.ranking_blocks(), *self.programme_blocks()]

    def _left_out(self) -> Table:
        def table(row: Ranked | None, found: Sequence[Standing]) -> Table:
            return standings_table(self.desk, self.survey, row.dossier if row else None, found)

        rows = [
            [Cell(row_title(row)), *cells]
            for row in self.rows
            if (left_out := [each for each in row.standings if not each.counts])
            for cells in table(row, left_out).rows
        ]
        return Table([Column(tr("Slope")), *table(None, ()).columns], rows)


def review(
    desk: Desk,
    order: Order = "risk",
    programme: SavedStudy | None = None,
    progress: Progress = unwatched,
    survey: Survey | None = None,
) -> Review:
    """The ranking and, given a `programme`, what it funds and which disagreements could change that.

    `programme_named` gives the saved one. A programme that cannot be run does not hold up the ranking: the review's
    `problem` says why.
    """
    seen = survey or desk.survey
    rows = ranking(seen, order)
    if not any(row.standings for row in rows):
        raise UserError(msg("No study gives a risk yet. Save one with a slope first."))
    try:
        funded = fund(desk, programme, seen, progress) if programme else None
    except UserError as error:
        return Review(desk, seen, order, rows, problem=error)
    return Review(desk, seen, order, rows, funded, worth_discussing(seen, funded, progress) if funded else ())


def blind_notes(survey: Survey) -> list[Note]:
    if not any(karte.hidden for dossier in survey.dossiers.values() for karte in dossier.kartes.values()):
        return []
    return [Note(tr("Blind rating hides some risks from you, and this programme leaves them out."), warning=True)]


def review_title(found: Review) -> str:
    return tr("Priorities: {name}", name=found.desk.path.stem)


def export_review(found: Review, path: PathLike) -> int:
    """Write a `review` as a workbook. Returns the number of sheets."""
    return export_blocks(review_title(found), found.blocks(), path, synthetic=found.survey.has_synthetic)
