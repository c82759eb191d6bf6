"""The register's own programme: a budget, spent on the measures of the studies that count."""

from dataclasses import replace

from slopedesk import __version__
from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.studies import STUDY, study_address, study_values
from slopedesk.desk.study_appraisal import appraise, site_of
from slopedesk.desk.study_list import study_named, unused_name
from slopedesk.desk.study_running import Appraisal
from slopedesk.desk.survey import Survey
from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError, msg
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies.inputs import Values

KIND = "programme"


def programmes(survey: Survey) -> list[SavedStudy]:
    """Those that take the register's measures, by name."""
    every = survey.of(STUDY).values()
    found = (each for each in every if each.kind == KIND and each.inputs.get("from_register"))
    return sorted(found, key=lambda each: each.name)


def programme_named(survey: Survey, name: str | None = None) -> SavedStudy | None:
    """The saved programme of this name, for `review`. With no name it is the first, or None if there is none."""
    found = programmes(survey)
    if name and (named := study_named(survey, name)) not in found:
        raise UserError(msg("“{name}” is not a programme of the register's measures.", name=name))
    return named if name else next(iter(found), None)


def with_budget(survey: Survey, saved: SavedStudy | None, changes: Values) -> SavedStudy:
    """The programme with some inputs changed, or a new one with them. It is not saved."""
    blank = SavedStudy(KIND, unused_name(survey, tr("Programme")), {"from_register": True}, {}, None, "")
    return replace(saved or blank, inputs={**(saved or blank).inputs, **changes})


def fund(desk: Desk, saved: SavedStudy, survey: Survey | None = None, progress: Progress = unwatched) -> Appraisal:
    """Choose the measures, from the studies as they are saved now."""
    return appraise(desk, None, saved, survey, progress)


def set_budget(
    desk: Desk, budget: float, objective: str | None = None, name: str | None = None, progress: Progress = unwatched
) -> Appraisal:
    """Save the programme with this budget in yen, unless it is refused, and return what it funds.

    `objective` is `yearly` or `lifetime`. Its other inputs stay as they are.
    """
    changes = {"budget": budget, **({"objective": objective} if objective else {})}
    with desk.change(msg("Set budget")) as change:
        wanted = with_budget(desk.survey, programme_named(desk.survey, name), changes)
        funded = fund(desk, wanted, progress=progress)
        basis = funded.study.basis(funded.inputs.model_dump(), site_of(desk, None))
        saved = replace(wanted, basis=basis, program=__version__, finished=True)
        change.put(study_address("", KIND, saved.name), study_values(saved))
    return funded
