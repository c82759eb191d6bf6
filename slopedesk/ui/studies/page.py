"""One open study: its result beside its inputs. An edit is computed in the background, and kept with its result."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QSplitter, QStackedWidget

from slopedesk.desk import Desk, Dossier, Survey
from slopedesk.desk.priorities.counting import is_hidden
from slopedesk.desk.study_appraisal import site_of
from slopedesk.desk.study_list import StudyKey
from slopedesk.desk.study_notes import study_notes
from slopedesk.desk.study_running import Appraisal, run_study
from slopedesk.desk.study_saving import save_study
from slopedesk.desk.study_watching import appraise_watched, problems_in_words
from slopedesk.display.blocks import Block, Note
from slopedesk.display.language import explain, language, say, tr
from slopedesk.engine.progress import Progress
from slopedesk.messages import UserError, msg
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies import study_of
from slopedesk.studies.inputs import InputError, Values
from slopedesk.studies.site import Site
from slopedesk.ui.bench import Bench
from slopedesk.ui.studies.controls import Problems
from slopedesk.ui.studies.editor import StudyEditor
from slopedesk.ui.studies.place_picker import PlacePicker
from slopedesk.ui.studies.results import ResultPane
from slopedesk.ui.tasks import Cancelled, Watched
from slopedesk.ui.widgets.basics import scrolling

_EDITOR_WIDTH = 470
_RETRY_MS = 100


@dataclass(frozen=True)
class Outcome:
    """What came of a run on `survey`. One that was cancelled has no blocks."""

    survey: Survey
    blocks: list[Block] = field(default_factory=list)
    problems: Problems = field(default_factory=dict)
    appraisal: Appraisal | None = None


class StudyPage(QSplitter):
    editor: StudyEditor

    def __init__(self, bench: Bench) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=12)
        self._bench, self._computing = bench, Watched(self)
        self._open: tuple[StudyKey, SavedStudy] | None = None
        self._last: tuple[StudyKey, Survey, str, Appraisal] | None = None
        self._stored: Values = {}
        self._as_shown: dict[str, Any] = {}
        self._is_edited = self._is_saving = False
        self._editors: dict[str, StudyEditor] = {}
        self.pane, self._stack = ResultPane(self._computing.cancel, self._compute_to_keep), QStackedWidget()
        self.results = self.pane.view
        self.picker = PlacePicker(self.results, lambda: self.editor)
        self.pane.add_tool(self.picker)
        self._computing.progressed.connect(self._show_progress)
        self._stack.setMinimumWidth(_EDITOR_WIDTH)
        self.addWidget(self.pane)
        self.addWidget(self._stack)
        self.setStretchFactor(0, 1)
        self.setSizes([660, _EDITOR_WIDTH])

    def show_study(self, key: StudyKey, saved: SavedStudy) -> None:
        bench, is_another = self._bench, self._open is None or self._open[0] != key
        self._take_up_editor(key.kind)
        self.editor.use_site(site_of(bench.desk, bench.seen.dossiers.get(key.slope), bench.seen))
        if is_another:
            self.picker.offer(None)
            self.pane.show_result([])
            self.editor.show_problems({})
        if is_new := is_another or saved.inputs != self._stored:
            self._open = None  # showing values can end an edit, which must not be saved over them
            self.editor.show_values(saved.inputs)
            self._stored, self._as_shown, self._is_edited = saved.inputs, self.editor.values(), False
        self._open = key, saved
        self.editor.setEnabled(not (saved.disputed or is_hidden(bench.seen.dossiers.get(key.slope), saved)))
        if is_new or not self._is_saving:
            self._compute()

    def result_of(self, key: StudyKey) -> Appraisal | None:
        """The last result, if it is this study's, and the register and the language are as they were."""
        if self._last:
            own, survey, spoken, appraisal = self._last
            if own == key and survey is self._bench.seen and spoken == language():
                return appraisal
        return None

    def remember(self, key: StudyKey, appraisal: Appraisal | None) -> None:
        """This is the study's result on the register as it is now."""
        self._last = (key, self._bench.seen, language(), appraisal) if appraisal else None

    def leave(self) -> None:
        self._open, self._is_edited = None, False
        self._computing.drop()

    def flush(self) -> None:
        """Keep what has been typed, waiting for its result if need be."""
        if self._open:
            self.editor.finish_editing()
            self._take_edit()
        if self._is_edited and not self._is_saving:
            if not self._computing.is_waiting:
                self._compute()
            self._computing.finish(self._bench.window, tr("Computing…"))

    def discard_edit(self) -> bool:
        """Take back an edit that is still being computed. Says whether there was one."""
        if not (self._open and self._is_edited):
            return False
        key, saved = self._open
        self._bench.unstored.drop(key)
        self.leave()
        self.show_study(key, saved)
        return True

    def _take_edit(self) -> None:
        if self._open and (values := self.editor.values()) != self._as_shown:
            self._as_shown = values
            self._compute_to_keep()

    def _compute_to_keep(self) -> None:
        self._is_edited = True
        self._compute()
        self._computing.deliver_if_quick()

    def _compute(self) -> None:
        if self._open:
            (key, saved), survey = self._open, self._bench.seen
            if self._is_edited:
                saved = replace(saved, inputs=self._as_shown, annual_risk=None)
            known = None if self._is_edited else self.result_of(key)
            work = partial(_outcome, self._bench.desk, survey, survey.dossiers.get(key.slope), saved, known)
            self._computing.start(work, self._arrived)

    def _show_progress(self, done: int, total: int) -> None:
        """The faults that were marked are those of older inputs."""
        if not self.pane.is_faded:
            self.editor.show_problems({})
        self.pane.show_progress(done, total)

    def _arrived(self, outcome: Outcome) -> None:
        if outcome.blocks:
            self.picker.setChecked(False)
            self.pane.show_result(outcome.blocks)
            self.picker.offer(outcome.appraisal)
            self.editor.show_problems(outcome.problems)
        else:
            self.pane.show_cancelled()
        if self._is_edited:
            self._keep(self._as_shown, outcome)
        elif outcome.appraisal and self._open:
            if outcome.blocks and outcome.survey is self._bench.seen:
                self.remember(self._open[0], outcome.appraisal)
            if not (self._open[1].finished or self._open[1].disputed):
                self.pane.show_unkept()

    def _keep(self, values: Values, outcome: Outcome) -> None:
        if self._open is None or values is not self._as_shown or not self._is_edited:
            return
        if self._bench.is_busy or self._is_saving:  # another thread has the register
            QTimer.singleShot(_RETRY_MS, self, lambda: self._keep(values, outcome))
            return
        key, is_current = self._open[0], outcome.survey is self._bench.seen
        save = partial(
            _save, key, values, outcome, self._bench.desk.survey if is_current and sees_all(self._bench) else None
        )
        before, self._stored, self._is_edited, self._is_saving = self._stored, values, False, True
        try:
            if not self._bench.edit(tr("Computing…"), key, save):
                self._stored, self._is_edited = before, True
            elif is_current and outcome.blocks:
                self.remember(key, outcome.appraisal)
        finally:
            self._is_saving = False

    def _take_up_editor(self, kind: str) -> None:
        if kind not in self._editors:
            self._editors[kind] = StudyEditor(study_of(kind))
            self._editors[kind].edited.connect(self._take_edit)
            self._stack.addWidget(scrolling(self._editors[kind]))
        self.editor = self._editors[kind]
        self._stack.setCurrentIndex(list(self._editors).index(kind))


def sees_all(bench: Bench) -> bool:
    """Whether a result on screen is the one that the register would keep, because blind rating hides nothing."""
    return not any(dossier.has_hidden for dossier in bench.seen.dossiers.values())


def _save(key: StudyKey, values: Values, outcome: Outcome, seen: Survey | None, desk: Desk, progress: Progress) -> None:
    """The study is run again only if its run has not `seen` the register as it is. With no result, it is unfinished."""

    def run(kind: str, kept: Values, site: Site) -> Appraisal:
        if (outcome.blocks or outcome.appraisal) and desk.survey is not seen:
            with suppress(Cancelled):
                return run_study(kind, kept, replace(site, progress=progress))
        elif outcome.appraisal:
            return outcome.appraisal
        raise UserError(msg("unfinished"))

    save_study(desk, key.slope, key.kind, values, key.name, run)


def _outcome(
    desk: Desk, survey: Survey, dossier: Dossier | None, saved: SavedStudy, known: Appraisal | None, progress: Progress
) -> Outcome:
    """Blank fields are not faults until a study has been begun."""
    appraisal = None
    try:
        appraisal = known or appraise_watched(desk, survey, dossier, saved, progress)
        headline, *rest = appraisal.blocks()
    except InputError as error:
        if not saved.inputs:
            return Outcome(survey, [Note(tr("Fill in the inputs on the right, and the result appears here."))])
        advice = Note(tr("Correct the inputs marked on the right to get the result."), warning=True)
        return Outcome(survey, [advice, *(Note(say(each)) for each in problems_in_words(saved, error))], error.by_place)
    except UserError as error:
        return Outcome(survey, [Note(explain(error), warning=True)])
    except Cancelled:
        return Outcome(survey, appraisal=appraisal)  # there is one if only its ranges were left to run
    return Outcome(survey, [headline, *study_notes(survey, dossier, saved), *rest], appraisal=appraisal)
