"""Where raters disagree, in a register or in a plain table."""

from pathlib import Path

from slopedesk.desk.desk import PathLike
from slopedesk.desk.survey import Survey
from slopedesk.display.agreement import kartes_table, survey_blocks
from slopedesk.display.blocks import Block, Heading, Note
from slopedesk.display.karte import limits_text, provisional_note
from slopedesk.display.language import tr
from slopedesk.engine.agreement import Estimate, Level, rater_bias
from slopedesk.files.agreement_tables import read_units
from slopedesk.model.karte import Karte
from slopedesk.model.survey_agreement import Coefficients, SurveyAgreement, coefficients, survey_agreement


def worst_first(survey: Survey, form_id: str) -> list[Karte]:
    """Kartes that are due for discussion, then the others, each by rising C. Those with no C come last."""
    return sorted(
        survey.kartes(form_id),
        key=lambda karte: (not karte.is_due, karte.agreement is None, karte.agreement, -(karte.score_range or 0)),
    )


def agreement(survey: Survey, form_id: str) -> SurveyAgreement:
    """How well the raters agree on one form: α and ICC of the `scores`, each of the `items`, and each one's `bias`."""
    return survey_agreement(survey.form(form_id), survey.kartes(form_id))


def agreement_blocks(survey: Survey, found: SurveyAgreement) -> list[Block]:
    """The survey's coefficients, and then its kartes."""
    kartes = worst_first(survey, found.form.id)
    footnote = [Note(provisional_note())] if any(karte.is_provisional for karte in kartes) else []
    limits = Note(limits_text(found.form, survey.limits_of(found.form.id)))
    return [*survey_blocks(found), Heading(tr("Kartes, worst first")), kartes_table(kartes), limits, *footnote]


def table_agreement(path: PathLike, level: Level) -> tuple[Coefficients, dict[str, Estimate]]:
    """The coefficients of a table of units by raters and, where the values are numbers, each rater's bias.

    `level` is `nominal`, `ordinal` or `interval`.
    """
    table = read_units(Path(path), numeric=level != "nominal")
    bias = {} if level == "nominal" else dict(zip(table.raters, rater_bias(table.values), strict=True))
    return coefficients(table.values, level), bias
