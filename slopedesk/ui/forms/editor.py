"""The form editor: its items on the left, the fields of one in the middle, and the sheet on the right."""

from copy import deepcopy
from functools import partial

from PySide6.QtCore import QSignalBlocker, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QMenu, QWidget

from slopedesk.desk import form_drafts
from slopedesk.desk.desk import Desk
from slopedesk.display import look
from slopedesk.display.form_changes import name_in
from slopedesk.display.language import say, tr
from slopedesk.engine.progress import Progress
from slopedesk.messages import Words
from slopedesk.model.form_draft import FormDraft, Typed, draft_of, new_id, new_item
from slopedesk.model.form_fields import FORM_FIELDS, ITEM_FIELDS, ITEM_TYPES
from slopedesk.model.form_parsing import Spot, finished_part, parse_draft
from slopedesk.model.slope import KINDS
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.forms.page import FieldPage
from slopedesk.ui.forms.preview import Preview
from slopedesk.ui.forms.saving import review_and_save
from slopedesk.ui.widgets.basics import button, column, label, panel, row, say_or_hide, scrolling, side_by_side
from slopedesk.ui.widgets.inked import INK_ROLE, Inked

_PAUSE_MS = 300
_ENTRY_HEIGHT = 24
_MOST_KINDS = 20


class FormEditor(QWidget):
    """The draft is stored after each pause in typing. `closed` brings the digest of the version to show, if any."""

    closed = Signal(str)

    def __init__(self, bench: Bench, draft: FormDraft) -> None:
        super().__init__()
        self.draft, self._bench = draft, bench
        self._origin = form_drafts.origin_of(bench.desk.survey, draft)
        self.parsed = parse_draft(draft, self._origin)
        self._steps: list[tuple[FormDraft, int | None]] = [(deepcopy(draft), None)]
        self._undone: list[tuple[FormDraft, int | None]] = []
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._settle)
        self._title, self._problem = label("", "title", wrap=True), label("", "error", wrap=True)
        self.outline, self._scroll, self.preview = QListWidget(), scrolling(), Preview()
        self.outline.setItemDelegate(Inked(self.outline))
        self.outline.setAccessibleName(tr("Items"))
        self.outline.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.outline.currentRowChanged.connect(lambda: self._show_page())
        self.outline.activated.connect(lambda: self.page.take_keyboard("title" if self.place is None else "label"))
        self._item_buttons = (
            button("↑", partial(self.move_item, -1), "small", about=tr("Move up")),
            button("↓", partial(self.move_item, 1), "small", about=tr("Move down")),
            button(tr("Duplicate"), self.duplicate_item, "small"),
            button(tr("Remove"), self.remove_item, "small"),
        )
        for keys, by in (("Alt+Up", -1), ("Alt+Down", 1)):
            QShortcut(
                QKeySequence(keys), self.outline, partial(self.move_item, by), context=Qt.ShortcutContext.WidgetShortcut
            )
        QShortcut(QKeySequence.StandardKey.Save, self, self.save)

        head = row(
            (self._title, 1),
            button(tr("Discard changes"), self.discard),
            button(tr("Finish later"), self.leave),
            button(tr("Save…"), self.save, "primary"),
        )
        buttons = self._item_buttons
        items = column((self.outline, 1), self._add_button(), row(*buttons[:2], gap=4), row(*buttons[2:], gap=4), gap=4)
        fields = column(self._problem, (self._scroll, 1))
        panes = side_by_side((panel(items), 170), (panel(fields), 420), (self.preview, 540))
        self.setLayout(column(head, (panes, 1), margin=True))
        self._show(None)
        self._show_preview()

    @property
    def place(self) -> int | None:
        """The position of the item in hand, or None for the form's own settings."""
        return self.outline.currentRow() - 1 if self.outline.currentRow() > 0 else None

    @property
    def page(self) -> FieldPage:
        page = self._scroll.widget()
        assert isinstance(page, FieldPage)
        return page

    def add_item(self, item_type: str) -> None:
        self._insert(new_item(item_type))

    def duplicate_item(self) -> None:
        self.page.finish_typing()
        if self.place is not None:
            self._insert(deepcopy(self.draft.items[self.place]) | {"id": new_id("item")})

    def remove_item(self) -> None:
        self.flush()
        if (place := self.place) is not None:
            del self.draft.items[place]
            self._rearranged(min(place, len(self.draft.items) - 1) if self.draft.items else None)
            self._bench.told.emit(tr("Removed the item. Ctrl+Z brings it back."))

    def move_item(self, by: int) -> None:
        self.flush()
        items, place = self.draft.items, self.place
        if place is not None and 0 <= place + by < len(items):
            items.insert(place + by, items.pop(place))
            self._rearranged(place + by)

    def undo(self) -> None:
        self.flush()
        if len(self._steps) > 1:
            self._undone.append(self._steps.pop())
            self._show_last_step(self._undone[-1][1])

    def redo(self) -> None:
        self.flush()
        if self._undone:
            self._steps.append(self._undone.pop())
            self._show_last_step(self._steps[-1][1])

    def flush(self) -> None:
        self.page.finish_typing()
        if self._pause.isActive():
            self._settle()

    def save(self) -> None:
        self.flush()
        if self.parsed.form is None:
            spot = min(self.parsed.faults, key=lambda spot: -1 if spot.item is None else spot.item)
            self._show(spot.item)
            if spot.key:
                self.page.take_keyboard(spot.key)
            count = len(self.parsed.faults)
            self._bench.told.emit(tr("Put {count} {count:problem|problems} right before saving.", count=count))
        elif saved := review_and_save(self._bench, self.draft, self.parsed.form):
            self._bench.unstored.drop(self.draft.id)
            self.closed.emit(saved.digest)

    def leave(self) -> None:
        self.flush()
        self.closed.emit("")

    def discard(self) -> None:
        self.flush()
        desk = self._bench.desk
        is_stored = self.draft.id in form_drafts.form_drafts(desk)
        if is_stored and not dialogs.confirm(
            self, tr("Discard the unsaved changes to this form?"), tr("Discard changes")
        ):
            return
        if self._bench.attempt(lambda: form_drafts.discard_form_draft(desk, self.draft.id)):
            self._bench.unstored.drop(self.draft.id)
            self.closed.emit(self.draft.origin)

    def _show_last_step(self, place: int | None) -> None:
        self.draft = deepcopy(self._steps[-1][0])
        self._show(place if place is not None and place < len(self.draft.items) else None)
        self._keep()

    def _add_button(self) -> QWidget:
        made, menu = button(tr("Add an item"), lambda: None), QMenu(self)
        for item_type, title in ITEM_TYPES.items():
            menu.addAction(say(title), partial(self.add_item, item_type))
        made.setMenu(menu)
        return made

    def _insert(self, item: Typed) -> None:
        self.flush()
        place = len(self.draft.items) if self.place is None else self.place + 1
        self.draft.items.insert(place, item)
        self._rearranged(place)
        self.page.take_keyboard("label")

    def _rearranged(self, place: int | None) -> None:
        self._show(place)
        self._settle()

    def _edited(self) -> None:
        self._review()
        self._pause.start()

    def _settle(self) -> None:
        self._pause.stop()
        if self.draft != self._steps[-1][0]:
            self._steps.append((deepcopy(self.draft), self.place))
            self._undone.clear()
            self._keep()

    def _keep(self) -> None:
        bench, draft = self._bench, deepcopy(self.draft)
        is_unchanged = self._origin is not None and draft == draft_of(self._origin)

        def store(desk: Desk, progress: Progress) -> None:
            if is_unchanged:
                form_drafts.discard_form_draft(desk, draft.id)
            else:
                form_drafts.keep_form_draft(desk, draft)

        bench.attempt(lambda: bench.unstored.keep(bench.desk, draft.id, store))
        self._show_preview()

    def _show(self, place: int | None) -> None:
        with QSignalBlocker(self.outline):
            self.outline.clear()
            for _ in range(len(self.draft.items) + 1):
                QListWidgetItem(self.outline).setSizeHint(QSize(0, _ENTRY_HEIGHT))
            self.outline.setCurrentRow(0 if place is None else place + 1)
        self._show_page()

    def _show_page(self) -> None:
        if old := self._scroll.takeWidget():
            old.deleteLater()
        own_kinds = sorted({each.slope.kind for each in self._bench.seen.dossiers.values()} - {"", *KINDS})
        kinds: dict[str, Words] = {**KINDS, **{kind: kind for kind in own_kinds[:_MOST_KINDS]}}
        typed = self.draft.fields if self.place is None else self.draft.items[self.place]
        page = FieldPage(FORM_FIELDS if self.place is None else ITEM_FIELDS[typed["type"]], typed, kinds)
        page.edited.connect(self._edited)
        self._scroll.setWidget(page)
        for each in self._item_buttons:
            each.setEnabled(self.place is not None)
        self.preview.point_at(typed.get("id", ""))
        self._review()

    def _review(self) -> None:
        self.parsed = parse_draft(self.draft, self._origin)
        faults = self.parsed.faults
        self.page.show_faults({spot.key: problem for spot, problem in faults.items() if spot.item == self.place})
        say_or_hide(self._problem, say(faults.get(Spot(None, ""), "")))
        self._title.setText(name_in(self.draft.fields["title"])[:60] or tr("New form"))
        faulty = {spot.item for spot in faults if spot.key}
        names = [name_in(item["label"]) or tr("(unnamed)") for item in self.draft.items]
        for row_number, (place, name) in enumerate([(None, tr("Title and scoring")), *enumerate(names)]):
            entry = self.outline.item(row_number)
            entry.setText(f"※ {name}" if place in faulty else name)
            entry.setData(INK_ROLE, look.DANGER if place in faulty else look.ACCENT if place is None else look.INK)

    def _show_preview(self) -> None:
        caption = (
            tr("Preview. Try it: marks made here are not stored.")
            if self.parsed.form
            else tr("Preview, without the parts marked ※, which are unfinished.")
        )
        form = self.parsed.form or finished_part(self.draft, self._origin)
        self.preview.show_form(form, caption if form else "")
