"""Running a saved study for someone who is watching: with progress, and with its problems in the editor's words."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from slopedesk.desk.desk import Desk
from slopedesk.desk.priorities.counting import is_hidden
from slopedesk.desk.study_appraisal import appraise
from slopedesk.desk.study_list import StudyKey, add_study, find_study, study_name
from slopedesk.desk.study_running import Appraisal, run_study
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies import study_of
from slopedesk.studies.input_places import trail_text, trail_to
from slopedesk.studies.input_problems import for_the_window
from slopedesk.studies.inputs import InputError, Values, described
from slopedesk.studies.site import Site

_MOST_PROBLEMS = 10


def appraise_watched(
    desk: Desk, survey: Survey, dossier: Dossier | None, saved: SavedStudy, progress: Progress
) -> Appraisal:
    if is_hidden(dossier, saved):
        raise UserError(msg("The marks on this karte are hidden until you have submitted your own."))
    return appraise(desk, dossier, saved, survey, progress)


def appraise_at(desk: Desk, survey: Survey, key: StudyKey, progress: Progress = unwatched) -> Appraisal:
    """It has the name that people read, and a refusal names it."""
    if (saved := find_study(survey, key)) is None:
        raise UserError(msg("The study “{name}” is gone.", name=key.name))
    name = study_name(survey, saved)
    try:
        return replace(appraise_watched(desk, survey, survey.dossiers.get(key.slope), saved, progress), name=name)
    except UserError as error:
        problems = problems_in_words(saved, error) if isinstance(error, InputError) else error.problems
        raise UserError(msg("{place}: {problem}", place=name, problem=error.message), problems) from error


def add_watched(
    desk: Desk, key: StudyKey, values: Values, progress: Progress, known: Appraisal | None = None
) -> tuple[StudyKey, Appraisal | None]:
    """`add_study`, and its result if it has one. It is run once, with its ranges, unless the result is `known`."""

    def run(kind: str, kept: Values, site: Site) -> Appraisal:
        nonlocal known
        known = known or run_study(kind, kept, replace(site, progress=progress))
        with suppress(UserError):
            known.spread()
        return known

    added = add_study(desk, key, values, run)
    return added, known and replace(known, disputed=False)


def problems_in_words(saved: SavedStudy, error: InputError) -> list[Message]:
    """The first few, each after the name of its input."""
    more = len(error.by_place) - _MOST_PROBLEMS
    return [
        *islice(_worded(saved, error), _MOST_PROBLEMS),
        *([msg("and {count:,} more", count=more)] if more > 0 else []),
    ]


def _worded(saved: SavedStudy, error: InputError) -> Iterator[Message]:
    for place, problem in error.by_place.items():
        trail, said = trail_to(described(study_of(saved.kind).inputs), saved.inputs, place), for_the_window(problem)
        yield msg("{place}: {problem}", place=trail_text(trail), problem=said) if trail else said
