"""Showing what a new version changes, before it is made."""

from collections.abc import Sequence

from slopedesk.desk import form_drafts
from slopedesk.desk.form_versions import Version
from slopedesk.desk.forms import choose_version
from slopedesk.display.blocks import Block, Heading, Note, Table
from slopedesk.display.form_changes import change_blocks
from slopedesk.display.language import tr
from slopedesk.model.form import Form
from slopedesk.model.form_draft import FormDraft
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.widgets.basics import column
from slopedesk.ui.widgets.blocks import BlocksView


def review_and_save(bench: Bench, draft: FormDraft, form: Form) -> Form | None:
    """The version that is in use afterwards, unless the user turns back."""
    desk, survey = bench.desk, bench.desk.survey
    current, coming = survey.forms.get(form.id), form_drafts.as_it_would_be_saved(survey, draft, form)
    if coming is current:
        bench.told.emit(tr("Nothing has changed, so there is no new version."))
        return current if bench.attempt(lambda: form_drafts.discard_form_draft(desk, draft.id)) else None
    blocks: list[Block] = [Heading(tr("{form}, version {version}", form=coming.title, version=coming.version))]
    if current:
        blocks.append(_what_ratings_do())
    if current and current.digest != draft.origin:
        text = tr(
            "These edits did not start from version {number}, which is now in use. The list compares them with it.",
            number=current.version,
        )
        blocks.append(Note(text, warning=True))
    if any(other.id != form.id and other.title == form.title for other in survey.forms.values()):
        blocks.append(Note(tr("Another form has this title, so raters could mix them up."), warning=True))
    earlier = current or form_drafts.origin_of(survey, draft)
    if earlier and _notes_may_be_stale(earlier, coming):
        blocks.append(Note(tr("The notes under the sheet are unchanged. Check that they still hold."), warning=True))
    if not current:
        blocks.append(Note(tr("This is a new form. It can be rated on as soon as it is saved.")))
    if not agrees(bench, tr("Save form"), [*blocks, *(change_blocks(earlier, coming) if earlier else [])]):
        return None
    done = bench.change(tr("Saving…"), lambda _: form_drafts.save_edited_form(desk, draft, form))
    return _announced(bench, done.value) if done else None


def review_and_choose(bench: Bench, chosen: Version, others: Sequence[Version]) -> Form | None:
    """Go on with one version, after seeing how it differs from the others."""
    blocks: list[Block] = [Heading(chosen.title), _what_ratings_do()]
    for other in others:
        blocks += change_blocks(other.form, chosen.form, (_named(other), _named(chosen)))
    if not agrees(bench, tr("Use this version"), blocks):
        return None
    done = bench.change(tr("Saving…"), lambda _: choose_version(bench.desk, chosen.form))
    return _announced(bench, done.value) if done else None


def agrees(bench: Bench, verb: str, blocks: Sequence[Block]) -> bool:
    page = BlocksView()
    page.show_blocks(blocks)
    dialog = dialogs.FormDialog(bench.window, verb, column((page, 1)), verb, lambda: None)
    dialog.resize(*((860, 460) if any(isinstance(each, Table) for each in blocks) else (560, 240)))
    return dialog.ask()


def _notes_may_be_stale(old: Form, new: Form) -> bool:
    """Notes often quote the limit or the base points."""
    return bool(new.notes) and new.notes == old.notes and (old.high_hazard, old.base) != (new.high_hazard, new.base)


def _named(version: Version) -> str:
    number = tr("version {number}", number=version.name)
    return tr("{label} ({detail})", label=number, detail=version.saved_by) if version.saved_by else number


def _what_ratings_do() -> Note:
    return Note(tr("New ratings will use it. Those already made keep their own version and score."))


def _announced(bench: Bench, form: Form) -> Form:
    bench.told.emit(tr("Version {number} of {form} is now in use.", number=form.version, form=form.title))
    return form
