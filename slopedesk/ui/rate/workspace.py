"""The Rate workspace: the photo beside the sheet, one slope after another."""

from dataclasses import replace

from PySide6.QtWidgets import QStackedLayout, QWidget

from slopedesk.desk import Dossier, Rating, ratings
from slopedesk.desk.team.rating_queue import RatingQueue
from slopedesk.display.karte import raters_note
from slopedesk.display.language import explain, say, tr
from slopedesk.messages import UserError
from slopedesk.model.form import Form
from slopedesk.model.items import NumberItem
from slopedesk.model.names import identity
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench, rater_advice
from slopedesk.ui.chores import Chore, Steps
from slopedesk.ui.photos.panel import PhotoPanel
from slopedesk.ui.rate.rivals import Rivals
from slopedesk.ui.rate.sheet import Sheet
from slopedesk.ui.widgets.basics import (
    Choice,
    button,
    column,
    empty_view,
    label,
    line_edit,
    panel,
    restyle,
    row,
    side_by_side,
    tab_through,
)
from slopedesk.ui.widgets.stepper import SlopeStepper
from slopedesk.ui.workspace import Workspace, no_slopes_view


class RateWorkspace(Workspace):
    """Whatever the rest of the window shows, other raters' marks appear here only after the user has submitted."""

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.stepper: SlopeStepper = SlopeStepper(self._pick_slope)
        self.photos: PhotoPanel = PhotoPanel(bench)
        self.sheet: Sheet | None = None
        self._sheets: dict[str, Sheet] = {}
        self._stack = QStackedLayout()
        self._loaded: tuple[str, str, str, Rating | None] | None = None
        self._as_submitted: ratings.Draft | None = None
        self._basis: str | None = ""
        self.rivals = Rivals(self._choose_rating, self._choose_draft)
        self._is_choosing = False
        self._typed: list[ratings.Draft] = []
        self._untyped: list[ratings.Draft] = []
        self._typed_by_last_change = 1
        self._form = Choice(tr("Form"), self._pick_form)
        self._progress, self._others = label("", "muted"), label("", "muted", wrap=True)
        self._counting = Chore(self)
        self._known_queue: RatingQueue | None = None
        self.state = label("", "muted", wrap=True)
        self._discard = button(tr("Discard draft"), self._discard_draft)
        self._withdraw = button(
            tr("Withdraw"), self._withdraw_rating, about=tr("Turn your rating of this slope back into a draft")
        )
        self._submit = button(tr("Submit and next"), self.submit, "primary")

        left = panel(column(self.stepper, (self.photos, 1), self._others))
        foot = row((self.state, 1), self._withdraw, self._discard, self._submit)
        right = panel(column(row(self._form, None, self._progress), (self._stack, 1), foot, gap=6))
        split = side_by_side((left, 440), (right, 700), growing=0)
        self.content.setLayout(column(split, margin=True))
        self._stack.addWidget(self.rivals)

    def enter(self) -> None:
        survey, dossier = self.bench.desk.survey, self.bench.desk.survey.dossiers.get(self.bench.slope_key)
        suited = [form.id for form in survey.forms_for(dossier)] if dossier else []
        if suited and self.bench.form_id not in suited:
            self.bench.form_id = suited[0]
        self._loaded = None
        self.refresh()

    def refresh(self) -> None:
        bench, survey = self.bench, self.bench.desk.survey
        if not survey.dossiers or not bench.rater:
            self._loaded, self._typed, self._untyped = None, [], []
            self.show_instead(self._who_view() if survey.dossiers else no_slopes_view(bench))
            return
        self.show_instead(None)
        bench.slope_key = bench.slope_key if bench.slope_key in survey.dossiers else next(iter(survey.dossiers))
        bench.form_id = bench.form_id if bench.form_id in survey.forms else next(iter(survey.forms))
        queue, dossier = self._queue(), self._dossier()
        strays = [] if bench.slope_key in queue else [dossier.slope]  # the slope in hand, even if not the user's
        self.stepper.show_slopes(strays + queue.slopes if strays else queue.slopes, bench.slope_key)
        self._form.offer([(say(form.title), form.id) for form in survey.forms.values()], bench.form_id)
        self._counting.start(self._count(queue, [slope.key for slope in strays]))
        self.photos.show_dossier(dossier)
        self._show_others(dossier)
        own = dossier.rating_by(bench.rater, bench.form_id)
        if self._loaded != (wanted := (bench.slope_key, bench.form_id, bench.rater, own)):
            is_overtaken = self._loaded is not None and self._loaded[:3] == wanted[:3] and self._has_draft()
            self._loaded = wanted
            self._load(dossier, own, self._draft() if is_overtaken else None)
        if self.sheet:
            self.sheet.checklist.show_raters(
                karte
                if (karte := dossier.kartes.get(bench.form_id)) and karte.before and len(karte.ratings) > 1
                else None
            )
        self._typed_by_last_change = len(self._typed)
        self._show_state()

    def submit(self) -> None:
        bench, sheet = self.bench, self.sheet
        if sheet is None or self._is_choosing:
            return
        if lacking := sheet.lacks():
            self._hint(lacking)
            sheet.take_keyboard()
            return
        code, round_ = self._dossier().slope.code, self._dossier().round_of(bench.form_id)
        rating = Rating(code, sheet.form, bench.rater, sheet.answers(), sheet.intuition(), round_)

        def store() -> None:
            ratings.submit_draft(bench.desk, rating, self._basis)
            bench.unstored.drop(self._draft_key())
            self._loaded = None

        if bench.attempt(store):
            following = self._queue().next_owed(bench.slope_key)
            bench.told.emit(
                tr("Submitted {code}.", code=code)
                if following
                else tr("Submitted {code}. That was the last one.", code=code)
            )
            self._pick_slope(following or bench.slope_key)

    def undo_typing(self) -> bool:
        if self.photos.undo_drawing(marked_since=len(self._typed) > self._typed_by_last_change):
            return True
        if self.sheet is None or not self.undoes_typing:
            return False
        self._untyped.append(self._typed.pop())
        self._show_typed()
        return True

    def redo_typing(self) -> None:
        self._typed.append(self._untyped.pop())
        self._show_typed()

    @property
    def undoes_typing(self) -> bool:
        return len(self._typed) > 1

    @property
    def redoes_typing(self) -> bool:
        return bool(self._untyped)

    def _note_typed(self, draft: ratings.Draft) -> None:
        self._typed.append(draft)
        self._untyped.clear()

    def _show_typed(self) -> None:
        self._fill(self._typed[-1]).take_keyboard()
        self._keep_draft()

    def _dossier(self) -> Dossier:
        return self.bench.desk.survey.dossiers[self.bench.slope_key].blind_to(self.bench.rater)

    def _queue(self) -> RatingQueue:
        bench, queue = self.bench, self._known_queue
        if queue is None or (queue.rater, queue.form_id) != (bench.rater, bench.form_id):
            self._known_queue = queue = RatingQueue(bench.desk.survey, bench.rater, bench.form_id)
        queue.follow(bench.desk.survey)
        return queue

    def _count(self, queue: RatingQueue, strays: list[str]) -> Steps:
        yield from queue.counting()
        done, count = len(queue.done) + sum(map(queue.is_done, strays)), len(queue.keys) + len(strays)
        self._progress.setText(tr("You have submitted {done:,} of {count:,}", done=done, count=count))

    def _pick_slope(self, key: str) -> None:
        self.bench.slope_key, self._loaded = key, None
        self.refresh()

    def _pick_form(self, form_id: str) -> None:
        self.bench.form_id = form_id
        self._pick_slope(self.bench.slope_key)

    def _load(self, dossier: Dossier, own: Rating | None, on_screen: ratings.Draft | None) -> None:
        """A draft that is `on_screen` is stored again, because another window's submitting drops the stored one."""
        draft = on_screen or self.bench.unstored.content(self._draft_key())
        try:
            draft = draft or ratings.load_draft(self.bench.desk, dossier.slope.code, self.bench.form_id)
        except UserError as error:
            self.bench.told.emit(explain(error))
        form = own.form if own else draft.form if draft else self.bench.desk.survey.form(self.bench.form_id)
        intuition = f"{own.intuition:.15g}" if own and own.intuition is not None else ""
        sheet = self._fill(ratings.Draft(form, intuition, own.answers if own else {}))
        self._as_submitted, self._basis, self._is_choosing = sheet.draft(), ratings.basis_of(own), False
        if draft:
            sheet = self._fill(draft)
        self._typed, self._untyped = [sheet.draft()], []
        if own and draft and draft.basis != self._basis and self._has_draft():
            self._basis, self._is_choosing = draft.basis, True
            self.rivals.compare(own, sheet)
            self._stack.setCurrentWidget(self.rivals)
            self.rivals.setFocus()
        else:
            sheet.take_keyboard()
        if on_screen:
            self._keep_draft()

    def _fill(self, draft: ratings.Draft) -> Sheet:
        self.sheet = sheet = self._sheet_for(draft.form)
        sheet.load(draft.intuition, draft.entries)
        return sheet

    def _choose_rating(self) -> None:
        """It is one more step of typing, so that Undo brings the draft back."""
        assert self._as_submitted
        self._note_typed(self._as_submitted)
        self._choose_draft()

    def _choose_draft(self) -> None:
        own = self._loaded[3] if self._loaded else None
        self._basis, self._is_choosing = ratings.basis_of(own), False
        self._show_typed()

    def _sheet_for(self, form: Form) -> Sheet:
        if form.digest not in self._sheets:
            self._sheets[form.digest] = sheet = Sheet(form)
            sheet.edited.connect(lambda: self._note_typed(sheet.draft()))
            sheet.edited.connect(self._keep_draft)
            sheet.submit_wanted.connect(self.submit)
            sheet.hinted.connect(self._hint)
            self._stack.addWidget(sheet)
            tab_through(sheet.checklist.inputs[-1], self._withdraw, self._discard, self._submit)
        self._stack.setCurrentWidget(self._sheets[form.digest])
        return self._sheets[form.digest]

    def _draft_key(self) -> tuple[str, str, str]:
        return self._dossier().slope.code, self.bench.form_id, self.bench.rater

    def _draft(self) -> ratings.Draft:
        assert self.sheet
        return replace(self.sheet.draft(), basis=self._basis)

    def _has_draft(self) -> bool:
        return self.sheet is not None and self.sheet.draft() != self._as_submitted

    def _keep_draft(self) -> None:
        bench, code = self.bench, self._dossier().slope.code
        try:
            if self._has_draft():
                draft = self._draft()
                bench.unstored.keep(
                    bench.desk, self._draft_key(), lambda desk, _: ratings.save_draft(desk, code, draft), content=draft
                )
            else:
                bench.unstored.drop(self._draft_key())
                ratings.discard_draft(bench.desk, code, bench.form_id)
        except UserError as error:
            self.bench.told.emit(tr("The draft is not stored. {reason}", reason=explain(error)))
        self._show_state()

    def _discard_draft(self) -> None:
        code = self._dossier().slope.code
        if dialogs.confirm(
            self, tr("Discard what you have entered for {code} but not submitted?", code=code), tr("Discard draft")
        ):
            self.bench.unstored.drop(self._draft_key())
            self.bench.attempt(lambda: ratings.discard_draft(self.bench.desk, code, self.bench.form_id))
            self._pick_slope(self.bench.slope_key)

    def _withdraw_rating(self) -> None:
        bench, code = self.bench, self._dossier().slope.code
        if bench.attempt(lambda: ratings.withdraw_to_draft(bench.desk, code, self._draft())):
            bench.told.emit(tr("Withdrew the rating of {code} by {rater}.", code=code, rater=bench.rater))

    def _show_state(self) -> None:
        dossier, rater, form_id = self._dossier(), self.bench.rater, self.bench.form_id
        karte, submitted = dossier.kartes.get(form_id), dossier.is_rated_by(rater, form_id)
        own, round_ = dossier.rating_by(rater, form_id), dossier.round_of(form_id)
        is_to_revise = submitted and own is not None and own.round < round_
        self._submit.setEnabled(not self._is_choosing)
        self._discard.setVisible(self._has_draft() and not self._is_choosing)
        self._withdraw.setVisible(submitted and not is_to_revise and not self._has_draft())
        if karte and identity(rater) in map(identity, karte.disputed):
            self._hint(tr("Your rating of this slope has a conflict. Settle it in the Agree workspace first."))
            return
        if self._draft_key() in self.bench.unstored:
            self._hint(tr("The draft is not stored."))
            return
        if self._is_choosing:
            text = tr("Choose the rating or the draft.")
        elif self._has_draft():
            text = (
                tr("Changed since you submitted it. The draft is stored.") if submitted else tr("The draft is stored.")
            )
        elif karte and karte.consensus:
            text = tr("The team has recorded a consensus, which gives this slope's score.")
        elif is_to_revise:
            text = tr("Round {number}: revise your marks, or press Enter to keep them.", number=round_)
        else:
            text = tr("Submitted.") if submitted else self._advice()
        self.state.setText(text)
        restyle(self.state, "role", "muted")

    def _advice(self) -> str:
        if self.sheet and any(isinstance(item, NumberItem) for item in self.sheet.form.scored):
            return tr("One digit for a choice; Enter after a number.")
        return tr("One digit for each item; 1.5 for a half step.")

    def _show_others(self, dossier: Dossier) -> None:
        karte = dossier.kartes.get(self.bench.form_id)
        if karte and karte.hidden:
            self._others.setText(
                tr("{count} other {count:rating is|ratings are} hidden until you submit.", count=karte.hidden)
            )
        else:
            self._others.setText(raters_note(karte)[0].text if karte and len(karte.ratings) > 1 else "")

    def _hint(self, text: str) -> None:
        self.state.setText(text)
        restyle(self.state, "role", "error")

    def _who_view(self) -> QWidget:
        name = line_edit(tr("Your name"))
        name.setMinimumWidth(220)

        def begin() -> None:
            self.bench.attempt(lambda: self.bench.set_rater(name.text()))

        name.returnPressed.connect(begin)
        view = empty_view(tr("Who is rating?"), rater_advice(), name, button(tr("Start rating"), begin, "primary"))
        view.setFocusProxy(name)
        return view
