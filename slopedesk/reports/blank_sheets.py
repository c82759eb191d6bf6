"""A form as a sheet of paper to fill in by hand, for any slope or with one slope's identity on it."""

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from reportlab.platypus import Flowable, Spacer

from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.form_versions import form_versions
from slopedesk.display import look
from slopedesk.display.item_rule import rule_text
from slopedesk.display.karte import category_points, has_provisional, provisional_note
from slopedesk.display.language import say, speaking, tr
from slopedesk.display.numbers import fixed, plain
from slopedesk.display.slope import field_text
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem, NumberItem, ScoredItem, TextItem, TicksItem, UnscoredItem
from slopedesk.model.rating import FIELD_LABELS as RATING_LABELS
from slopedesk.model.slope import FIELD_LABELS, Slope
from slopedesk.reports.document import HEIGHT, WIDTH, Chapter, write_pdf
from slopedesk.reports.flowables import grid
from slopedesk.reports.karte_sheet import ends_text, group_cells, group_rules, short_lines
from slopedesk.reports.lettering import Style, Text, draw_line, shortened
from slopedesk.reports.tables import PADDING

_LINE = 20.0  # 7 mm, the ruling of a notebook
_CAPTION = Style(7.5, look.MUTED)
_CELL = Style(7.5)
_CATEGORY = Style(6.8, align="centre", spacing=1.08)
_SMALL = Style(6.8, look.MUTED)
_RING = 5.0
_TITLE_AND_GAPS = 46.0
_CAPTION_WIDTH = 66.0
_POINTS_WIDTH = 36.0
_REMARKS_WIDTH = 80.0
_BOXED = [("BOX", (0, 0), (-1, -1), 0.6, look.MUTED), ("INNERGRID", (0, 0), (-1, -1), 0.3, look.RULE)]


def write_blank_sheets(
    desk: Desk,
    path: PathLike,
    form: Form,
    codes: Iterable[str] = (),
    language: str | None = None,
    progress: Progress = unwatched,
) -> int:
    """Print a sheet for each of these slopes or, with none, one for any slope. Returns the number of pages."""
    slopes = {dossier.slope.key: dossier.slope for dossier in map(desk.survey.dossier, codes)}
    with speaking(language):
        names = {each.form.digest: each.title for each in form_versions(desk)}
        title = names.get(form.digest) or tr("{form}, version {version}", form=form.title, version=form.version)
        chapters = [
            Chapter(f"{slope.code[:40]}　{title}", partial(_sheet, form, slope), slope.synthetic)
            for slope in slopes.values()
        ]
        blank = Chapter(title, partial(_sheet, form, None))
        return write_pdf(Path(path), say(form.title), chapters or [blank], progress)


def _sheet(form: Form, slope: Slope | None) -> list[Flowable]:
    notes = [_instructions(form), *([provisional_note()] if has_provisional(form) else []), *map(say, form.notes)]
    notes += [tr("Source: {source}", source=form.source)] if form.source else []
    top, foot = [_identity(form, slope), _scored(form)], [Text(note, _SMALL) for note in notes]
    used = sum(part.wrap(WIDTH, HEIGHT)[1] for part in (*top, *_unscored(form, _LINE), *foot))
    spare = HEIGHT - _TITLE_AND_GAPS - used
    passages = sum(isinstance(item, TextItem) and item.multiline for item in form.items)
    # Long answers share what is left of the page. If it is full anyway, they get their room on the next.
    passage_height = min(_LINE + spare / max(1, passages), 10 * _LINE) if spare >= 0 else 4 * _LINE
    return [*top, *_unscored(form, passage_height), *foot]


def _instructions(form: Form) -> str:
    if any(item.type == "scale" for item in form.scored):
        return tr("Circle one number for each item. On a line, the dot between two numbers is a half step.")
    return tr("Give one answer for each item.")


def _identity(form: Form, slope: Slope | None) -> Flowable:
    def known(*names: str) -> str:
        values = {name: getattr(slope, name, None) for name in names}
        return "  ".join(field_text(name, value) for name, value in values.items() if value not in (None, ""))

    fields = [
        *((say(FIELD_LABELS[name]), known(name)) for name in ("code", "name", "kind", "route", "chainage_m")),
        (tr("Lat., long."), known("latitude", "longitude")),
        (say(RATING_LABELS["rater"]), ""),
        (tr("Date rated"), ""),
        (say(RATING_LABELS["intuition"]), "") if form.intuition else (tr("Weather"), ""),
    ]
    widths = [_CAPTION_WIDTH - 16, WIDTH / 3 - _CAPTION_WIDTH + 16] * 3
    cells = [
        cell
        for name, value in fields
        for cell in (Text(name, _CAPTION), _fitted(value, Style(8), widths[1]) if value else Spacer(0, _LINE - 4))
    ]
    shaded = [("BACKGROUND", (place, 0), (place, -1), look.PALE) for place in (0, 2, 4)]
    return grid([cells[start : start + 6] for start in (0, 6, 12)], widths, [*shaded, *_BOXED])


def _scored(form: Form) -> Flowable:
    remarks = [min(_REMARKS_WIDTH / len(form.remarks), 60.0) for _ in form.remarks]
    widths = [46.0 if any(item.group for item in form.scored) else 0.0, _CAPTION_WIDTH, 0.0, *remarks, _POINTS_WIDTH]
    widths[2] = WIDTH - sum(widths)
    blanks = [""] * len(remarks)
    header = ["", Text(tr("Item"), _CAPTION), Text(ends_text(form), Style(7.5, look.MUTED, "centre"))]
    header += [_fitted(say(each.label), _CAPTION, width) for each, width in zip(form.remarks, remarks, strict=True)]
    rows: list[list[Any]] = [[*header, Text(say(RATING_LABELS["score"]), _CAPTION)]]
    for group, item in zip(group_cells(form), form.scored, strict=True):
        answer = _Rings(form, item) if isinstance(item, CategoryItem) else _number_box(form, item, widths[2])
        rows.append([group, _name(item), answer, *blanks, Spacer(0, _LINE)])
    right = Style(7.5, align="right")
    if form.base is not None:
        base = Text(fixed(form.base, form.decimals), right)
        rows.append(["", "", Text(tr("Base points"), right), *blanks, base])
    rows.append(["", "", Text(_total_text(form), right), *blanks, Spacer(0, _LINE - 4)])
    commands = [
        _BOXED[0],
        ("BACKGROUND", (0, 0), (-1, 0), look.PALE),
        ("BACKGROUND", (0, -1), (-2, -1), look.PALE),
        ("LINEBELOW", (1, 0), (-1, -2), 0.3, look.RULE),
        ("LINEBEFORE", (1, 1), (-1, len(form.scored)), 0.3, look.RULE),
        ("LINEBEFORE", (-1, 0), (-1, -1), 0.6, look.MUTED),
        ("LEFTPADDING", (0, 0), (0, -1), 2),
        ("RIGHTPADDING", (0, 0), (0, -1), 1),
    ]
    return grid(rows, widths, [*commands, *group_rules(form)], repeatRows=1)


def _total_text(form: Form) -> str:
    details = [(tr("Sum of points") if form.combine == "sum" else tr("Product of points")).lower()]
    details += [] if form.high_hazard is None else [tr("high hazard from {score}", score=plain(form.high_hazard))]
    return tr("{label} ({detail})", label=form.score_label, detail=details)


def _number_box(form: Form, item: NumberItem, width: float) -> Flowable:
    """A line to write the value on, beside the rule that gives its points."""
    about = "\n".join([rule_text(form, item), *([say(item.help)] if item.help else [])])
    cells = ["", Text(item.unit, _CELL), _fitted(about, _SMALL, width - 112)]
    line = [("LINEBELOW", (0, 0), (0, 0), 0.5, look.MUTED), ("VALIGN", (1, 0), (1, 0), "BOTTOM")]
    return grid([cells], [68, 36, width - 112], line, minRowHeights=[_LINE - 2])


def _unscored(form: Form, passage_height: float) -> list[Flowable]:
    """Short answers that follow one another share a line."""
    lines: list[list[UnscoredItem]] = []
    for item in (item for item in form.items if isinstance(item, TextItem | TicksItem)):
        if lines and len(lines[-1]) == 1 and _is_short(item) and _is_short(lines[-1][0]):
            lines[-1].append(item)
        else:
            lines.append([item])
    rows: list[list[Any]] = []
    commands: list[tuple[Any, ...]] = [*_BOXED, ("BACKGROUND", (0, 0), (0, -1), look.PALE)]
    for place, line in enumerate(lines):
        rows.append([*(cell for item in line for cell in (_name(item), _room(item, passage_height))), "", ""][:4])
        is_shared = len(line) == 2
        commands.append(
            ("BACKGROUND", (2, place), (2, place), look.PALE) if is_shared else ("SPAN", (1, place), (3, place))
        )
    return [grid(rows, [_CAPTION_WIDTH, WIDTH / 2 - _CAPTION_WIDTH] * 2, commands)] if rows else []


def _is_short(item: UnscoredItem) -> bool:
    return not item.multiline if isinstance(item, TextItem) else len(item.options) == 1


def _room(item: UnscoredItem, passage_height: float) -> Flowable:
    if isinstance(item, TextItem):
        return Spacer(0, (passage_height if item.multiline else _LINE) - 4)
    boxes = (f"□\u00a0{shortened(say(option), 8, 150)}" for option in item.options)
    return Text("　　".join(boxes), Style(8, spacing=1.9))


def _name(item: ScoredItem | UnscoredItem) -> Flowable:
    return _fitted(say(item.label), _CELL, _CAPTION_WIDTH)


def _fitted(text: str, style: Style, cell_width: float) -> Flowable:
    return Text("\n".join(short_lines(text, style.size, cell_width - 2 * PADDING)), style)


class _Rings(Flowable):  # type: ignore[misc]
    """Each category over the number that is typed for it, with its points. Those of a scale are joined by a line."""

    def __init__(self, form: Form, item: CategoryItem) -> None:
        super().__init__()
        self._form, self._item = form, item
        self._names: Sequence[list[str]] = []

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self._pitch = width / len(self._item.categories)
        self._names = [short_lines(say(each.label), _CATEGORY.size, self._pitch - 2) for each in self._item.categories]
        self.width, self.height = width, (max(map(len, self._names)) + 1) * _CATEGORY.leading + 2 * _RING + 2
        return self.width, self.height

    def draw(self) -> None:
        canvas = self.canv
        canvas.setStrokeColor(look.MUTED)
        canvas.setLineWidth(0.4)
        for place, (category, name) in enumerate(zip(self._item.categories, self._names, strict=True)):
            x = (place + 0.5) * self._pitch
            if place and self._item.type == "scale":
                canvas.line(x - self._pitch + _RING, _RING, x - _RING, _RING)
                canvas.setFillColor(look.MUTED)
                canvas.circle(x - self._pitch / 2, _RING, 1.3, stroke=0, fill=1)
            draw_line(canvas, x, _RING - 2.9, str(place + 1), Style(8, align="centre"))
            for up, line in enumerate([category_points(self._form, category), *reversed(name)]):
                style = _CATEGORY if up else Style(6.5, look.MUTED, "centre")
                draw_line(canvas, x, 2 * _RING + 2 + up * _CATEGORY.leading, line, style)
