"""One rater's sheet for one slope."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from slopedesk.messages import Label, UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.items import Answer
from slopedesk.model.names import tidy

# These carry both languages because they are also the headers of exported and imported tables.
FIELD_LABELS = {
    "rater": Label("Rater", "判読者"),
    "round": Label("Round", "回"),
    "intuition": Label("Intuition", "直感点"),
    "score": Label("Score", "点数"),
    "form": Label("Form", "様式"),
    "version": Label("Version", "版"),
}

_set = object.__setattr__  # how a frozen dataclass completes itself


@dataclass(frozen=True, slots=True)
class Rating:
    """Answers by item id, with the version of the form that they were given on. It cannot hold an invalid answer.

    `marks` are the answers to scored items. `score` is None while any of those is unanswered.
    """

    code: str
    form: Form = field(repr=False)
    rater: str
    answers: Mapping[str, Answer] = field(default_factory=dict, hash=False)
    intuition: float | None = None
    round: int = 1
    marks: Mapping[str, float] = field(init=False, repr=False, compare=False)
    score: float | None = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        answers, marks, score = self.form.read(self.answers)
        _set(self, "code", tidy(self.code))
        _set(self, "rater", tidy(self.rater))
        _set(self, "answers", answers)
        _set(self, "marks", marks)
        _set(self, "score", score)
        if not self.code or not self.rater:
            raise UserError(msg("A rating needs a slope's code and a rater's name."))
        if self.intuition is not None:
            if not 0 <= self.intuition <= 100:
                raise UserError(msg("The intuition score {value:.12g} is not between 0 and 100.", value=self.intuition))
            _set(self, "intuition", float(self.intuition))
        if not isinstance(self.round, int) or self.round < 1:
            raise UserError(msg("Round {value} is not a whole number of 1 or more.", value=self.round))

    @property
    def is_provisional(self) -> bool:
        return self.form.is_provisional(self.answers)
