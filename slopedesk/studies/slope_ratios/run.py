"""The calculation of `slope-ratios`, and its result."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from pydantic import Field

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.frequency_ratios import frequency_ratio
from slopedesk.messages import Label, Words, msg
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem
from slopedesk.model.karte import Karte
from slopedesk.model.movement import TRIGGERS, TrackRecord
from slopedesk.model.names import identity
from slopedesk.studies.inputs import InputError, Values
from slopedesk.studies.rescoring import deciding, rescored
from slopedesk.studies.road_slopes import FORM_ID, ratio_form
from slopedesk.studies.site import Site
from slopedesk.studies.slope_ratios.inputs import SlopeRatios
from slopedesk.studies.study import Result, in_both_languages

Omission = Literal["hidden", "unrated", "other-items", "unknown"]


class CategoryRatio(Result):
    """`basis` is "adjusted" if it lacks failed or sound slopes, and "kept" if it has neither."""

    item: str
    position: int
    failed: float
    sound: float
    before: float
    ratio: float
    interval: tuple[float, float] | None
    basis: Literal["counted", "adjusted", "kept"]


class Rescored(Result):
    code: str
    score: float
    new_score: float


class Ratios(Result):
    """`failed` and `sound` are the greatest totals of any item. `left_out` counts slopes by the reason."""

    categories: list[CategoryRatio]
    failed: int
    sound: int
    left_out: dict[Omission, int]
    preview: list[Rescored]
    synthetic: bool
    new: Form = Field(exclude=True)


@dataclass
class _Tally:
    """By item, a row of (failed, sound) for each category."""

    counts: dict[str, FloatArray]
    left_out: Counter[Omission] = field(default_factory=Counter)
    synthetic: bool = False


def run(inputs: SlopeRatios, site: Site) -> Ratios:
    form = ratio_form(site, inputs.form)
    items = {item.id: item for item in form.scored if isinstance(item, CategoryItem)}
    if not items:
        raise InputError({("form",): msg("Choose a form whose items have categories.")})
    if inputs.trigger not in ("any", *TRIGGERS):
        raise InputError({("trigger",): msg("Give one of: {choices}.", choices=["any", *TRIGGERS])})
    tally = _typed(inputs, items) if inputs.counts else _counted(inputs.trigger, form, items, site)
    categories = [each for key, counts in tally.counts.items() for each in _ratios(items[key], counts)]
    failed, sound = (round(total) for total in np.max([each.sum(axis=0) for each in tally.counts.values()], axis=0))
    synthetic = inputs.synthetic or tally.synthetic
    new = _new_form(form, categories, _provenance(inputs, failed, sound, synthetic))
    return Ratios(
        categories=categories,
        failed=failed,
        sound=sound,
        left_out=dict(tally.left_out),
        preview=[
            Rescored(code=karte.code, score=karte.score, new_score=after.score)
            for karte in site.all_kartes(form.id)
            if karte.score is not None and not karte.hidden
            if (after := rescored(karte, new)) is not karte and after.score is not None
        ],
        synthetic=synthetic,
        new=new,
    )


def basis(values: Values, site: Site) -> Mapping[str, Any]:
    kartes = () if values.get("counts") else site.all_kartes(str(values.get("form", FORM_ID)))
    records, trigger = site.track_records(), str(values.get("trigger", "any"))
    return {
        identity(karte.code): [moved, *(dict(rating.marks) for rating in deciding(karte))]
        for karte in kartes
        if (moved := _has_failed(karte, records, trigger)) is not None
    }


def _has_failed(karte: Karte, records: Mapping[str, TrackRecord], trigger: str) -> bool | None:
    """A slope that failed only under another trigger is neither failed nor sound."""
    record = records.get(identity(karte.code), TrackRecord())
    return False if record.status == "not-moved" else record.moved_by("" if trigger == "any" else trigger) or None


def _counted(trigger: str, form: Form, items: Mapping[str, CategoryItem], site: Site) -> _Tally:
    """Each slope counts once, shared among the categories that its raters marked."""
    tally = _Tally({key: np.zeros((len(item.categories), 2)) for key, item in items.items()})
    records, synthetic = site.track_records(), {each.key for each in site.all_slopes() if each.synthetic}
    for karte in site.all_kartes(form.id):
        ratings, failed, key = deciding(karte), _has_failed(karte, records, trigger), identity(karte.code)
        if karte.hidden or karte.score is None:
            tally.left_out["hidden" if karte.hidden else "unrated"] += 1
        elif any(rating.form.layout != form.layout for rating in ratings):
            tally.left_out["other-items"] += 1
        elif failed is None:
            tally.left_out["unknown"] += 1
        else:
            tally.synthetic |= key in synthetic or any(finding.synthetic for finding in records[key].findings)
            for item, counts in tally.counts.items():
                for mark in (rating.marks[item] for rating in ratings):
                    for position in (np.floor(mark), np.ceil(mark)):
                        counts[int(position) - 1, 0 if failed else 1] += 0.5 / len(ratings)
    failures, sound = next(iter(tally.counts.values())).sum(axis=0)
    if not (failures and sound):
        problem = msg(
            "Ratios need both failed and sound slopes, and the rated ones have {failed:.0f} and {sound:.0f}. "
            "Rate slopes on this form, and record in Validate which have moved.",
            failed=failures,
            sound=sound,
        )
        raise InputError({("form",): problem})
    return tally


def _typed(inputs: SlopeRatios, items: Mapping[str, CategoryItem]) -> _Tally:
    tally, seen = _Tally({}), set()
    for row, count in enumerate(inputs.counts):
        item = [*items.values()][_named(count.item, [each.label for each in items.values()], row, "item")]
        position = _named(count.category, [each.label for each in item.categories], row, "category")
        if (item.id, position) in seen:
            problem = msg("“{name}” is there twice. Keep one row.", name=count.category)
            raise InputError({("counts", row, "category"): problem})
        seen.add((item.id, position))
        tally.counts.setdefault(item.id, np.zeros((len(item.categories), 2)))[position] = count.failed, count.sound
    for key, counts in tally.counts.items():
        if not counts.sum(axis=0).all() or any((key, position) not in seen for position in range(len(counts))):
            problem = msg(
                "{item} needs a row for each category, and both failed and sound slopes among them.",
                item=items[key].label,
            )
            raise InputError({("counts",): problem})
    return tally


def _named(name: str, labels: Sequence[Label], row: int, key: str) -> int:
    for place, label in enumerate(labels):
        if identity(name) in (identity(label.en), identity(label.ja)):
            return place
    raise InputError({("counts", row, key): msg("Give one of: {choices}.", choices=list(labels))})


def _ratios(item: CategoryItem, counts: FloatArray) -> list[CategoryRatio]:
    (all_failed, all_sound), found = counts.sum(axis=0).tolist(), []
    for place, (failed, sound) in enumerate(counts.tolist()):
        ratio = frequency_ratio(failed, all_failed, sound, all_sound) if failed or sound else None
        before = item.categories[place].points
        found.append(
            CategoryRatio(
                item=item.id,
                position=place + 1,
                failed=failed,
                sound=sound,
                before=before,
                ratio=float(f"{ratio.value:.3g}") if ratio else before,
                interval=(ratio.low, ratio.high) if ratio else None,
                basis="counted" if failed and sound else "adjusted" if ratio else "kept",
            )
        )
    return found


def _provenance(inputs: SlopeRatios, failed: int, sound: int, synthetic: bool) -> list[Words]:
    counted = msg("Ratios derived from {failed:,} failed and {sound:,} sound slopes.", failed=failed, sound=sound)
    return [counted, *[msg("Those records are synthetic.")] * synthetic, *filter(None, [inputs.note.strip()])]


def _new_form(form: Form, categories: Sequence[CategoryRatio], provenance: Sequence[Words]) -> Form:
    """Its last note says where the ratios came from, in place of that of an earlier derivation."""
    plain: dict[str, Any] = form.model_dump()
    items = {item["id"]: item for item in plain["items"]}
    for each in categories:
        category = items[each.item]["categories"][each.position - 1]
        category |= {"points": each.ratio, "provisional": each.basis != "counted"}
    parts = list(map(in_both_languages, provenance))
    note = Label(" ".join(part.en for part in parts), "".join(part.ja for part in parts))
    earlier = [each for each in form.notes if not each.en.startswith("Ratios derived from")]
    decimals = max(form.decimals, *(len(f"{each.ratio:.6f}".rstrip("0").partition(".")[2]) for each in categories))
    return Form.model_validate(plain | {"notes": [*earlier, note], "decimals": decimals})
