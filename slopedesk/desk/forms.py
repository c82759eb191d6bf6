"""A register's own forms: saving, choosing between versions, removing, importing and exporting."""

from collections.abc import Sequence
from pathlib import Path

from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.form_versions import known_forms, rivals, sheet_counts
from slopedesk.desk.kinds.forms import form_address, form_values
from slopedesk.desk.survey import Survey
from slopedesk.files.forms import bundled_forms, read_form, write_form
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.form_source import credited
from slopedesk.register.changes import Change


def next_version(survey: Survey, form: Form) -> Form:
    """What `save_form` would store. That is the version in use, if the form says nothing new."""
    current = survey.forms.get(form.id)
    form = credited(form, [*bundled_forms().values(), *(each for each in known_forms(survey) if each.id == form.id)])
    return current if current and current.says_the_same(form) else _renumbered(survey, form)


def save_form(desk: Desk, form: Form) -> Form:
    """Put a form into use, as the next version of its id. Old ratings keep theirs. Returns the form as saved."""
    with desk.change(msg("Save form")) as change:
        saved = next_version(desk.survey, form)
        if saved is not desk.survey.forms.get(form.id):
            _put(change, saved)
    return saved


def choose_version(desk: Desk, form: Form) -> Form:
    """Go on with this version, settling any rivals. Unless it alone is the newest, it takes a new number."""
    with desk.change(msg("Choose form version")) as change:
        survey = desk.survey
        settled = [each for alike in rivals(survey) for each in alike if each.id == form.id]
        is_newest = survey.form(form.id).digest == form.digest and form.digest not in {each.digest for each in settled}
        chosen = form if is_newest else _renumbered(survey, form)
        if settled or not is_newest:
            _put(change, chosen, settled)
    return chosen


def remove_forms(desk: Desk, forms: Sequence[Form]) -> None:
    """Take these versions out of use: all of them or none. A form goes with its last version."""
    with desk.change(msg("Remove form")) as change:
        counts = sheet_counts(desk.survey)
        for form in forms:
            if any(form.digest == each.digest for each in bundled_forms().values()):
                raise UserError(msg("{form} comes with SlopeDesk, and cannot be removed.", form=form.title))
            if counts[form.digest] or any(karte.disputed for karte in desk.survey.kartes(form.id)):
                raise UserError(
                    msg("Version {number} of {form} has ratings, so it stays.", number=form.version, form=form.title)
                )
            change.delete(form_address(form.digest))
        going = {form.digest for form in forms}
        staying = {each.id for each in known_forms(desk.survey) if each.digest not in going}
        assigned = {form_id for dossier in desk.survey.dossiers.values() for form_id in dossier.form_ids}
        if needed := [form for form in forms if form.id in assigned - staying]:
            raise UserError(msg("Slopes are assigned to raters on {form}, so it stays.", form=needed[0].title))


def import_form(desk: Desk, path: PathLike) -> Form:
    """Take in a form from TOML, and return it as the register has it.

    It keeps its number if that is the highest, so that offices which import one file have one version.
    """
    form = credited(read_form(Path(path)), list(bundled_forms().values()))
    with desk.change(msg("Import form")) as change:
        known, current = {each.digest for each in known_forms(desk.survey)}, desk.survey.forms.get(form.id)
        if current and form.digest not in known and form.version <= current.version:
            form = next_version(desk.survey, form)
        if form.digest not in known:
            _put(change, form)
    return form


def export_form(form: Form, path: PathLike) -> None:
    """Write a form as TOML, which `import_form` reads."""
    write_form(Path(path), form)


def _renumbered(survey: Survey, form: Form) -> Form:
    """The number of a removed version is not used again, because it may be on paper or in another file."""
    used = (each.version for each in (*survey.forms.values(), *survey.versions.values()) if each.id == form.id)
    return form.revised(version=max(used, default=0) + 1)


def _put(change: Change, form: Form, settled: Sequence[Form] = ()) -> None:
    change.register.add_form(form.digest, form.definition)
    change.put(form_address(form.digest), form_values(form, settled))
