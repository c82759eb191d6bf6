"""What every kind of study provides."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from pydantic import BaseModel, ConfigDict

from slopedesk.display.blocks import Block
from slopedesk.display.language import say, speaking
from slopedesk.messages import Label, Message, Words, msg
from slopedesk.model.form import Form
from slopedesk.model.map_layers import FoundSlope, Layer
from slopedesk.model.saved_study import Outcome
from slopedesk.model.scatter import Scatter
from slopedesk.studies.inputs import StudyInputs, Values
from slopedesk.studies.site import Site


class Result(BaseModel):
    """A study's findings, or a part of them. Its fields are the keys of `--json`."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, arbitrary_types_allowed=True, defer_build=True)


class MeasureOption(Result):
    """A measure as the priorities weigh it, whatever its study's own way is. Money is in yen.

    `risk_reduction` and `yearly_cost` are for one year, undiscounted. `life_years` is None if the user gave none.
    Measures on different `part`s of a slope, such as two rocks, can be taken together; others exclude each other.
    """

    name: str
    cost: float
    risk_reduction: float
    life_years: float | None = None
    yearly_cost: float = 0
    part: str = ""

    def as_option(self) -> "MeasureOption":
        """Without what a study's own result of a measure adds to this."""
        return MeasureOption(**self.model_dump(include=set(MeasureOption.model_fields)))


class RiskResult(Result):
    """Findings that count in a slope's risk, in yen a year. `caveats` are keys of `saved_study.CAVEATS`."""

    annual_risk: float
    caveats: list[str]
    options: list[MeasureOption] = []

    def risk_by_part(self) -> dict[str, float]:
        """For a study of several rocks or slopes, the risk of each `part` that its options name."""
        return {}


@dataclass(frozen=True)
class Findings:
    """What a register keeps of a `RiskResult`. `SavedStudy` says what `by_rater` is."""

    outcome: Outcome
    caveats: Sequence[str]
    by_rater: Mapping[str, Outcome | None]
    synthetic: bool = False


@dataclass(frozen=True)
class FormOffer:
    """A form that a study has made. `preview` shows what saving it does, and `scatter` is the σ that goes with it."""

    form: Form
    preview: Sequence[Block]
    scatter: Scatter | None = None


@dataclass(frozen=True)
class Headline:
    """`unit` is None for yen."""

    label: Words
    value: float
    unit: Words | None = None


@dataclass(frozen=True)
class Printed:
    """A figure of the paper's example beside ours, both in words. `remark` says why they differ, if they do."""

    label: Words
    paper: str
    ours: str
    remark: Words = ""


@dataclass(frozen=True)
class Start:
    """Inputs that a new study can begin from."""

    title: str
    values: Values


@dataclass(frozen=True)
class OnForm:
    """For a kind of study that rests on one form's ratings. A slope has one such study a form, named after the form.

    `moved` gives the inputs for a study on the form with this id, less those that held only on another.
    """

    form_id: Callable[[Values], str]
    suits: Callable[[Form], bool]
    moved: Callable[[Values, str, Site], Values]


def _nothing(values: Values, site: Site) -> Values:
    return {}


def _unchanged(values: Values, site: Site) -> Values:
    return values


InputsT = TypeVar("InputsT", bound=StudyInputs)
ResultT = TypeVar("ResultT", bound=Result)


@dataclass(frozen=True)
class Study(Generic[InputsT, ResultT]):
    """One kind of study. The editor, the command, the JSON, the stored record and the report all come from this.

    show:      the result as blocks, with its headline figures first.
    starts:    what the window offers to begin from, besides blank inputs. One of them is the example.
    for_slope: whether it belongs to one slope, or to the whole register. None allows either.
    hazard:    for a study with a risk, which of `hazards.HAZARDS` it is of, perhaps followed by a colon and a variety.
    headline:  the name and value of the figure that ranges and comparisons are about. By default it is the annual risk.
    printed:   the paper's own figures beside ours, if the inputs are those of its example.
    range_runs: how many times it is run to give an interval when inputs have ranges. A slow study takes fewer.
    known:     inputs that the register supplies because the user left them blank.
    basis:     as JSON, what its risk takes from the register. A saved study is out of date when that changes.
    overrides: the inputs that take the register's place, which a saved study may not have.
    kept:      the inputs as a register keeps them: needing no file, and meaning the same after the register changes.
    suggest:   inputs to propose in the window, given all of them before and after an edit.
    offer:     the form that the result makes. It raises `UserError` to say why there is none yet.
    offers_if: whether inputs like these are meant to make a form at all.
    layers:    the result's grids and shapes, for a GeoTIFF or a GeoPackage.
    together:  the very findings that `run` would give, for many studies at once. It yields each with its place among
               them, in any order. One that it passes over is run alone.
    lends_inputs: whether a new study may start from the inputs of any slope's. Its starts are the whole register's.
    slopes:    slopes that the result found, which the user may add to the register.
    """

    kind: str
    title: Message
    source: Message
    inputs: type[InputsT]
    run: Callable[[InputsT, Site], ResultT]
    show: Callable[[InputsT, ResultT], list[Block]]
    starts: Callable[[Site], list[Start]]
    for_slope: bool | None = False
    on_form: OnForm | None = None
    known: Callable[[Values, Site], Values] = _nothing
    basis: Callable[[Values, Site], Mapping[str, Any]] = _nothing
    overrides: frozenset[str] = frozenset()
    kept: Callable[[Values, Site], Values] = _unchanged
    suggest: Callable[[Values, Values], Values] = lambda before, after: {}
    offer: Callable[[InputsT, ResultT], FormOffer] | None = None
    offers_if: Callable[[Values], bool] = lambda values: True
    hazard: Callable[[Values, Site], str] = lambda values, site: "other"
    headline: Callable[[ResultT], Headline] | None = None
    printed: Callable[[InputsT, ResultT], Sequence[Printed]] = lambda inputs, result: ()
    range_runs: int = 400
    together: Callable[[Sequence[tuple[InputsT, Site]]], Iterator[tuple[int, Findings]]] | None = None
    lends_inputs: bool = False
    layers: Callable[[InputsT, ResultT], Sequence[Layer]] | None = None
    slopes: Callable[[InputsT, ResultT], Sequence[FoundSlope]] | None = None

    def main_figure(self, result: ResultT) -> Headline | None:
        if self.headline:
            return self.headline(result)
        return Headline(msg("Risk a year"), result.annual_risk) if isinstance(result, RiskResult) else None

    def makes_form(self, values: Values) -> bool:
        return self.offer is not None and self.offers_if(values)


def in_both_languages(words: Words) -> Label:
    """For the text of a form, which is read in either language long after it was made."""
    with speaking("en"):
        english = say(words)
    with speaking("ja"):
        return Label(english.strip(), say(words).strip())
