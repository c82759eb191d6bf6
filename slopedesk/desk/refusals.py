"""Refusing a list of slopes by naming those that are at fault."""

from collections.abc import Iterable

from slopedesk.desk.survey import Survey
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity

_CODES_NAMED = 10


def refuse_strangers(survey: Survey, codes: Iterable[str]) -> None:
    if unknown := [code for code in codes if identity(code) not in survey.dossiers]:
        raise UserError(
            msg("These slopes are not in the register: {codes}. Check the codes, or add them.", codes=some_of(unknown))
        )


def refuse_disputed(codes: list[str]) -> None:
    """For an export, given the slopes whose values are in conflict."""
    if codes:
        raise UserError(
            msg("{codes} have conflicts, and a table can hold only one side. Settle them first.", codes=some_of(codes))
        )


def some_of(codes: list[str]) -> list[str]:
    return codes if len(codes) <= _CODES_NAMED else [*codes[:_CODES_NAMED], "…"]
