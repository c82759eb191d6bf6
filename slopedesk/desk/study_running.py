"""Running a study, and its result."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from itertools import takewhile
from typing import Any

from slopedesk.display.blocks import Block, Figures, Note
from slopedesk.display.explained import Explained, explained_in, marked
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import in_money_unit, yen
from slopedesk.display.reasons import Reason
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.slope import Slope
from slopedesk.studies import study_of
from slopedesk.studies.beside_paper import printed_blocks
from slopedesk.studies.cautions import cost_warnings
from slopedesk.studies.inputs import InputError, Values
from slopedesk.studies.ranges.places import Ranged
from slopedesk.studies.ranges.show import spread_blocks
from slopedesk.studies.ranges.spread import Spread, check_ends, inputs_at, spread_of
from slopedesk.studies.site import Site
from slopedesk.studies.study import FormOffer, RiskResult, Study

_DISPUTED = msg("This study is in conflict, and these are one side's inputs. Settle it first.")


@dataclass(frozen=True)
class Appraisal:
    """A study that has been run: its checked `inputs`, and its `result`, which has the keys of `run --json`.

    `saved_form` is the form that running it put into a register. `spread` runs it over its inputs' ranges, the first
    time that it is called.
    """

    study: Study[Any, Any]
    inputs: Any
    result: Any
    slope: Slope | None = None
    name: str = ""
    disputed: bool = False
    saved_form: Form | None = None
    spread: Callable[[], Spread | None] = lambda: None

    @property
    def is_synthetic(self) -> bool:
        return any(getattr(each, "synthetic", False) for each in (self.slope, self.inputs, self.result))

    def blocks(self) -> list[Block]:
        """The result for the window, the terminal or a report, in the present language."""
        notes: list[Block] = [Note(self.inputs.note, warning=True)] if self.inputs.note else []
        if self.slope and self.slope.synthetic:
            notes.append(Note(tr("This slope and its ratings are synthetic."), warning=True))
        if self.disputed:
            notes.append(Note(say(_DISPUTED), warning=True))
        if isinstance(self.result, RiskResult):
            notes += cost_warnings(self.result.options)
        rest = list(self.study.show(self.inputs, self.result))
        headlines = [rest.pop(0), *_leading(rest, Figures)]
        notes += _leading(rest, Note)
        spread = spread_blocks(found) if (found := self.spread()) else []
        blocks = [*headlines, *notes, *spread, *rest, *printed_blocks(self.study.printed(self.inputs, self.result))]
        return [marked(block, self.is_synthetic) for block in blocks]

    def figures(self) -> list[Explained]:
        """Those that have reasons. They are of the central result, so no range is run."""
        return list(explained_in(self.study.show(self.inputs, self.result)))

    def reasons_for(self, measure: str, amount: float) -> list[Reason]:
        """The study's own reason for this amount of a measure, if it shows one."""
        shown = yen(amount), in_money_unit(amount)
        return [each.why() for each in self.figures() if measure in each.name and each.value in shown][:1]

    def offer(self) -> FormOffer:
        """The form that the study makes. It raises `UserError` to say why there is none."""
        if self.study.offer is None:
            raise UserError(msg("This kind of study makes no form."))
        if self.disputed:
            raise UserError(_DISPUTED)
        return self.study.offer(self.inputs, self.result)


def _leading(blocks: list[Block], kind: type) -> list[Block]:
    """Takes them off the front of the list."""
    taken = list(takewhile(lambda block: isinstance(block, kind), blocks))
    del blocks[: len(taken)]
    return taken


def run_study(kind: str, values: Values, site: Site | None = None) -> Appraisal:
    """Run a study of this kind on `values`, which have the keys of a study file. It needs no register.

    A range among the inputs counts as its central number here. Only `Appraisal.spread` goes through it.
    """
    study, site = study_of(kind), site or Site()
    ranged = Ranged(study.inputs, values)
    inputs = central_inputs(study, ranged, site)
    result = study.run(inputs, site)
    if ranged.ranges and study.main_figure(result) is None:
        problem = msg("This study has no one figure to give an interval for. Give a single number.")
        raise InputError({slot.place: problem for slot, _ in ranged.ranges})
    return Appraisal(study, inputs, result, site.slope, spread=cache(partial(spread_of, study, ranged, result, site)))


def central_inputs(study: Study[Any, Any], ranged: Ranged, site: Site) -> Any:
    """The inputs as a study takes them. It raises `InputError` if they, or an end of a range, will not do."""
    inputs = inputs_at(study, ranged, {}, site)
    check_ends(study, ranged, site)
    return inputs
