"""Rating: drafts, submitting, withdrawing and importing."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from slopedesk.desk import records
from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.imports import Imported, unrounded
from slopedesk.desk.kinds.team import ASSIGNMENT, limits_address
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display.language import language
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.files.batches import read_each
from slopedesk.files.ratings import read_ratings, refuse_clashes
from slopedesk.files.ratings.points import Marks
from slopedesk.files.ratings.template import write_template
from slopedesk.files.tables import AS_FOUND, ReadOptions
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.karte import DiscussionLimits
from slopedesk.model.lookalikes import rater_warnings
from slopedesk.model.names import identity, tidy
from slopedesk.model.rating import Rating
from slopedesk.register import drafts
from slopedesk.register.changes import Change, Outcome
from slopedesk.register.revisions import SPELLING, canonical


@dataclass(frozen=True)
class Draft:
    """A sheet as it stands on screen. An entry may be half-typed text, such as `5e-`, that is no answer yet.

    `basis` is the `basis_of` the rating that it was made from, and so may replace. It is None if that is not known.
    """

    form: Form
    intuition: str = ""
    entries: Mapping[str, object] = field(default_factory=dict)
    basis: str | None = field(default=None, compare=False)


def basis_of(rating: Rating | None) -> str:
    """A digest of all that a rating says. It is empty for no rating."""
    if rating is None:
        return ""
    return hashlib.sha256(canonical(records.rating_values(rating) | {SPELLING: None}).encode()).hexdigest()[:16]


def save_draft(desk: Desk, code: str, draft: Draft) -> None:
    content = {"form": draft.form.digest, "intuition": draft.intuition, "entries": draft.entries, "basis": draft.basis}
    with desk.register.transaction():
        desk.register.add_form(draft.form.digest, draft.form.definition)
        drafts.save(desk.register, _draft_key(code, draft.form.id, desk.author), content)


def load_draft(desk: Desk, code: str, form_id: str) -> Draft | None:
    content = drafts.load(desk.register, _draft_key(code, form_id, desk.author))
    if content is None:
        return None
    form = desk.survey.versions.get(content["form"]) or desk.survey.form(form_id)
    return Draft(form, content["intuition"], content["entries"], content.get("basis"))


def discard_draft(desk: Desk, code: str, form_id: str) -> None:
    drafts.discard(desk.register, _draft_key(code, form_id, desk.author))


def submit(desk: Desk, rating: Rating) -> None:
    """Store a complete rating in place of the rater's earlier one of its round, and drop its draft."""
    submit_draft(desk, rating, None)


def submit_draft(desk: Desk, rating: Rating, basis: str | None) -> None:
    """`submit`, refused if the rater has a rating other than the one that is the draft's `basis`."""
    missing = [item.label for item in rating.form.scored if item.id not in rating.marks]
    if missing:
        raise UserError(msg("These items are unanswered: {items}.", items=missing))
    if rating.form.intuition and rating.intuition is None:
        raise UserError(msg("Give the intuition score first."))
    with desk.change(msg("Submit rating")) as change:
        _refuse_unopened_rounds(desk.survey, [rating])
        own = desk.survey.dossier(rating.code).rating_by(rating.rater, rating.form.id)
        if own and basis not in (None, basis_of(own)):
            raise UserError(
                msg("Another rating of {code} by you has just arrived. Choose between the two.", code=rating.code)
            )
        _put(desk, change, rating, keep_unanswered=False)
        drafts.discard(desk.register, _draft_key(rating.code, rating.form.id, rating.rater))


def withdraw(desk: Desk, code: str, form_id: str, rater: str) -> None:
    """Delete a rater's latest rating of a slope. History keeps it."""
    with desk.change(msg("Withdraw rating")) as change:
        dossier = desk.survey.dossier(code)
        own = [each for each in dossier.ratings if (each.form.id, identity(each.rater)) == (form_id, identity(rater))]
        if not own:
            raise UserError(msg("{rater} has no rating of {code} on that form.", rater=rater, code=code))
        latest = max(own, key=lambda rating: rating.round)
        _refuse_if_closed(dossier, latest)
        change.delete(records.rating_address(code, form_id, rater, latest.round))


def withdraw_to_draft(desk: Desk, code: str, draft: Draft) -> None:
    """Withdraw the author's rating, and keep `draft` as a change to whichever earlier rating then stands."""
    save_draft(desk, code, draft)  # first, so that no failure leaves neither
    withdraw(desk, code, draft.form.id, desk.author)
    earlier = desk.survey.dossier(code).rating_by(desk.author, draft.form.id)
    save_draft(desk, code, replace(draft, basis=basis_of(earlier)))


def put_ratings(desk: Desk, ratings: Sequence[Rating], progress: Progress = unwatched) -> Imported:
    """Add or update ratings, complete or not. An unanswered item leaves the answer that the register has."""
    outcomes = []
    with desk.change(msg("Import ratings")) as change:
        _refuse_unopened_rounds(desk.survey, ratings)
        warnings = rater_warnings(dict.fromkeys(rating.rater for rating in ratings), raters_in(desk.survey))
        for done, rating in enumerate(ratings):
            progress(done, len(ratings))
            outcomes.append(_put(desk, change, rating, keep_unanswered=True))
    return Imported.named((f"{rating.code} ({rating.rater})" for rating in ratings), outcomes).noting(warnings)


def raters_in(survey: Survey) -> list[str]:
    """Everyone who has rated a slope or is assigned one."""
    dossiers = survey.dossiers.values()
    assigned = {each.rater for dossier in dossiers for each in dossier.of(ASSIGNMENT)}
    return sorted(assigned | {rating.rater for dossier in dossiers for rating in dossier.ratings})


def import_ratings(
    desk: Desk,
    paths: Iterable[PathLike],
    form_id: str,
    progress: Progress = unwatched,
    reading: ReadOptions = AS_FOUND,
    marks: Marks | None = None,
) -> Imported:
    """Add or update ratings from tables: all of them or none. Returns the counts. The tables must not disagree.

    An unanswered item leaves the answer that the register has, and a row with no answer, as in a template, is skipped.
    `marks` says whether the numbers are `positions` or `points`.
    """
    survey = desk.survey
    form, *others = _versions(survey, form_id)
    notes: list[Message] = []
    files = list(map(Path, paths))
    tables = read_each(
        files, lambda path: read_ratings(path, form, survey.dossiers, others, reading, marks, notes.append)
    )
    refuse_clashes(dict(zip(files, tables, strict=True)))
    read = [rating for table in tables for rating in table]
    ratings = [rating for rating in read if rating.answers or rating.intuition is not None]
    if blank := len(read) - len(ratings):
        notes.append(msg("Rows with no answer are skipped: {count:,}.", count=blank))
    return put_ratings(desk, ratings, progress).noting(notes)


def write_rating_template(survey: Survey, path: PathLike, form_id: str, rater: str = "") -> int:
    """A workbook of the slopes that suit the form, or of those assigned to `rater` if any are. Returns their number."""
    versions = _versions(survey, form_id)
    form, every = versions[0], survey.dossiers.values()
    own = [dossier for dossier in every if identity(rater) in dossier.assigned(form.id)]
    slopes = [(each.slope, each.round_of(form.id)) for each in own or every if own or each.suits(form)]
    if not slopes:
        raise UserError(msg("No slope suits {form}. Add the slopes first.", form=form.title))
    write_template(Path(path), form, versions, slopes, tidy(rater), language())
    return len(slopes)


def _versions(survey: Survey, form_id: str) -> list[Form]:
    """The current version first."""
    form = survey.form(form_id)
    return [form, *(version for version in survey.versions.values() if version.id == form.id and version != form)]


def set_discussion_limits(desk: Desk, form_id: str, limits: DiscussionLimits) -> None:
    """Set when the kartes on a form are due for discussion."""
    with desk.change(msg("Set discussion limits")) as change:
        change.put(limits_address(desk.survey.form(form_id).id), records.with_decimals(asdict(limits)))


def _draft_key(code: str, form_id: str, rater: str) -> drafts.DraftKey:
    return drafts.DraftKey(identity(code), form_id, identity(rater))


def _put(desk: Desk, change: Change, rating: Rating, *, keep_unanswered: bool) -> Outcome:
    code = desk.survey.dossier(rating.code).slope.code
    address = records.rating_address(code, rating.form.id, rating.rater, rating.round)
    state, values = desk.register.state(address), records.rating_values(rating)
    if state.is_disputed and not keep_unanswered:
        raise UserError(
            msg("The rating of {code} by {rater} has a conflict. Settle it first.", code=code, rater=rating.rater)
        )
    earlier = state.values.get(records.SHEET) if state.is_present else None
    if keep_unanswered:
        if earlier and earlier["form"] == rating.form.digest:
            values[records.SHEET]["marks"] = earlier["marks"] | rating.marks
        elif earlier and rating.score is None:
            raise UserError(
                msg(
                    "{rater} rated {code} on another version of the form. Give every item, or give that version.",
                    rater=rating.rater,
                    code=code,
                )
            )
        values = unrounded({name: value for name, value in values.items() if value is not None}, state.values)
    desk.register.add_form(rating.form.digest, rating.form.definition)
    outcome = change.put(address, values)
    if outcome != "unchanged" and state.heads:
        _refuse_if_closed(desk.survey.dossier(code), rating)
    return outcome


def _refuse_if_closed(dossier: Dossier, rating: Rating) -> None:
    if rating.round < (present := dossier.round_of(rating.form.id)):
        raise UserError(
            msg(
                "Round {closed} of {code} is closed, and its rating by {rater} stays as it was. "
                "Give round {present} for a revision.",
                closed=rating.round,
                code=rating.code,
                rater=rating.rater,
                present=present,
            )
        )


def _refuse_unopened_rounds(survey: Survey, ratings: Sequence[Rating]) -> None:
    """A table may bring its own rounds, one after another. It may not skip one, or set a consensus aside."""
    brought = {(identity(each.code), each.form.id, each.round) for each in ratings}
    for each in ratings:
        dossier = survey.dossier(each.code)
        present, karte = dossier.round_of(each.form.id), dossier.kartes.get(each.form.id)
        follows = each.round == present + 1 or (dossier.slope.key, each.form.id, each.round - 1) in brought
        if each.round > present and (not follows or (karte and (karte.consensus or karte.consensus_disputed))):
            raise UserError(
                msg(
                    "Round {number} of {code} has not been opened. Open it, or correct the round.",
                    number=each.round,
                    code=each.code,
                )
            )
