"""The register as a map."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import TYPE_CHECKING

from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.maps import OUTLINE
from slopedesk.desk.maps.placing import backgrounds, credit_text
from slopedesk.desk.maps.relief import reliefs
from slopedesk.desk.overview import annual_risk, lowest_agreement
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display import look
from slopedesk.display.language import listed, say, tr
from slopedesk.display.maps.grading import GRADES, UNGRADED, Grading, decade_edges, even_edges
from slopedesk.display.maps.layers import Map, Markers, Raster, Shapes, Symbol
from slopedesk.display.numbers import money_unit, plain
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.geometry import Background, Box, to_plane

if TYPE_CHECKING:
    from PIL.Image import Image

SELECTED = Symbol("circle", None, 9.5, look.ACCENT, 3)
SUBJECT = Symbol("circle", look.VERMILION, 6, look.INK, 1.6)

_AGREEMENT_EDGES = (0.5, 0.7, 0.85)


@dataclass(frozen=True)
class Theme:
    """One way to colour the slopes."""

    name: str
    grading: Grading
    value: Callable[[Dossier], float | None]


def themes(survey: Survey) -> dict[str, Theme]:
    """Each form's score, by the form's id and the most used first, and then `agreement` and `risk`.

    Classes come from the whole survey, so a slope keeps its colour whatever the filter.
    """
    forms = sorted(survey.forms_in_use, key=lambda form: -survey.uses[form.id])
    unit, unit_yen = money_unit()
    risks = _given(map(annual_risk, survey.dossiers.values()))
    money = Grading(tr("Risk ({unit}/year)", unit=unit), decade_edges(risks), text=lambda yen: plain(yen / unit_yen))
    return {form.id: _score_theme(survey, form) for form in forms} | {
        "agreement": Theme(tr("Agreement C"), Grading(tr("Agreement C"), _AGREEMENT_EDGES, True), lowest_agreement),
        "risk": Theme(tr("Risk a year"), money, annual_risk),
    }


def prepare(dossier: Dossier) -> None:
    """Work out ahead of time what `themes` will ask of this slope."""
    annual_risk(dossier)
    for karte in dossier.kartes.values():
        _ = karte.score


def theme_named(survey: Survey, name: str | None, dossiers: Sequence[Dossier]) -> Theme:
    """With no name, or `score`, it is the form that most of these slopes are rated on."""
    offered = themes(survey)
    if name in (None, "score"):
        name = max(offered, key=lambda each: sum(each in dossier.kartes for dossier in dossiers))
    if name not in offered:
        raise UserError(msg("The map cannot be coloured by “{name}”. Give one of: {ids}.", name=name, ids=[*offered]))
    return offered[name]


def is_placed(dossier: Dossier) -> bool:
    return dossier.slope.latitude is not None and dossier.slope.longitude is not None


def is_on_map(dossier: Dossier) -> bool:
    return is_placed(dossier) or OUTLINE.name in dossier.owned


def slopes_map(desk: Desk, dossiers: Iterable[Dossier], theme: Theme | None = None) -> Map:
    """These slopes over the register's backgrounds, the worst on top. Without a theme they are all plain."""
    classes = by_symbol(dossiers, theme)
    return map_of(desk, {symbol: marked(members, symbol) for symbol, members in classes.items()}, theme)


def by_symbol(dossiers: Iterable[Dossier], theme: Theme | None) -> dict[Symbol, list[Dossier]]:
    """Those that are on the map, in the order of drawing."""
    classes: dict[Symbol, list[Dossier]] = defaultdict(list)
    for dossier in filter(is_on_map, dossiers):
        classes[theme.grading.symbol(theme.value(dossier)) if theme else UNGRADED].append(dossier)
    return {symbol: classes[symbol] for symbol in (UNGRADED, *GRADES) if symbol in classes}


def map_of(desk: Desk, classes: Mapping[Symbol, Map], theme: Theme | None) -> Map:
    """The last step of `slopes_map`, once each class has been `marked`."""
    under = backgrounds(desk.survey)
    pictures = [Raster(each.digest, each.plane_box, partial(_picture, desk, each)) for each in under]
    shaded = reliefs(desk)
    return Map(
        sorted(
            [*shaded.values(), *pictures], key=lambda each: (each.box[0] - each.box[2]) * (each.box[3] - each.box[1])
        ),
        [layer for each in classes.values() for layer in each.shapes],
        [layer for each in classes.values() for layer in each.markers],
        theme.grading.legend(with_ungraded=UNGRADED in classes) if theme and classes.keys() - {UNGRADED} else None,
        listed(
            dict.fromkeys(
                filter(None, [*map(credit_text, under), *(tr("Relief of {name}", name=each.name) for each in shaded)])
            )
        ),
    )


def marked(dossiers: Sequence[Dossier], symbol: Symbol, *, labelled: bool = True) -> Map:
    """Only the points and outlines of these slopes, all alike."""
    placed = [dossier.slope for dossier in dossiers if is_placed(dossier)]
    points = to_plane([(slope.longitude, slope.latitude) for slope in placed])
    labels = [slope.code if labelled else "" for slope in placed]
    drawn = {dossier.slope.key: outline for dossier in dossiers if dossier.owned for outline in dossier.of(OUTLINE)}
    shapes = Shapes(symbol, list(drawn.values()), list(drawn))
    return Map((), [shapes], [Markers(symbol, points, [slope.key for slope in placed], labels)])


def location_map(surroundings: Map, dossier: Dossier) -> tuple[Map, Box | None]:
    """A plain map with one slope picked out, and the box around that slope."""
    own = marked([dossier], SUBJECT)
    shapes, markers = [*surroundings.shapes, *own.shapes], [*surroundings.markers, *own.markers]
    return replace(surroundings, shapes=shapes, markers=markers), own.box


def unplaced_note(dossiers: Iterable[Dossier]) -> str:
    count = sum(not is_on_map(dossier) for dossier in dossiers if not is_placed(dossier))
    return tr("{count:,} {count:slope has|slopes have} no position.", count=count) if count else ""


def _score_theme(survey: Survey, form: Form) -> Theme:
    """The top class of a hazard score is the form's high hazard. A critical rainfall is worse the lower it is."""
    edges = even_edges(_given(karte.score for karte in survey.kartes(form.id)), form.high_hazard)
    return Theme(
        say(form.title),
        Grading(say(form.score_label), edges, low_is_worse=form.rain_index is not None),
        lambda dossier: dossier.kartes[form.id].score if form.id in dossier.kartes else None,
    )


def _given(values: Iterable[float | None]) -> list[float]:
    return [value for value in values if value is not None]


def _picture(desk: Desk, background: Background, box: Box, width_px: int, height_px: int) -> "Image":
    from slopedesk.files.gis.rasters import picture_of

    return picture_of(_stored(desk, background.digest), background, box, width_px, height_px)


@lru_cache(4)
def _stored(desk: Desk, digest: str) -> bytes:
    """Fetching a background and checking its hash takes longer than drawing a part of it."""
    return desk.register.blob(digest)
