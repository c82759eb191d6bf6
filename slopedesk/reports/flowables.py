"""Blocks as things that flow down a page."""

from collections.abc import Sequence
from typing import Any

from reportlab import platypus
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether

from slopedesk.display import look
from slopedesk.display.blocks import Block, Figures, Film, Heading, MapFigure, Note, Table
from slopedesk.display.charts import Chart
from slopedesk.display.language import tr
from slopedesk.reports.document import WIDTH
from slopedesk.reports.lettering import Style, Text, fonts
from slopedesk.reports.map_box import map_figure, map_height
from slopedesk.reports.tables import PADDING, ROW_PADDING, SPACE_AFTER, SPACE_BEFORE, TABLE_SIZE, table

_ROWS_KEPT_TOGETHER, _NOTES_KEPT_WITH_THEM = 16, 5
_TALLEST_MAP, _TALLEST_STILL = 600, 300


def flowables(blocks: Sequence[Block], width: float = WIDTH) -> list[Flowable]:
    flow: list[Flowable] = []
    waiting: list[Flowable] = []  # a heading stays on the page of what it heads
    for block, notes in _with_notes(blocks):
        if isinstance(block, Heading):
            waiting.append(heading(block.text))
            continue
        if isinstance(block, MapFigure | Film):
            for picture in _maps(block, width) if isinstance(block, MapFigure) else _stills(block, width):
                flow.append(KeepTogether([*waiting, *picture]))
                waiting = []
            continue
        parts = [*waiting, *(part for each in (block, *notes) for part in _parts(each, width))]
        if _is_kept_whole(block):
            flow.append(KeepTogether(parts))
        else:
            flow += [CondPageBreak(70), *parts] if waiting else parts
        waiting = []
    return flow + waiting


def _with_notes(blocks: Sequence[Block]) -> list[tuple[Block, list[Note]]]:
    """Each block, with the notes after it that belong on its page."""
    groups: list[tuple[Block, list[Note]]] = []
    for block in blocks:
        has_room = groups and _is_kept_whole(groups[-1][0]) and len(groups[-1][1]) < _NOTES_KEPT_WITH_THEM
        if isinstance(block, Note) and has_room:
            groups[-1][1].append(block)
        else:
            groups.append((block, []))
    return groups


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


def _parts(block: Note | Figures | Table | Chart, width: float) -> list[Flowable]:
    match block:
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
        case Chart():
            return [Text(block.title, Style(9), before=6), _ChartBox(block, width)]


def _maps(figure: MapFigure, width: float) -> list[list[Flowable]]:
    return [
        [
            Text(
                tr("{place}: {problem}", place=figure.title, problem=name) if name else figure.title,
                Style(9),
                before=6,
                after=2,
            ),
            *map_figure(map_, name or figure.title, width, map_height(map_, width, _TALLEST_MAP)),
        ]
        for name, map_ in figure.views.items()
        if map_.box
    ]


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
    def __init__(self, chart: Chart, width: float) -> None:
        super().__init__()
        self._chart, self.width, self.height, self.spaceAfter = chart, width, chart.height(width), 5

    def draw(self) -> None:
        from slopedesk.reports.vector_chart import draw_chart

        draw_chart(self.canv, self._chart, self.width, self.height)
