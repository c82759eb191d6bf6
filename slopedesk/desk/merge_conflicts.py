"""Conflicts: listing them with every side, and settling them."""

import dataclasses
import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from operator import attrgetter
from typing import Any

from slopedesk.desk import record_wording, records
from slopedesk.desk.desk import Desk
from slopedesk.desk.gauges import rain_values
from slopedesk.desk.kinds.gauges import gauge_from
from slopedesk.desk.slopes import move_dependants, present_code
from slopedesk.desk.survey import Survey
from slopedesk.display.karte import score_text
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import time_text
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity
from slopedesk.register import settling
from slopedesk.register.arrivals import Arrival, Arrivals
from slopedesk.register.failures import readable
from slopedesk.register.revisions import SPELLING, Address, Dispute, Revision, State, Values, canonical
from slopedesk.register.store import Register

PRESENCE = "presence"
KEEP, DELETE, MOVE, JOIN = "keep", "delete", "move", "join"
_CHANGED = msg("That conflict has changed since it was listed. Look at it again.")


@dataclass(frozen=True)
class Option:
    """One side: its value, that value in words, who gave it and when, and the fields that choosing it sets.

    `origin` says how it came into this register, as far as that is known. That differs from file to file.
    """

    value: Any
    text: str
    given_by: str
    sets: Values
    origin: str = dataclasses.field(default="", compare=False)


@dataclass(frozen=True)
class Question:
    """One thing to decide: a field's value or, for `PRESENCE`, whether the record is kept. `base` is the old value."""

    field: str
    label: str
    base: str
    options: tuple[Option, ...]

    @property
    def heading(self) -> str:
        return tr("{label} (was: {value})", label=self.label, value=self.base) if self.base else self.label


@dataclass(frozen=True)
class Conflict:
    """One record that two files changed in different ways. `code` is its slope's, if it belongs to one."""

    code: str
    subject: str
    questions: tuple[Question, ...]
    address: Address
    heads: tuple[str, ...]

    @property
    def reference(self) -> str:
        """A short name for the command line. It changes if the conflict does."""
        return hashlib.sha256(canonical([self.address, self.heads]).encode()).hexdigest()[:8]


def conflicts(desk: Desk) -> list[Conflict]:
    """Every conflict that waits for `settle`, in the order of the slopes."""
    return conflicts_in(desk.register, desk.survey)


def conflicts_in(register: Register, survey: Survey) -> list[Conflict]:
    """In the order of the slopes, and for each slope its own conflict first."""
    found, arrivals = [], Arrivals(register)
    for key in [*(key for key, dossier in survey.dossiers.items() if dossier.conflicts), ""]:
        for record in sorted(register.records([key]), key=lambda record: record.address.kind != "slope"):
            if record.is_disputed or (record.address.kind == "slope" and not record.is_present):
                with readable(register.path):  # loading has vetted only the side that is shown
                    found.append(_conflict(register, arrivals, survey, record.address))
    return found


def settle(desk: Desk, conflict: Conflict, choices: Sequence[int]) -> None:
    """Answer each of a conflict's questions with the index of an option. History keeps the sides not chosen."""
    questions = conflict.questions
    if len(choices) != len(questions) or any(
        choice not in range(len(question.options)) for choice, question in zip(choices, questions, strict=False)
    ):
        raise UserError(msg("Choose one of the listed options for each of the {count} values.", count=len(questions)))
    chosen = {question.field: question.options[choice] for question, choice in zip(questions, choices, strict=True)}
    with desk.change(msg("Settle conflict")) as change:
        state = desk.register.state(conflict.address)
        if state.heads != conflict.heads:
            raise UserError(_CHANGED)
        values = {name: value for option in chosen.values() for name, value in option.sets.items()}
        fate = chosen[PRESENCE].value if PRESENCE in chosen else KEEP
        if fate == MOVE:
            if (successor := present_code(desk.register, state.values[records.RECODED_TO])) is None:
                raise UserError(_CHANGED)
            move_dependants(change, conflict.address.slope, identity(successor))
        if fate != KEEP:
            change.delete(conflict.address)
            return
        if values.get("series") == JOIN:
            sides = [desk.rain(gauge_from(state.values[SPELLING], side)) for side in state.standing("series")]
            values = rain_values(desk, sides)
        settling.keep(change, conflict.address, state, values)


def _conflict(register: Register, arrivals: Arrivals, survey: Survey, address: Address) -> Conflict:
    state = register.state(address)
    questions = [
        *([_presence(register, arrivals, address, state)] if state.deletions else []),
        *_values(register, arrivals, survey, address, state),
    ]
    code = survey.dossiers[address.slope].slope.code if address.slope else ""
    return Conflict(code, record_wording.subject(survey, address, state.values), tuple(questions), address, state.heads)


def _presence(register: Register, arrivals: Arrivals, address: Address, state: State) -> Question:
    owned = register.dependants(address.slope) if address.kind == "slope" else []
    keepers = [*state.unseen_edits, *(each for other in owned for each in register.lineage(other).revisions[-1:])]
    delete = tr("Delete it, with its ratings, photos and studies") if owned else tr("Delete it")
    successor, deleted_by = state.values.get(records.RECODED_TO), _given_by(register, state.deletions)
    kept_in, deleted_in = _origins(arrivals, [keepers, state.deletions])
    undoing = {records.RECODED_TO: None} if successor else {}
    options = (
        Option(KEEP, tr("Keep it"), _given_by(register, keepers), undoing, kept_in),
        Option(DELETE, delete, deleted_by, {}, deleted_in),
    )
    if successor and owned and (successor := present_code(register, successor)):
        text = tr("Move its ratings, photos and studies to {code}", code=successor)
        move = Option(MOVE, text, deleted_by, {}, deleted_in)
        return Question(PRESENCE, tr("Given a new code in one file, and worked on in another"), "", (*options, move))
    return Question(PRESENCE, tr("Deleted in one file, and worked on in another"), "", options)


def _values(register: Register, arrivals: Arrivals, survey: Survey, address: Address, state: State) -> list[Question]:
    words = record_wording.Fields(survey, address, records.itemised(state.values))
    questions = (
        [_sheets(register, arrivals, survey, address, state.disputes[records.SHEET])]
        if records.SHEET in state.disputes
        else []
    )
    for field in sorted(state.disputes.keys() - {records.SHEET}, key=words.order):
        dispute = state.disputes[field]
        options = _options(
            register, arrivals, field, dispute, [words.text(field, claim.value) for claim in dispute.claims]
        )
        if field == "series":
            options.append(Option(JOIN, tr("Join the records"), "", {field: JOIN}))
        base = "" if dispute.base is None else words.text(field, dispute.base)
        questions.append(Question(field, words.label(field), base, tuple(options)))
    return questions


def _sheets(register: Register, arrivals: Arrivals, survey: Survey, address: Address, dispute: Dispute) -> Question:
    """Each side is a whole sheet, told by its score and by the marks that set it apart."""

    def score(sheet: Values) -> str:
        form, marks = survey.versions[sheet["form"]], sheet["marks"]
        return f"{say(form.score_label)} {score_text(form, form.score(marks), provisional=form.is_provisional(marks))}"

    sides = [records.itemised({records.SHEET: claim.value}) for claim in dispute.claims]
    differing = {field for side in sides for field in side if any(other.get(field) != side[field] for other in sides)}
    texts = []
    for claim, side in zip(dispute.claims, sides, strict=True):
        words = record_wording.Fields(survey, address, side)
        marks = (
            f"{words.label(field)}: {words.text(field, side.get(field))}"
            for field in sorted(differing, key=words.order)
        )
        texts.append("\n".join([score(claim.value), *marks]))
    options = _options(register, arrivals, records.SHEET, dispute, texts)
    return Question(records.SHEET, tr("Marks"), score(dispute.base) if dispute.base else "", tuple(options))


def _options(
    register: Register, arrivals: Arrivals, field: str, dispute: Dispute, texts: Sequence[str]
) -> list[Option]:
    origins = _origins(arrivals, [claim.revisions for claim in dispute.claims])
    return [
        Option(claim.value, text, _given_by(register, claim.revisions), {field: claim.value}, origin)
        for claim, text, origin in zip(dispute.claims, texts, origins, strict=True)
    ]


def _origins(arrivals: Arrivals, sides: Sequence[Sequence[Revision]]) -> list[str]:
    """Sides that one change wrote, as undoing a settlement does, have none that would tell them apart."""
    found = [sorted({arrivals.of(each.change) for each in side}, key=attrgetter("order")) for side in sides]
    orders = {each.order for side in found for each in side}

    def worded(came: Arrival) -> str:
        if came.source is None:
            return tr("In this register first") if came.order == min(orders) else tr("Merged in later")
        return tr("From {file}", file=came.source) if came.source else tr("This register's own")

    return [listed(dict.fromkeys(map(worded, side))) if len(orders) > 1 else "" for side in found]


def _given_by(register: Register, revisions: Iterable[Revision]) -> str:
    stamps = (register.stamp(revision.change) for revision in revisions)
    latest = {stamp.author: stamp.time for stamp in sorted(stamps, key=lambda stamp: stamp.time)}
    return listed(f"{author} {time_text(datetime.fromisoformat(time))}" for author, time in sorted(latest.items()))
