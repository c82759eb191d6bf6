"""The Forms workspace: every version of every form beside its sheet, and the editor while one is being changed."""

from functools import partial

from PySide6.QtWidgets import QStackedLayout

from slopedesk.desk import forms
from slopedesk.desk.form_drafts import form_drafts
from slopedesk.desk.form_versions import Version, form_versions, rival_notes, versions_table
from slopedesk.display.blocks import Block, Heading, Note
from slopedesk.display.form_changes import change_blocks, name_in
from slopedesk.display.language import say, tr
from slopedesk.files.forms import SUFFIX
from slopedesk.model.form_draft import FormDraft, copy_of, draft_of, new_draft
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.forms.blanks import SlopeChooser, blank_sheets
from slopedesk.ui.forms.editor import FormEditor
from slopedesk.ui.forms.preview import Preview
from slopedesk.ui.forms.saving import review_and_choose
from slopedesk.ui.layout import keep_splitters
from slopedesk.ui.printables import Printable
from slopedesk.ui.widgets.basics import banner, button, clear, column, label, panel, row, side_by_side
from slopedesk.ui.widgets.blocks import BlocksView
from slopedesk.ui.widgets.table import TableView
from slopedesk.ui.workspace import Workspace


class FormsWorkspace(Workspace):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.editor: FormEditor | None = None
        self._versions: dict[str, Version] = {}
        self.table, self.preview, self._about = TableView(tr("Forms")), Preview(), BlocksView()
        self._notices = column(gap=2)
        self._use = button(tr("Use this version…"), self.use_version)
        self._remove = button(tr("Remove…"), self.remove)
        self.table.selected.connect(self._show_version)
        self.table.activated.connect(lambda: self.edit_form())
        tools = row(
            button(tr("Edit form"), self.edit_form, "primary"),
            button(tr("Edit a copy"), lambda: self.open_editor(copy_of(self.version.form))),
            button(tr("New form"), lambda: self.open_editor(new_draft())),
            self._use,
            self._remove,
            None,
            button(tr("Import…"), self.import_form),
            button(tr("Export…"), self.export_form),
            button(tr("Print blank sheets…"), self.print),
        )
        versions = panel(column(self._notices, (self.table, 1), (self._about, 1)))
        panes = side_by_side((versions, 550), (self.preview, 580))
        self._views = QStackedLayout(self.content)
        self._views.addWidget(panel(column(tools, (panes, 1), margin=True)))

    @property
    def version(self) -> Version:
        """The first that is selected."""
        return self._selected()[0]

    def enter(self) -> None:
        self.refresh()
        (self.editor.outline if self.editor else self.table).setFocus()

    def refresh(self) -> None:
        self._versions = {each.form.digest: each for each in form_versions(self.bench.desk)}
        self.table.show_table(versions_table(list(self._versions.values())), list(self._versions))
        if not self.table.selected_keys():
            known = self.bench.seen.forms
            self.table.select([known.get(self.bench.form_id, next(iter(known.values()))).digest])
        self._show_notices()
        self._show_version()

    def flush(self) -> None:
        if self.editor:
            self.editor.flush()

    def undo_typing(self) -> bool:
        """While a form is open, Undo never reaches past its edits into the register."""
        if self.editor:
            self.editor.undo()
        return self.editor is not None

    def redo_typing(self) -> None:
        if self.editor:
            self.editor.redo()

    @property
    def undoes_typing(self) -> bool:
        return self.editor is not None

    @property
    def redoes_typing(self) -> bool:
        return self.editor is not None

    def slopes_in_hand(self) -> list[str]:
        return []

    def printables(self) -> list[Printable]:
        return [blank_sheets(self.bench, self.version.form)]

    def print(self) -> None:
        from slopedesk.ui.printing import preview  # Qt's PDF module is slow to load

        if self.editor:
            dialogs.inform(self, tr("Save the form first, so that the sheets name the version that they belong to."))
        elif not self.bench.seen.dossiers:
            preview(self.bench, self.printables())
        elif (chooser := SlopeChooser(self.bench, self.version.form)).ask():
            preview(self.bench, [blank_sheets(self.bench, self.version.form, chooser.keys)])

    def edit_form(self) -> None:
        """Unsaved changes to the form are taken up again, whichever version is selected."""
        form = self.version.form
        self.open_editor(form_drafts(self.bench.desk).get(form.id) or draft_of(form))

    def open_editor(self, draft: FormDraft) -> None:
        self.editor = FormEditor(self.bench, draft)
        self.editor.closed.connect(self._close_editor)
        self._views.addWidget(self.editor)
        keep_splitters(self.editor, self.bench.preferences)
        self._views.setCurrentWidget(self.editor)
        self.editor.page.take_keyboard("title")

    def use_version(self) -> None:
        chosen = self.version
        others = [each for each in self._of_form(chosen) if each is not chosen and (each.is_rival or each.is_current)]
        if form := review_and_choose(self.bench, chosen, others):
            self._select(form.digest)

    def remove(self) -> None:
        chosen, desk = self._selected(), self.bench.desk
        question = tr("Remove {versions}? History keeps everything.", versions=[each.title for each in chosen])
        if dialogs.confirm(self, question, tr("Remove")):
            self.bench.change(tr("Removing…"), lambda _: forms.remove_forms(desk, [each.form for each in chosen]))

    def import_form(self) -> None:
        desk = self.bench.desk
        paths = dialogs.files_to_open(self, tr("Import form"), desk.path.parent, _form_files(), many=False)
        if paths and (done := self.bench.change(tr("Saving…"), lambda _: forms.import_form(desk, paths[0]))):
            self._select(done.value.digest)
            self.bench.told.emit(tr("The register has it as {version}.", version=self.version.title))

    def export_form(self) -> None:
        form = self.version.form
        stem = dialogs.file_stem(say(form.title)[:40])
        suggested = self.bench.desk.path.with_name(f"{stem}-{self.version.name}{SUFFIX}")
        path = dialogs.file_to_save(self, tr("Export form"), suggested, _form_files())
        if path and self.bench.attempt(lambda: forms.export_form(form, path)):
            self.bench.told.emit(tr("Saved {name}", name=path.name))

    def _selected(self) -> list[Version]:
        return [self._versions[digest] for digest in self.table.selected_keys() or list(self._versions)[:1]]

    def _of_form(self, version: Version) -> list[Version]:
        return [each for each in self._versions.values() if each.form.id == version.form.id]

    def _select(self, digest: str) -> None:
        if digest in self._versions:
            self.table.select([digest])
            self._show_version()

    def _close_editor(self, digest: str) -> None:
        if editor := self.editor:
            self.editor = None
            self._views.removeWidget(editor)
            editor.hide()
            editor.deleteLater()
        self.enter()
        self._select(digest)

    def _show_notices(self) -> None:
        clear(self._notices)
        for note in rival_notes(self.bench.desk.survey):
            self._notices.addWidget(banner(label(note.text, wrap=True)))
        for draft in form_drafts(self.bench.desk).values():
            text = tr("{form} has unsaved changes.", form=name_in(draft.fields["title"])[:60] or tr("New form"))
            go_on = button(tr("Go on editing"), partial(self.open_editor, draft))
            self._notices.addWidget(banner((label(text, wrap=True), 1), go_on))

    def _show_version(self) -> None:
        version = self.version
        own = self._of_form(version)
        self._use.setEnabled(not version.is_current or any(each.is_rival for each in own))
        self._remove.setEnabled(not any(each.is_bundled or each.ratings for each in self._selected()))
        blocks: list[Block] = [Heading(version.title)]
        if version.form.source:
            blocks.append(Note(tr("Source: {source}", source=version.form.source)))
        alike = [each for each in own if each is not version and each.form.version == version.form.version]
        for other in alike or own[own.index(version) + 1 :][:1]:
            titles = tr("version {number}", number=other.name), tr("version {number}", number=version.name)
            blocks += change_blocks(other.form, version.form, titles)
        self._about.show_blocks(blocks)
        self.preview.show_form(version.form, tr("Preview. Try it: marks made here are not stored."))


def _form_files() -> str:
    return dialogs.file_kind(tr("Forms"), [SUFFIX])
