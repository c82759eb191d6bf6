"""What a register's slopes would score if the marks that they have were scored on another version of their karte."""

from collections.abc import Sequence

from slopedesk.model.form import Form
from slopedesk.model.karte import Karte
from slopedesk.studies.ahp_weights.hierarchy import has_same_places
from slopedesk.studies.rescoring import deciding, on_form
from slopedesk.studies.study import Result


class Rescored(Result):
    code: str
    score: float
    new_score: float
    was_high: bool
    is_high: bool


class Preview(Result):
    """`left_out` counts slopes whose marks are hidden, in conflict, or on a version with other items."""

    slopes: list[Rescored]
    left_out: int

    @property
    def changing_class(self) -> list[Rescored]:
        return [slope for slope in self.slopes if slope.was_high != slope.is_high]


def preview(kartes: Sequence[Karte], form: Form) -> Preview:
    slopes, left_out = [], 0
    for karte in kartes:
        new = _tried(karte, form)
        if new and new.score is not None and karte.score is not None:
            slopes.append(
                Rescored(
                    code=karte.code, score=karte.score, new_score=new.score, was_high=karte.is_high, is_high=new.is_high
                )
            )
        elif karte.score is not None or karte.hidden or karte.disputed:
            left_out += 1
    return Preview(slopes=slopes, left_out=left_out)


def _tried(karte: Karte, form: Form) -> Karte | None:
    ratings = deciding(karte)
    if not all(has_same_places(rating.form, form) for rating in ratings):
        return None
    return Karte(karte.code, form, tuple(on_form(rating, form) for rating in ratings))
