"""The calculation of `ahp-weights`, and its result."""

from collections.abc import Mapping, Sequence

import numpy as np
from pydantic import Field

from slopedesk.display.language import say
from slopedesk.engine import ahp
from slopedesk.engine.arrays import FloatArray
from slopedesk.messages import Message, UserError, Words, msg
from slopedesk.model.form import Form
from slopedesk.model.names import identity
from slopedesk.studies.ahp_weights import hierarchy
from slopedesk.studies.ahp_weights.hierarchy import Comparison, Path
from slopedesk.studies.ahp_weights.inputs import AhpWeights, Judge, Matrix
from slopedesk.studies.ahp_weights.judgments import read_matrix
from slopedesk.studies.ahp_weights.preview import Preview, preview
from slopedesk.studies.inputs import InputError, Place, beside
from slopedesk.studies.site import Site
from slopedesk.studies.study import Result, in_both_languages

REVISIONS_LISTED = 3
_PROBLEMS_LISTED = 3
_NOTE_OPENING = "The points come from pairwise judgments by "


class Revision(Result):
    """`row` and `column` count from 0. `consistency_ratio` is what the judge's would be after this change alone."""

    row: int
    column: int
    given: float
    fitting: float
    consistency_ratio: float


class Weights(Result):
    weights: list[float]
    lambda_max: float
    consistency_ratio: float


class JudgeWeights(Weights):
    name: str
    revisions: list[Revision]
    matrix: FloatArray = Field(exclude=True)


class GroupWeights(Weights):
    """One comparison, for the geometric mean of the judges who finished it. The rest are `unfinished`."""

    comparison: str
    items: list[str]
    judges: list[JudgeWeights]
    unfinished: list[str]
    of: Comparison = Field(exclude=True)


class KarteWeights(Result):
    """`new` is None if the karte's items have changed since `old`, the version that was judged.

    It is `synthetic` if a slope of the preview is.
    """

    comparisons: list[GroupWeights]
    points: Mapping[str, list[float]]
    preview: Preview | None
    unjudged: list[Words] = Field(exclude=True)
    unfinished: list[tuple[Words, list[str]]] = Field(exclude=True)
    old: Form = Field(exclude=True)
    new: Form | None = Field(exclude=True)
    synthetic: bool = Field(exclude=True)


Matrices = dict[str, FloatArray]
"""One comparison's matrices, by judge."""


def run(inputs: AhpWeights, site: Site) -> GroupWeights | KarteWeights:
    if inputs.karte:
        if inputs.items:
            raise InputError({("items",): msg("A karte brings its own items. Remove these.")})
        return _karte_weights(inputs, site)
    comparison = hierarchy.list_comparison(inputs.items)
    _check_items(comparison, inputs.items)
    (matrices,) = _read(inputs.judges, [comparison])
    if weighed := _weigh(comparison, matrices):
        return weighed
    pairs = len(inputs.items) * (len(inputs.items) - 1) // 2
    left = min((int(np.isnan(matrix).sum()) // 2 for matrix in matrices.values()), default=pairs)
    raise UserError(msg("Judge every pair to get the weights: {left} of {pairs} remain.", left=left, pairs=pairs))


def _check_items(comparison: Comparison, items: Sequence[str]) -> None:
    with beside("items"):
        hierarchy.check_size(comparison)
        if len(items) < 2:
            raise UserError(msg("Name at least two items."))
        if len({identity(item) for item in items} - {""}) < len(items):
            raise UserError(msg("Give each item a name of its own."))


def _karte_weights(inputs: AhpWeights, site: Site) -> KarteWeights:
    old = hierarchy.karte_of(site, inputs.karte, inputs.version)
    every = hierarchy.comparisons_of(old)
    given = list(zip(every, _read(inputs.judges, every), strict=True))
    judged = {each.path: weighed for each, matrices in given if (weighed := _weigh(each, matrices))}
    weights = {each.path: judged[each.path].weights if each.path in judged else each.present for each in every}
    points, newest, new = hierarchy.final_points(old, weights), site.forms[old.id], None
    if hierarchy.has_same_places(old, newest):
        judges = list(dict.fromkeys(judge.name for each in judged.values() for judge in each.judges))
        origin = msg("The points come from pairwise judgments by {judges}. {note}", judges=judges, note=inputs.note)
        notes = [note for note in newest.notes if not note.en.startswith(_NOTE_OPENING)]
        new = hierarchy.with_points(newest, points, list(judged), [*notes, in_both_languages(origin)])
    tried = preview(site.all_kartes(old.id), new) if new else None
    codes = {each.code for each in tried.slopes} if tried else set()
    return KarteWeights(
        comparisons=list(judged.values()),
        points={item: values.tolist() for item, values in points.items()},
        preview=tried,
        unjudged=[each.title for each in every if each.path not in judged and len(each.names) > 1],
        unfinished=[(each.title, names) for each, matrices in given if (names := _unfinished(matrices))],
        old=old,
        new=new,
        synthetic=any(slope.synthetic and slope.code in codes for slope in site.all_slopes()),
    )


def _read(judges: Sequence[Judge], comparisons: Sequence[Comparison]) -> list[Matrices]:
    """For each comparison, the matrix of every judge who has begun it."""
    by_path = {each.path: each for each in comparisons}
    found: dict[Path, Matrices] = {path: {} for path in by_path}
    problems: dict[Place, Message] = {}
    for place, judge in enumerate(judges):
        if identity(judge.name) in ("", *(identity(other.name) for other in judges[:place])):
            problems["judges", place, "name"] = msg("Give each judge a name of their own.")
        for path, typed in _matrices(judge).items():
            try:
                if path not in by_path:
                    known = [".".join(each) for each in by_path]
                    raise UserError(msg("There is no such comparison. Give one of: {names}.", names=known))
                hierarchy.check_size(by_path[path])
                matrix = read_matrix(typed, by_path[path].names)
                if np.isfinite(matrix).sum() > len(matrix):
                    found[path][judge.name] = matrix
            except UserError as error:
                problems["judges", place, *path] = msg(
                    "{judge}: {problems}", judge=judge.name, problems=error.lines()[:_PROBLEMS_LISTED]
                )
    if problems:
        raise InputError(problems)
    return list(found.values())


def _matrices(judge: Judge) -> dict[Path, Matrix]:
    every: dict[Path, Matrix] = {("matrix",): judge.matrix, ("groups",): judge.groups}
    every |= {("items", group): matrix for group, matrix in judge.items.items()}
    every |= {("categories", item): matrix for item, matrix in judge.categories.items()}
    return {path: matrix for path, matrix in every.items() if matrix}


def _unfinished(matrices: Matrices) -> list[str]:
    return [name for name, matrix in matrices.items() if np.isnan(matrix).any()]


def _weigh(comparison: Comparison, matrices: Matrices) -> GroupWeights | None:
    unfinished = _unfinished(matrices)
    finished = {name: matrix for name, matrix in matrices.items() if name not in unfinished}
    if not finished:
        return None
    return GroupWeights(
        **_weights(ahp.group_matrix(list(finished.values()))).model_dump(),
        comparison=".".join(comparison.path),
        items=[say(name) for name in comparison.names],
        judges=[
            JudgeWeights(**_weights(matrix).model_dump(), name=name, revisions=_revisions(matrix), matrix=matrix)
            for name, matrix in finished.items()
        ],
        unfinished=unfinished,
        of=comparison,
    )


def _weights(matrix: FloatArray) -> Weights:
    found = ahp.priorities(matrix)
    return Weights(
        weights=found.weights.tolist(), lambda_max=found.lambda_max, consistency_ratio=found.consistency_ratio
    )


def _revisions(matrix: FloatArray) -> list[Revision]:
    return [
        Revision(
            row=each.row,
            column=each.column,
            given=matrix[each.row, each.column],
            fitting=each.fitting,
            consistency_ratio=each.consistency_ratio,
        )
        for each in ahp.revisions(matrix)[:REVISIONS_LISTED]
    ]
