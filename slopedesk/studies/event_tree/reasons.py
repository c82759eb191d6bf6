"""Why a tree's figures are what they are: down to each branch and, through the score band, to each rater's mark."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from slopedesk.display.karte_reasons import score_reason
from slopedesk.display.language import tr
from slopedesk.display.numbers import percent, plain, significant, yen
from slopedesk.display.reasons import Reason, event_reason, given
from slopedesk.display.validation_charts import band_text
from slopedesk.engine.event_tree import Branch, Event, EventTree
from slopedesk.model.validation import Band
from slopedesk.studies.event_tree.frequency import Scored, YearlyBand
from slopedesk.studies.event_tree.inputs import OwnTree, Path, path_text
from slopedesk.studies.event_tree.run import TreeRisk


@dataclass(frozen=True)
class Reasons:
    """The reasons for the tree as it is or, given the row of a `measure`, as that leaves it."""

    inputs: OwnTree
    result: TreeRisk
    measure: int | None = None

    @property
    def tree(self) -> EventTree:
        return self.result.tree if self.measure is None else self.result.measures[self.measure].tree

    def risk(self) -> Reason:
        label = tr("Risk a year")
        if self.measure is not None:
            label = tr("Risk a year after “{name}”", name=self.result.measures[self.measure].name)
        return Reason(label, yen(self.tree.annual_risk()), tr("The sum over the events"), self._events)

    def risk_of_kind(self, kind: str) -> Reason:
        label = tr("{label} ({detail})", label=tr("Risk a year"), detail=kind)
        return Reason(label, yen(self.result.by_loss[kind]), tr("The sum over the events"), partial(self._events, kind))

    def event(self, event: Event) -> Reason:
        return event_reason(path_text(event.path), event, partial(self._chances, event), partial(self._losses, event))

    def loss(self, event: Event) -> Reason:
        label = tr("{label} ({detail})", label=tr("Loss each time"), detail=path_text(event.path))
        return Reason(label, yen(event.loss), tr("The sum of the losses on the way"), partial(self._losses, event))

    def start(self) -> Reason:
        scored, label = self.result.from_score, tr("Times a year that it starts")
        if scored is None:
            return given(label, plain(self.result.events_per_year))
        return Reason(
            label,
            significant(scored.probability),
            tr("The yearly probability of the slope's score band"),
            lambda: [_band_reason(scored, self.inputs.years_observed)],
        )

    def reduction(self, row: int) -> Reason:
        measure = self.result.measures[row]
        return Reason(
            tr("Risk that “{name}” removes", name=measure.name),
            yen(measure.risk_reduction),
            tr("The risk now, less the risk after"),
            lambda: [self.risk(), replace(self, measure=row).risk()],
        )

    def _events(self, kind: str | None = None) -> list[Reason]:
        """Largest first."""
        events = self.tree.events()
        if kind is not None:
            events = [replace(each, losses={kind: each.losses[kind]}) for each in events if kind in each.losses]
        return [self.event(event) for event in sorted(events, key=lambda event: -event.risk)]

    def _chances(self, event: Event) -> list[Reason]:
        parts = [self.start()]
        if self.measure is not None and (factor := self.inputs.measures[self.measure].frequency_factor) != 1:
            parts.append(given(tr("× the measure's factor on the frequency"), plain(factor)))
        for was, now in self._steps(event):
            label = tr("× the probability of “{name}”", name=now.name)
            before, chance = float(was.probability), float(now.probability)
            changed = _changed_from(plain(before)) if before != chance else ""
            parts.append(given(label, significant(chance, 4) if changed else plain(chance), changed))
        return parts

    def _losses(self, event: Event) -> list[Reason]:
        return [
            given(
                tr("{label} ({detail})", label=kind, detail=now.name),
                yen(float(loss)),
                _changed_from(yen(float(was.losses[kind]))) if was.losses[kind] != loss else "",
            )
            for was, now in self._steps(event)
            for kind, loss in now.losses.items()
            if kind in event.losses
        ]

    def _steps(self, event: Event) -> Iterator[tuple[Branch, Branch]]:
        """Each branch on the way to an event, as it was typed and as it is in this tree."""
        return zip(along(self.result.tree, event.path), along(self.tree, event.path), strict=True)


def along(tree: EventTree, path: Path) -> Iterator[Branch]:
    fork: Sequence[Branch] = tree.branches
    for name in path:
        branch = next(each for each in fork if each.name == name)
        yield branch
        fork = branch.branches


def band_name(band: YearlyBand) -> str:
    return band_text(Band(band.low, band.high, 0, 0, 0))


def _changed_from(value: str) -> str:
    return tr("Changed by the measure from {value}", value=value)


def _band_reason(scored: Scored, years: float | None) -> Reason:
    band = scored.band
    label, value = tr("Score band: {band}", band=band_name(band)), significant(scored.probability)
    if band.slopes is None:
        return Reason(label, value, tr("From the owner's table"), lambda: [score_reason(scored.karte)])
    counted = (
        tr("None of {slopes} moved, so this is the top of the 95% interval", slopes=band.slopes)
        if band.is_upper_limit
        else tr("{moved} of {slopes} in the register's record", moved=band.moved, slopes=band.slopes)
    )
    record = [
        Reason(tr("Share that moved"), percent(band.share, 1), counted),
        given(tr("Years observed"), plain(years)),
    ]
    return Reason(label, value, tr("1 − (1 − share)^(1/years)"), lambda: [score_reason(scored.karte), *record])
