"""A form laid out like the paper sheet, with every rater's marks on it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import Any

from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pathobject import PDFPathObject
from reportlab.platypus import Flowable

from slopedesk.display import look
from slopedesk.display.karte import category_points, rating_score_text, values_text
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import fixed
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem, ScoredItem
from slopedesk.model.karte import Karte
from slopedesk.model.rating import Rating
from slopedesk.reports.document import WIDTH
from slopedesk.reports.flowables import grid
from slopedesk.reports.lettering import Style, Text, colour_operands, draw_line, wrapped
from slopedesk.reports.tables import PADDING

_DISC = 9.0
_CATEGORY = Style(6.8, align="centre", spacing=1.08)
_POINTS = Style(6.5, look.MUTED, "centre")
_CELL = Style(7.5)
_NUMBER = Style(7.5, align="right")
_GROUP = Style(6.8, look.MUTED)
_MOST_POINT_COLUMNS = 5
_MOST_ROWS_JOINED = 4
_MOST_LINES = 10  # of a name, so that the joined rows of any form fit a page


@dataclass(frozen=True)
class _Rater:
    rating: Rating
    tag: str
    colour: str


def karte_sheet(karte: Karte, form: Form, places: Sequence[int]) -> Flowable:
    """The ratings at these places in the karte, all made on this version of the form."""
    tags = look.rater_tags([rating.rater for rating in karte.ratings])
    raters = [_Rater(karte.ratings[place], tags[place], look.rater_colour(place)) for place in places]
    pointed = raters if len(raters) <= _MOST_POINT_COLUMNS else []
    widths = [44.0 if any(item.group for item in form.scored) else 0.0, 84.0, 0.0, *[31.0] * len(pointed), 27.0]
    widths[2] = WIDTH - sum(widths)

    def row(group: Flowable | str, item: ScoredItem) -> list[Any]:
        points = [each.rating.form.points(each.rating.answers).get(item.id) for each in pointed]
        return [
            group,
            Text("\n".join(short_lines(say(item.label), _CELL.size, widths[1] - 2 * PADDING)), _CELL),
            _Scale(form, item, raters)
            if isinstance(item, CategoryItem)
            else Text(values_text(karte, item, places), _CELL),
            *(Text(fixed(each, form.decimals), _NUMBER) for each in points),
            Text(fixed(karte.item_agreement.get(item.id), 2), _NUMBER),
        ]

    def total(label: str, values: list[str], agreement: str = "") -> list[Any]:
        return ["", "", Text(label, _NUMBER), *(Text(value, _NUMBER) for value in values), Text(agreement, _NUMBER)]

    header = ["", Text(tr("Item"), Style(7.5, look.MUTED)), Text(ends_text(form), Style(7.5, look.MUTED, "centre"))]
    header += [*(_Tag(each) for each in pointed), Text("C", Style(7.5, look.MUTED, "right"))]
    rows = [header, *map(row, group_cells(form), form.scored)]
    if form.base is not None and pointed:
        rows.append(total(tr("Base points"), [fixed(form.base, form.decimals)] * len(pointed)))
    scores = [rating_score_text(each.rating) for each in pointed]
    rows.append(total(say(form.score_label) if pointed else "", scores, fixed(karte.agreement, 2)))
    return grid(rows, widths, _rules(form), repeatRows=1)


def _rules(form: Form) -> list[tuple[Any, ...]]:
    last = len(form.scored)
    commands: list[tuple[Any, ...]] = [
        ("BOX", (0, 0), (-1, -1), 0.6, look.MUTED),
        ("BACKGROUND", (0, 0), (-1, 0), look.PALE),
        ("BACKGROUND", (0, -1), (-1, -1), look.PALE),
        ("LINEBELOW", (1, 0), (-1, -2), 0.3, look.RULE),
        ("LINEBEFORE", (1, 1), (3, last), 0.3, look.RULE),
        ("LINEBEFORE", (-1, 0), (-1, -1), 0.3, look.RULE),
        ("LEFTPADDING", (3, 0), (-1, -1), 0),
        ("LEFTPADDING", (0, 0), (0, -1), 3),
        ("RIGHTPADDING", (0, 0), (0, -1), 1),
    ]
    return commands + group_rules(form)


def group_rules(form: Form) -> list[tuple[Any, ...]]:
    """Joins the first cells of each group's rows. A page cannot break a join, so a long group has none."""
    commands: list[tuple[Any, ...]] = []
    first = 1
    for _, items in groupby(form.scored, lambda item: item.group):
        end = first + len(list(items)) - 1
        commands += [("SPAN", (0, first), (0, end))] if end - first < _MOST_ROWS_JOINED else []
        commands.append(("LINEBELOW", (0, end), (-1, end), 0.6, look.MUTED))
        first = end + 1
    return commands


def group_cells(form: Form) -> list[Flowable | str]:
    """Each group's name, in the row of its first item."""
    return [
        Text(say(group), _GROUP) if group and not place else ""
        for group, items in groupby(form.scored, lambda item: item.group)
        for place, _ in enumerate(items)
    ]


def ends_text(form: Form) -> str:
    return f"{say(form.scale_ends[0])}  ←――――――――→  {say(form.scale_ends[1])}" if form.scale_ends else ""


def short_lines(text: str, size: float, width: float) -> list[str]:
    lines = wrapped(text, size, width)
    return lines if len(lines) <= _MOST_LINES else [*lines[: _MOST_LINES - 1], "…"]


def _draw_dot(canvas: Canvas, x: float, y: float, diameter: float, colour: str) -> None:
    canvas.addLiteral(f"q 1 0 0 1 {x:.3f} {y:.3f} cm {colour_operands(colour)} rg {_circle(diameter)} f Q")


@cache
def _circle(diameter: float) -> str:
    """In PDF's operators. A sheet has a hundred, of three sizes."""
    path = PDFPathObject()
    path.circle(0, 0, diameter / 2)
    return str(path.getCode())


def _draw_disc(canvas: Canvas, x: float, y: float, rater: _Rater) -> None:
    _draw_dot(canvas, x, y, _DISC, rater.colour)
    draw_line(canvas, x, y - 2.3, rater.tag, Style(6.3, look.tag_colour(rater.colour), "centre"))


class _Tag(Flowable):  # type: ignore[misc]
    def __init__(self, rater: _Rater) -> None:
        super().__init__()
        self._rater = rater

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width = width
        return width, _DISC

    def draw(self) -> None:
        _draw_disc(self.canv, self.width - _DISC / 2 - PADDING / 2, _DISC / 2, self._rater)


class _Scale(Flowable):  # type: ignore[misc]
    """An item's categories with their points, over a line that carries the marks. A choice has no line."""

    def __init__(self, form: Form, item: CategoryItem, raters: Sequence[_Rater]) -> None:
        super().__init__()
        self._item, self._raters = item, raters
        self._texts = [say(category.label) for category in item.categories]
        self._points = [category_points(form, category) for category in item.categories]
        self._labels: list[list[str]] = []

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        room = width / len(self._texts) - 2
        self._labels = [
            [*short_lines(text, _CATEGORY.size, room), points]
            for text, points in zip(self._texts, self._points, strict=True)
        ]
        self.width, self.height = width, max(map(len, self._labels)) * _CATEGORY.leading + _DISC + 2
        return self.width, self.height

    def _x(self, position: float) -> float:
        return float((position - 0.5) * self.width / len(self._texts))

    def draw(self) -> None:
        canvas, track = self.canv, _DISC / 2
        canvas.setStrokeColor(look.MUTED)
        canvas.setLineWidth(0.4)
        if self._item.type == "scale":
            canvas.line(self._x(1), track, self._x(len(self._labels)), track)
        for position, lines in enumerate(self._labels, start=1):
            _draw_dot(canvas, self._x(position), track, 3.6, look.MUTED)
            _draw_dot(canvas, self._x(position), track, 2.8, "#ffffff")
            for place, line in enumerate(reversed(lines)):
                draw_line(
                    canvas,
                    self._x(position),
                    _DISC + 3 + place * _CATEGORY.leading,
                    line,
                    _CATEGORY if place else _POINTS,
                )
        at = defaultdict(list)
        for rater in self._raters:
            if self._item.id in rater.rating.marks:
                at[rater.rating.marks[self._item.id]].append(rater)
        for mark, together in at.items():
            pitch = min(_DISC + 0.5, 2 * self._x(1) * self._item.step / len(together))
            for place, rater in enumerate(together):
                _draw_disc(canvas, self._x(mark) + (place - (len(together) - 1) / 2) * pitch, track, rater)
