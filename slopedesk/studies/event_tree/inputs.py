"""Inputs of `event-tree`: how often it starts, the tree, and the measures that change them."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field

from slopedesk.engine.event_tree import is_whole
from slopedesk.messages import Words, msg
from slopedesk.model.names import identity
from slopedesk.model.validation import PAPER_FORM
from slopedesk.studies.hazards import HazardInput
from slopedesk.studies.input_types import (
    YEARS,
    YEN,
    YEN_A_YEAR,
    Amount,
    Positive,
    Probability,
)
from slopedesk.studies.inputs import About, Inputs, StudyInputs, Values
from slopedesk.studies.ranges.places import AddsToOne
from slopedesk.studies.site import Site

MOST_LEVELS = 8
MOST_BRANCHES = 500
PATH_SEPARATOR = " > "

Path = tuple[str, ...]

_START = msg("How often it starts")
_TREE = msg("Event tree")
_MEASURES = msg("Measures")
_SOURCES = {
    "typed": msg("A number that I type"),
    "bands": msg("The score, by my table"),
    "record": msg("The score, by the record"),
}


class BranchInput(BaseModel):
    """Not an `Inputs`, whose fields each get a control: the whole tree is one drawing."""

    model_config = Inputs.model_config

    name: str
    probability: Annotated[Probability, AddsToOne, About(msg("Probability"))]
    losses: Annotated[dict[str, Amount], About(msg("Loss"), YEN)] = {}
    branches: Annotated[list["BranchInput"], About(msg("Branch"))] = []


def walk(branches: Sequence[BranchInput], above: Path = ()) -> Iterator[tuple[Path, BranchInput]]:
    for branch in branches:
        yield (*above, branch.name), branch
        yield from walk(branch.branches, (*above, branch.name))


def path_text(path: Sequence[str]) -> str:
    return PATH_SEPARATOR.join(path)


def _within_limits(branches: Any) -> Any:
    """Level by level, before anything recurses into the tree. Blanks are named here, where the names are at hand."""
    level, count = branches, 0
    for _ in range(MOST_LEVELS):
        level = [each for each in level if isinstance(each, Mapping)] if isinstance(level, list) else []
        count += len(level)
        for each in level:
            if not str(each.get("name", "")).strip():
                raise ValueError(msg("A branch has no name. Give it one."))
            if "probability" not in each:
                raise ValueError(msg("Give the probability of the branch “{name}”.", name=each["name"]))
        level = [inner for each in level if isinstance(each.get("branches"), list) for inner in each["branches"]]
    if level:
        raise ValueError(msg("A tree can be up to {most} forks deep. Join some of them.", most=MOST_LEVELS))
    if count > MOST_BRANCHES:
        raise ValueError(msg("A tree can have up to {most} branches. Join some of them.", most=MOST_BRANCHES))
    return branches


def _sound(branches: list[BranchInput]) -> list[BranchInput]:
    if not branches:
        raise ValueError(msg("Add the tree's first branches."))
    for path, fork in [((), branches), *((path, each.branches) for path, each in walk(branches) if each.branches)]:
        names, chances = [each.name for each in fork], [each.probability for each in fork]
        if len(set(map(identity, names))) < len(names):
            raise ValueError(msg("The branches {names} leave one fork, so each needs its own name.", names=names))
        if not is_whole(chances):
            problem = msg(
                "The branches {names} add to {total:.7g}. They must add to 1.", names=names, total=math.fsum(chances)
            )
            raise ValueError(msg("{place}: {problem}", place=path_text(path), problem=problem) if path else problem)
    if not all(kind.strip() for _, each in walk(branches) for kind in each.losses):
        raise ValueError(msg("Name each kind of loss."))
    return branches


def _never_safe(probability: float) -> float:
    if not probability:
        raise ValueError(msg("No score is safe. Give a probability above 0, however small."))
    return probability


class ScoreBand(Inputs):
    from_score: Annotated[float | None, Field(strict=True), About(msg("From score"))] = None
    probability: Annotated[Probability, AfterValidator(_never_safe), About(msg("Probability a year"))]


class Change(Inputs):
    branch: Annotated[str, About(msg("Branch"))] = ""
    probability: Annotated[Probability | None, About(msg("New probability"))] = None
    loss: Annotated[str, About(msg("Kind of loss"))] = ""
    loss_factor: Annotated[Amount | None, About(msg("Loss ×"))] = None


class Measure(Inputs):
    name: Annotated[str, About(msg("Measure"))]
    cost: Annotated[Amount, About(msg("Cost"), YEN)]
    life_years: Annotated[Positive | None, About(msg("Life"), YEARS)] = None
    yearly_cost: Annotated[Amount, About(msg("Upkeep"), YEN_A_YEAR)] = 0
    frequency_factor: Annotated[
        Amount, About(msg("Frequency ×"), msg("times"), msg("0.2 means that it starts a fifth as often."))
    ] = 1
    changes: Annotated[
        list[Change],
        About(
            msg("Changes to the tree"),
            help=msg(
                "Give a branch a new probability, and the rest of its fork adjusts in proportion. Or multiply the "
                "losses on a branch and beyond it; a blank branch or kind of loss stands for all."
            ),
        ),
    ] = []


def source_of(values: Values) -> str:
    return str(values.get("frequency", "typed"))


def form_of(values: Values) -> str:
    return str(values.get("score_form", PAPER_FORM))


def _from(*sources: str) -> Callable[[Values], bool]:
    return lambda values: source_of(values) in sources


def _forms(site: Site) -> list[tuple[Words, str]]:
    return [(form.title, form.id) for form in site.forms.values()]


class OwnTree(StudyInputs):
    branches: Annotated[
        list[BranchInput],
        BeforeValidator(_within_limits),
        AfterValidator(_sound),
        About(_TREE, help=msg("A branch's losses fall on every event beyond it."), section=_TREE, shape="tree"),
    ]

    hazard: HazardInput = "other"

    frequency: Annotated[
        Literal["typed", "bands", "record"],
        About(
            msg("Take it from"),
            help=msg("A slope's score gives it through your table, or through the register's record of movements."),
            section=_START,
            options=lambda site: [(title, key) for key, title in _SOURCES.items()],
        ),
    ] = "typed"
    events_per_year: Annotated[
        Amount | None,
        About(
            msg("Times a year"),
            msg("/year"),
            msg("0.02 is once in 50 years."),
            section=msg("Frequency"),
            when=_from("typed"),
        ),
    ] = None
    score_form: Annotated[
        str,
        About(
            msg("Form"),
            help=msg("The slope's score on this form chooses its band."),
            section=msg("Score"),
            options=_forms,
            when=_from("bands", "record"),
        ),
    ] = PAPER_FORM
    bands: Annotated[
        list[ScoreBand],
        About(
            msg("Probability by score band"),
            help=msg(
                "A band runs up to the start of the next. Leave the lowest one's score blank. "
                "The paper gives no probabilities, so these are the owner's own."
            ),
            section=msg("Probability by score band"),
            when=_from("bands"),
        ),
    ] = []
    years_observed: Annotated[
        Annotated[float, Field(strict=True, ge=1, le=1000)] | None,
        About(
            msg("Years observed"),
            YEARS,
            msg("How long the record of movements covers. The bands are those of the Validate workspace."),
            section=msg("Record of movement"),
            when=_from("record"),
        ),
    ] = None

    measures: Annotated[
        list[Measure],
        About(
            _MEASURES,
            help=msg("Each is an alternative to the others. Its life is used to weigh it in the priorities."),
            section=_MEASURES,
        ),
    ] = []
