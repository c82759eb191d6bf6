"""A karte before and after its discussion."""

from slopedesk.display.blocks import Block, Cell, Column, Heading, Note, Table, facts
from slopedesk.display.karte import agreement_cell, answer_text, mean_text, points_mark, range_cell, rating_score_text
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import NONE, fixed
from slopedesk.model.karte import Consensus, Karte
from slopedesk.model.names import identity


def rounds_blocks(karte: Karte) -> list[Block]:
    """Nothing for a karte in its first round."""
    if karte.before is None:
        return []
    blocks: list[Block] = [Heading(tr("Rounds")), _rounds_table(karte)]
    if (revised := _revisions(karte)).rows:
        blocks.append(revised)
    for each in karte.rounds:
        if each.consensus:
            blocks += _consensus(each.consensus, is_standing=each is karte)
    return blocks


def _rounds_table(karte: Karte) -> Table:
    rows = []
    for each in karte.rounds:
        answered = sum(rating.round == each.round for rating in each.counted)
        agreed = each.consensus.rating if each.consensus else None
        rows.append(
            [
                Cell(tr("Round {number}", number=each.round)),
                Cell(tr("{place} of {count}", place=answered, count=len(each.counted)), answered),
                Cell(mean_text(each), each.mean),
                range_cell(each),
                agreement_cell(each),
                Cell(rating_score_text(agreed), agreed.score) if agreed else Cell(NONE),
            ]
        )
    titles = tr("Submitted"), tr("Mean"), tr("Range"), "C", tr("Consensus")
    return Table([Column(""), *(Column(title, numeric=True) for title in titles)], rows)


def _revisions(karte: Karte) -> Table:
    """Each mark that a rater changed from one round to the next."""
    rows = []
    for each in karte.rounds:
        earlier = {identity(rating.rater): rating for rating in each.before.counted} if each.before else {}
        for rating in each.counted:
            old = earlier.get(identity(rating.rater))
            for item in rating.form.scored:
                if old and old.marks.get(item.id) != rating.marks[item.id]:
                    was = answer_text(old.form.by_id.get(item.id, item), old.marks.get(item.id))
                    rows.append(
                        [str(each.round), rating.rater, say(item.label), was, answer_text(item, rating.marks[item.id])]
                    )
    titles = tr("Round"), tr("Rater"), tr("Item"), tr("Before"), tr("After")
    return Table([*map(Column, titles)], [[*map(Cell, row)] for row in rows])


def _consensus(consensus: Consensus, *, is_standing: bool) -> list[Block]:
    rating, form = consensus.rating, consensus.rating.form
    title = tr("Consensus of round {number}, recorded by {name}", number=rating.round, name=rating.rater)
    if not is_standing:
        return [Note(f"{title}: {consensus.reason}")]
    points = form.points(rating.answers)
    rows = [
        [
            Cell(say(item.label)),
            Cell(answer_text(item, rating.marks[item.id])),
            Cell(points_mark(item, [rating]) + fixed(points[item.id], form.decimals), points[item.id]),
        ]
        for item in form.scored
    ]
    marks = Table([Column(tr("Item")), Column(tr("Consensus")), Column(tr("Score"), numeric=True)], rows)
    return [Heading(title), facts([(tr("Reason"), consensus.reason)]), marks]
