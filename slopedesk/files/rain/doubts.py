"""What a rain file cannot say for itself, and the user's answers."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime, time

from slopedesk.files.rain.joining import check_span
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.dates import parse_date


class OnlyWetError(UserError):
    """The hours that a file leaves out may be dry or unrecorded. `Answers.dry_days` settles it."""


class MaybeTotalError(UserError):
    """A file's amounts look like a running total. `Answers.not_total` settles it."""


@dataclass(frozen=True)
class Days:
    """From the start of the first day to the end of the last."""

    first: date
    last: date


@dataclass(frozen=True)
class Answers:
    """`dry_days` is the period that lists of wet hours cover. `not_total` vouches for amounts that only rise."""

    dry_days: Days | None = None
    not_total: bool = False


UNASKED = Answers()


@contextmanager
def answered_by(*, only_wet: Message, maybe_total: Message) -> Iterator[None]:
    """Where nobody can be asked, a question within becomes a refusal that says how to answer it."""
    try:
        yield
    except (OnlyWetError, MaybeTotalError) as error:
        raise UserError(error.message, [only_wet if isinstance(error, OnlyWetError) else maybe_total]) from error


def parse_days(first: str, last: str) -> Days:
    days = Days(_whole_date(first), _whole_date(last))
    if days.last < days.first:
        raise UserError(msg("The period ends on {last}, before it starts on {first}. Correct it.", **vars(days)))
    check_span(msg("The period"), datetime.combine(days.first, time.min), datetime.combine(days.last, time.min))
    return days


def _whole_date(text: str) -> date:
    try:
        return date.fromisoformat(parse_date(text))
    except (UserError, ValueError) as error:
        raise UserError(msg("“{value}” is not a whole date. Write it like 2015-04-01.", value=text)) from error
