"""Saved studies in words: their names, whether they count, and why."""

from collections.abc import Sequence

from slopedesk.desk.priorities.counting import Standing
from slopedesk.desk.survey import Survey
from slopedesk.display.language import say, tr
from slopedesk.messages import msg
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies import study_of

STATES = {
    "only": msg("Counts"),
    "largest": msg("Counts, as the largest of this hazard"),
    "checked": msg("Counts, as the largest checked study of this hazard"),
    "chosen": msg("Counts, as chosen"),
    "not_included": msg("Left out until you count it: it may cover slopes that have their own studies"),
    "disputed": msg("Left out: in conflict"),
    "unfinished": msg("Left out: unfinished"),
    "hidden": msg("Left out: hidden until you submit your marks"),
}


def study_name(survey: Survey, saved: SavedStudy) -> str:
    """The name for people to read: a form's title in place of its id."""
    is_form = study_of(saved.kind).on_form is not None and saved.name in survey.forms
    return say(survey.forms[saved.name].title) if is_form else saved.name


def study_names(survey: Survey, studies: Sequence[SavedStudy]) -> list[str]:
    return [study_name(survey, each) for each in studies]


def standing_text(survey: Survey, standing: Standing) -> str:
    rivals = study_names(survey, standing.rivals)
    match standing.state:
        case "smaller":
            return tr("Left out: {names} is of the same hazard, and larger", names=rivals)
        case "unchecked":
            return tr("Left out: its inputs are unchecked, and {names} is of the same hazard", names=rivals)
        case "not_chosen":
            return tr("Left out: {names} was chosen for this hazard", names=rivals)
        case "overlaps":
            return tr("Left out: it covers {codes}, where this hazard is counted already", codes=list(standing.covers))
    return say(STATES[standing.state])
