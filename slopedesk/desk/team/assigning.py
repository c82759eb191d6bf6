"""Who is to rate which slope, and what each still owes."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.team import ASSIGNMENT, assignment_address
from slopedesk.desk.remembering import remembered
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.engine.allocation import allocate
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity, natural_order, shuffled_order, tidy
from slopedesk.register.revisions import SPELLING

RATERS_PER_SLOPE = 3


@dataclass(frozen=True)
class Workload:
    """One rater's slopes on one form, by code. Those that they `owe` include any that wait for a later round.

    On those that are `overtaken`, a consensus ended the present round before they had submitted in it.
    """

    rater: str
    slopes: tuple[str, ...]
    owed: tuple[str, ...]
    overtaken: tuple[str, ...] = ()


class Duty(NamedTuple):
    """Where one rater stands on one slope."""

    key: str
    name: str
    has_submitted: bool
    is_owed: bool
    is_overtaken: bool


_duty = lru_cache(1024)(Duty)  # slopes share the few that there are


def assign(
    desk: Desk,
    form_id: str,
    raters: Sequence[str],
    codes: Iterable[str] | None = None,
    *,
    per_slope: int = RATERS_PER_SLOPE,
    afresh: bool = False,
    progress: Progress = unwatched,
) -> list[Workload]:
    """Give each of these slopes, or each that suits the form, `per_slope` raters, with loads as even as they can be.

    Whoever has rated a slope keeps it. So does whoever it is assigned to, as their pack may be out already, unless they
    have left `raters` or the slopes are shared `afresh`.
    """
    names = {identity(rater): tidy(rater) for rater in raters if tidy(rater)}
    if not 1 <= per_slope <= len(names):
        raise UserError(
            msg("Each slope is to have {wanted} raters, but {count} are named.", wanted=per_slope, count=len(names))
        )
    team = sorted(names, key=natural_order)
    with desk.change(msg("Assign slopes")) as change:
        survey, form = desk.survey, desk.survey.form(form_id)
        suited = (dossier for dossier in survey.dossiers.values() if dossier.suits(form))
        chosen = {each.slope.key: each for each in (suited if codes is None else map(survey.dossier, codes))}
        chosen = {
            key: each for key, each in chosen.items() if not (form_id in each.kartes and each.kartes[form_id].consensus)
        }
        if not chosen:
            raise UserError(
                msg("No slope is of a kind that {form} is for. Choose the slopes, or another form.", form=form.title)
            )
        kept = [_keeps(dossier, form_id, () if afresh else team) for dossier in chosen.values()]
        elsewhere = [dossier.team(form_id) for key, dossier in survey.dossiers.items() if key not in chosen]
        shares = allocate(
            [{place for place, rater in enumerate(team) if rater in keep} for keep in kept],
            [per_slope - len(keep.difference(team)) for keep in kept],
            [sum(rater in raters_there for raters_there in elsewhere) for rater in team],
        )
        for done, (dossier, share) in enumerate(zip(chosen.values(), shares, strict=True)):
            progress(done, len(chosen))
            wanted = {team[place] for place in share}
            for rater in dossier.assigned(form_id).keys() - wanted:
                change.delete(assignment_address(dossier.slope.code, form_id, rater))
            for rater in wanted - dossier.assigned(form_id).keys():
                change.put(assignment_address(dossier.slope.code, form_id, rater), {SPELLING: names[rater]})
    return workloads(desk.survey, form_id)


def workloads(survey: Survey, form_id: str) -> list[Workload]:
    """The `slopes` and what is `owed`, for everyone who is assigned a slope on the form or has rated one."""
    names: dict[str, str] = {}
    slopes, owed, overtaken = defaultdict(list), defaultdict(list), defaultdict(list)
    for dossier in survey.dossiers.values():
        for duty in duties(dossier, form_id):
            names[duty.key] = duty.name
            if duty.is_owed or duty.has_submitted:
                slopes[duty.key].append(dossier.slope.code)
            if duty.is_owed:
                owed[duty.key].append(dossier.slope.code)
            if duty.is_overtaken:
                overtaken[duty.key].append(dossier.slope.code)
    return [
        Workload(names[key], tuple(slopes[key]), tuple(owed[key]), tuple(overtaken[key]))
        for key in sorted(slopes, key=natural_order)
    ]


def owed_by_form(survey: Survey) -> Counter[str]:
    """How many sheets are still owed on each form."""
    in_play = (dossier for dossier in survey.dossiers.values() if dossier.may_await)
    return Counter(
        form_id
        for dossier in in_play
        for form_id in dossier.form_ids
        for duty in duties(dossier, form_id)
        if duty.is_owed
    )


def slopes_of(survey: Survey, form_id: str, raters: Iterable[str], *, owed_only: bool) -> dict[str, Dossier]:
    """These raters' slopes, by key. With no raters they are everyone's, and those that nobody has yet been given."""
    form, keys = survey.form(form_id), set(map(identity, raters))

    def is_listed(dossier: Dossier) -> bool:
        team = [duty.key for duty in duties(dossier, form_id) if duty.is_owed or not owed_only]
        if keys:
            return not keys.isdisjoint(team)
        return bool(team) or (not owed_only and dossier.suits(form) and not dossier.form_ids)

    return {key: dossier for key, dossier in survey.dossiers.items() if is_listed(dossier)}


@remembered
def duties(dossier: Dossier, form_id: str) -> tuple[Duty, ...]:
    """One for each of the slope's team."""
    owed = dossier.awaited(form_id)
    team = dossier.team(form_id).items()
    return tuple(
        [
            _duty(key, name, dossier.has_submitted(key, form_id), key in owed, dossier.is_overtaken(key, form_id))
            for key, name in team
        ]
    )


@remembered
def queue(survey: Survey, rater: str, form_id: str) -> Mapping[str, Dossier]:
    """The slopes for a rater to go through, by key: their own, shuffled, if any are assigned, else all that suit."""
    form, every = survey.form(form_id), survey.dossiers.items()
    if has_assignments(survey, rater, form_id):
        own = sorted((turn, key) for key, dossier in every if (turn := _turn(dossier, rater, form_id)))
        return {key: survey.dossiers[key] for _, key in own}
    return {key: dossier for key, dossier in every if dossier.suits(form)}


@remembered
def has_assignments(survey: Survey, rater: str, form_id: str) -> bool:
    arranged = (dossier for dossier in survey.dossiers.values() if ASSIGNMENT.name in dossier.owned)
    return any(_is_assigned(dossier, rater, form_id) for dossier in arranged)


@remembered
def is_done(dossier: Dossier, rater: str, form_id: str) -> bool:
    """Whether the rater has submitted, and owes no later round."""
    return dossier.has_submitted(rater, form_id) and not dossier.awaits(rater, form_id)


@remembered
def _is_assigned(dossier: Dossier, rater: str, form_id: str) -> bool:
    return identity(rater) in dossier.assigned(form_id)


@remembered
def _turn(dossier: Dossier, rater: str, form_id: str) -> bytes | None:
    """The slope's place in the rater's own order, if they are of its team."""
    return shuffled_order(rater, dossier.slope.code) if identity(rater) in dossier.team(form_id) else None


def _keeps(dossier: Dossier, form_id: str, staying: Sequence[str]) -> set[str]:
    return {rater for rater in dossier.team(form_id) if dossier.has_submitted(rater, form_id) or rater in staying}
