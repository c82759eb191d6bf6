"""Blocks as things that flow down a page."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from reportlab import platypus
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether

from slopedesk.display import look
from slopedesk.display.blocks import Block, Figures, Film, Heading, MapFigure, Note, Table
from slopedesk.display.charts import Chart
from slopedesk.display.language import tr
from slopedesk.display.maps.layers import Map
from slopedesk.reports.document import WIDTH
from slopedesk.reports.lettering import Style, Text, fonts
from slopedesk.reports.map_box import map_figure, map_height
from slopedesk.reports.tables import PADDING, ROW_PADDING, SPACE_AFTER, SPACE_BEFORE, TABLE_SIZE, table

_ROWS_KEPT_TOGETHER, _NOTES_KEPT_TOGETHER = 16, 5
_TALLEST_MAP, _TALLEST_STILL = 600, 300
_MOST_LOWERED, _LOWEST_PICTURE = 0.4, 130  # a share of its height, and points


def flowables(blocks: Sequence[Block], width: float = WIDTH) -> list[Flowable]:
    flow: list[Flowable] = []
    for group in _groups(blocks):
        *leading, last = group
        if chart := next((block for block in group if isinstance(block, Chart)), None):
            flow.append(
                _AroundPicture(partial(_all_parts, group, width), chart.height(width), chart.legend_height(width))
            )
        elif isinstance(last, MapFigure):
            flow += _maps(last, _all_parts(leading, width), width)
        elif isinstance(last, Film):
            first, *others = _stills(last, width) or [[]]
            flow += map(KeepTogether, [[*_all_parts(leading, width), *first], *others])
        elif any(map(_is_kept_whole, group)):
            flow.append(KeepTogether(_all_parts(group, width)))
        else:
            flow += [*([CondPageBreak(70 + 12 * len(leading[1:]))] if leading else []), *_all_parts(group, width)]
    return flow


class _AroundPicture(KeepTogether):  # type: ignore[misc]
    """What `make` gives for a picture of some height. The picture is lowered if that keeps it all on this page."""

    def __init__(self, make: Callable[[float], list[Flowable]], height: float, legend: float = 0) -> None:
        super().__init__(make(height))
        self._make, self._picture_height = make, height
        self._lowest = legend + max((1 - _MOST_LOWERED) * (height - legend), _LOWEST_PICTURE)

    def split(self, width: float, room: float) -> Any:
        self.wrap(width, room)
        if room < self._H and (lowered := self._picture_height - (self._H - room) - 1) >= self._lowest:
            self._content, self._picture_height = self._make(lowered), lowered
            self.wrap(width, room)
        return super().split(width, room)


def _groups(blocks: Sequence[Block]) -> list[list[Block]]:
    """The blocks, in runs that belong on one page."""
    groups: list[list[Block]] = []
    for block in blocks:
        if groups and _belongs_with(groups[-1], block):
            groups[-1].append(block)
        else:
            groups.append([block])
    return groups


def _belongs_with(group: Sequence[Block], block: Block) -> bool:
    if isinstance(group[-1], Heading):
        return True
    if isinstance(block, Heading) or sum(isinstance(each, Note) for each in group) >= _NOTES_KEPT_TOGETHER:
        return False
    if isinstance(group[0], Heading) and all(isinstance(each, Heading | Note) for each in group):
        return True
    if isinstance(block, Note):
        return any(map(_is_kept_whole, group))
    if isinstance(block, Table) and [type(each) for each in group] == [Heading, Chart]:
        return _is_kept_whole(block)  # the heading names both
    # A note between two short tables may be about either.
    rows = [len(each.rows) for each in (*group, block) if isinstance(each, Table)]
    is_between = isinstance(group[-1], Note) and isinstance(block, Table) and len(rows) > 1
    return is_between and sum(rows) <= _ROWS_KEPT_TOGETHER


def _is_kept_whole(block: Block) -> bool:
    return isinstance(block, Figures | Chart) or (isinstance(block, Table) and len(block.rows) <= _ROWS_KEPT_TOGETHER)


def heading(text: str) -> Flowable:
    return Text(text, Style(11, look.ACCENT), before=10, after=3)


def grid(
    rows: list[list[Any]], widths: Sequence[float], commands: Sequence[tuple[Any, ...]], **options: Any
) -> Flowable:
    """A reportlab table with this report's padding and font."""
    everywhere = (0, 0), (-1, -1)
    style = [
        ("FONT", *everywhere, fonts()[0].fontName, TABLE_SIZE),
        ("VALIGN", *everywhere, "MIDDLE"),
        ("LEFTPADDING", *everywhere, PADDING),
        ("RIGHTPADDING", *everywhere, PADDING),
        ("TOPPADDING", *everywhere, ROW_PADDING),
        ("BOTTOMPADDING", *everywhere, ROW_PADDING),
        *commands,
    ]
    return platypus.Table(
        rows, list(widths), style=style, hAlign="LEFT", spaceBefore=SPACE_BEFORE, spaceAfter=SPACE_AFTER, **options
    )


def _all_parts(blocks: Sequence[Block], width: float, chart_height: float = 0) -> list[Flowable]:
    """A chart's title is left out where it would repeat its heading."""
    parts: list[Flowable] = []
    for place, block in enumerate(blocks):
        if isinstance(block, Chart):
            if block.title and Heading(block.title) not in blocks[:place]:
                parts.append(Text(block.title, Style(9), before=6))
            parts.append(_ChartBox(block, width, chart_height))
        else:
            parts += _parts(block, width)
    return parts


def _parts(block: Block, width: float) -> list[Flowable]:
    match block:
        case Heading(text):
            return [heading(text)]
        case Note(text, warning):
            return [
                Text(f"※ {text}" if warning else text, Style(7.5, look.WARNING if warning else look.MUTED), after=1.5)
            ]
        case Figures(items):
            tiles = [
                [
                    Text(item.label, Style(7.5, look.MUTED)),
                    Text(item.value, Style(13, spacing=1.25)),
                    *([Text(item.detail, Style(7.5, look.MUTED))] if item.detail else []),
                ]
                for item in items
            ]
            everywhere = (0, 0), (-1, -1)
            commands = [
                ("BACKGROUND", *everywhere, look.PALE),
                ("LINEAFTER", (0, 0), (-2, -1), 3, "#ffffff"),
                ("VALIGN", *everywhere, "TOP"),
                ("LEFTPADDING", *everywhere, 8),
                ("TOPPADDING", *everywhere, 4),
                ("BOTTOMPADDING", *everywhere, 3),
            ]
            return [grid([tiles], [width / len(items)] * len(items), commands)]
        case Table():
            return [table(block, width)] if block.rows else []
    raise TypeError(f"{type(block).__name__} must end its run of blocks")


def _maps(figure: MapFigure, leading: list[Flowable], width: float) -> list[Flowable]:
    """Each under its title, and the first under `leading` too."""

    def titled(above: list[Flowable], name: str, map_: Map, height: float) -> list[Flowable]:
        title = tr("{place}: {problem}", place=figure.title, problem=name) if name else figure.title
        picture, caption = map_figure(map_, name or figure.title, width, height)
        credit = [caption] if map_.rasters else []  # with no background to credit, it would only repeat the title
        return [*above, Text(title, Style(9), before=6, after=2), picture, *credit]

    views = [(name, map_) for name, map_ in figure.views.items() if map_.box]
    return [
        _AroundPicture(partial(titled, [] if place else leading, name, map_), map_height(map_, width, _TALLEST_MAP))
        for place, (name, map_) in enumerate(views)
    ] or leading


def _stills(film: Film, width: float) -> list[list[Flowable]]:
    """Two to a row, under the film's title."""
    half = width / 2 - 2 * PADDING

    def still(place: int) -> list[Flowable]:
        frame, time = film.frame(place), film.time_text(place)
        if isinstance(frame, Chart):
            return [_ChartBox(frame, half), Text(time, Style(7, look.MUTED, "centre"))]
        return map_figure(frame, time, half, map_height(frame, half, _TALLEST_STILL)) if frame.box else []

    stills = list(map(still, film.stills))
    rows = [[grid([[*stills, []][at : at + 2]], [width / 2] * 2, [])] for at in range(0, len(stills), 2)]
    return [[Text(film.title, Style(9), before=6), *rows[0]], *rows[1:]] if rows else []


class _ChartBox(Flowable):  # type: ignore[misc]
    def __init__(self, chart: Chart, width: float, height: float = 0) -> None:
        super().__init__()
        self._chart, self.width, self.height, self.spaceAfter = chart, width, height or chart.height(width), 5

    def draw(self) -> None:
        from slopedesk.reports.vector_chart import draw_chart

        draw_chart(self.canv, self._chart, self.width, self.height)
