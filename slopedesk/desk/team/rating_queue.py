"""A rater's way through the slopes, kept in step with a survey that changes with every sheet."""

from collections.abc import Iterator
from itertools import compress
from operator import is_not

from slopedesk.desk.survey import Dossier, Survey
from slopedesk.desk.team import assigning
from slopedesk.model.names import identity
from slopedesk.model.slope import Slope


class RatingQueue:
    """`assigning.queue` as `keys` and `slopes`. A change that moves no slope in or out costs only what it touched."""

    def __init__(self, survey: Survey, rater: str, form_id: str) -> None:
        self.rater, self.form_id = rater, form_id
        self._survey = survey
        self._start()

    def follow(self, survey: Survey) -> None:
        before, self._survey = self._survey, survey
        if survey is before:
            return
        old, new = before.dossiers, survey.dossiers
        changed = list(compress(new, map(is_not, old.values(), new.values())))
        is_alike = list(old) == list(new) and before.form(self.form_id) == survey.form(self.form_id)
        if is_alike and all(self._place(old[key]) == self._place(new[key]) for key in changed):
            self._uncounted.update(self._members.intersection(changed))
        else:
            self._start()

    def __contains__(self, key: str) -> bool:
        return key in self._members

    def counting(self) -> Iterator[None]:
        """A step for each slope that `done` has yet to take in."""
        while self._uncounted:
            key = self._uncounted.pop()
            (self.done.add if self.is_done(key) else self.done.discard)(key)
            yield

    def is_done(self, key: str) -> bool:
        return assigning.is_done(self._survey.dossiers[key], self.rater, self.form_id)

    def next_owed(self, key: str) -> str | None:
        """The first after this one that awaits the rater, going round. This one need not be in the queue."""
        here = self.keys.index(key) if key in self else -1
        others = (each for each in self.keys[here + 1 :] + self.keys[: here + 1] if each != key)
        dossiers = self._survey.dossiers
        return next((each for each in others if dossiers[each].awaits(self.rater, self.form_id)), None)

    def _start(self) -> None:
        dossiers = assigning.queue(self._survey, self.rater, self.form_id)
        self._is_assigned = assigning.has_assignments(self._survey, self.rater, self.form_id)
        self.keys: list[str] = list(dossiers)
        self.slopes: list[Slope] = [dossier.slope for dossier in dossiers.values()]
        self.done: set[str] = set()
        self._members: frozenset[str] = frozenset(dossiers)
        self._uncounted: set[str] = set(dossiers)

    def _place(self, dossier: Dossier) -> tuple[object, ...]:
        """All that decides whether a slope is in the queue, and how it is listed."""
        rater, form_id = identity(self.rater), self.form_id
        is_in = rater in dossier.team(form_id) if self._is_assigned else dossier.suits(self._survey.form(form_id))
        return dossier.slope, rater in dossier.assigned(form_id), is_in
