"""A table block on paper. Rows are laid out a page at a time, so a long table costs no more a row than a short one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportlab.lib.pagesizes import A4
from reportlab.platypus import Flowable

from slopedesk.display import look
from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.reports.lettering import Style, colour_operands, draw_lines, line_width, word_width, wrapped

TABLE_SIZE = 8.0
PADDING, ROW_PADDING = 4.0, 1.8
SPACE_BEFORE, SPACE_AFTER = 2, 4

_MOST_LINES_IN_A_ROW = 20
_FEWEST_ROWS_CARRIED_OVER = 3
_SMALLEST_TO_AVOID_WRAPPING = 7.0
_LONGEST_WORD_EM = 9

Row = Sequence[Cell]


def table(block: Table, width: float) -> Flowable:
    header = [Cell(column.title, tone="muted") for column in block.columns] if block.has_header else []
    size, widths = _fit(header, block.rows, block.columns, width)
    rows = [part for row in block.rows for part in _page_sized(row, size, widths)]
    return _Rows(_Layout(block.columns, header, size, widths, is_ruled=not block.is_tree), rows)


@dataclass(frozen=True)
class _Layout:
    columns: Sequence[Column]
    header: Row
    size: float
    widths: Sequence[float]
    is_ruled: bool

    def lines(self, row: Row) -> list[list[str]]:
        return [
            wrapped(cell.text, self.size, width - 2 * PADDING) for cell, width in zip(row, self.widths, strict=True)
        ]

    def height(self, row: Row) -> float:
        return max(map(len, self.lines(row))) * Style(self.size).leading + 2 * ROW_PADDING if row else 0


class _Rows(Flowable):  # type: ignore[misc]
    """Some of a table's rows under its header."""

    def __init__(self, layout: _Layout, rows: Sequence[Row]) -> None:
        super().__init__()
        self._layout, self._rows = layout, rows
        self.width, self.spaceBefore, self.spaceAfter = sum(layout.widths), SPACE_BEFORE, SPACE_AFTER

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        """Measuring stops at the first row that passes the foot of any page."""
        self.height = self._measure(max(height, A4[1]))[1]
        return self.width, self.height

    def split(self, width: float, height: float) -> list[Flowable]:
        fitting = self._measure(height)[0]
        if fitting == len(self._rows):
            return [self]
        if fitting > _FEWEST_ROWS_CARRIED_OVER:
            fitting = min(fitting, len(self._rows) - _FEWEST_ROWS_CARRIED_OVER)
        return [_Rows(self._layout, part) for part in (self._rows[:fitting], self._rows[fitting:])] if fitting else []

    def _measure(self, room: float) -> tuple[int, float]:
        """How many rows fit, and the height with the first that does not."""
        height = self._layout.height(self._layout.header)
        for fitting, row in enumerate(self._rows):
            if (height := height + self._layout.height(row)) > room:
                return fitting, height
        return len(self._rows), height

    def draw(self) -> None:
        layout, canvas, top = self._layout, self.canv, self.height
        rules, branches = [], []
        if head := layout.height(layout.header):
            canvas.setFillColor(look.PALE)
            canvas.rect(0, top - head, self.width, head, stroke=0, fill=1)
        for row in filter(None, [layout.header, *self._rows]):
            left, bottom = 0.0, top - layout.height(row)
            for cell, lines, column, width in zip(row, layout.lines(row), layout.columns, layout.widths, strict=True):
                style = Style(layout.size, look.TONES[cell.tone], "right" if column.numeric else "left")
                text_top = (top + bottom + len(lines) * style.leading) / 2
                draw_lines(canvas, left + PADDING, text_top, width - 2 * PADDING, lines, style)
                ends = {"under": (left + width, bottom), "left": (left, top)}
                branches += [(left, bottom, *ends[line]) for line in cell.lines]
                left += width
            rules += [(0.0, bottom, self.width, bottom)] if layout.is_ruled else []
            top = bottom
        canvas.setLineCap(1)
        self._stroke(rules, 0.4, look.RULE)
        self._stroke(branches, 0.7, look.INK)

    def _stroke(self, lines: Sequence[tuple[float, ...]], width: float, colour: str) -> None:
        strokes = "".join(" {:.3f} {:.3f} m {:.3f} {:.3f} l S".format(*line) for line in lines)
        self.canv.addLiteral(f"{colour_operands(colour)} RG {width} w{strokes}")


def _page_sized(row: Row, size: float, widths: Sequence[float]) -> list[Row]:
    """A table breaks only between rows, so a row with very long text becomes several."""
    if all(len(cell.text) <= _MOST_LINES_IN_A_ROW for cell in row):
        return [row]
    lines = [wrapped(cell.text, size, width - 2 * PADDING) for cell, width in zip(row, widths, strict=True)]
    return [
        [
            replace(cell, text="\n".join(own[first : first + _MOST_LINES_IN_A_ROW]))
            for cell, own in zip(row, lines, strict=True)
        ]
        for first in range(0, max(map(len, lines)), _MOST_LINES_IN_A_ROW)
    ]


def _fit(header: Row, body: Sequence[Row], columns: Sequence[Column], width: float) -> tuple[float, list[float]]:
    """A type size and column widths. Numbers and words stay whole; titles and longer text share what is left."""
    least, most, bodies, usual = [], [], [], []
    for place, column in enumerate(columns):
        texts = [row[place].text for row in body]
        titles = [cell.text for cell in header[place : place + 1]]
        widths = sorted(map(line_width, texts)) or [0]
        bodies.append(widths[-1])
        usual.append(widths[len(widths) // 2])
        whole = bodies[-1] if column.numeric else 0
        most.append(max(map(line_width, [*titles, *texts])))
        least.append(
            min(most[-1], max(whole, *(min(word_width(text), _LONGEST_WORD_EM) for text in [*titles, *texts]), 2))
        )
    room = width - len(columns) * (2 * PADDING + 0.5)
    least = _widened(least, room, [[_own_lines(cell.text) for cell in header] or least])
    halved = _in_two_lines(bodies, least)
    least = _widened(least, room, [bodies, halved, _in_two_lines(usual, least)])
    is_crowded = any(low < half for low, half in zip(least, halved, strict=True))
    size = min(_SMALLEST_TO_AVOID_WRAPPING if is_crowded else TABLE_SIZE, room / max(1, sum(least)))
    spare, wanted = room / size - sum(least), [min(high - low, 30) for low, high in zip(least, most, strict=True)]
    if sum(most) * size <= room:
        ems = [each * room / size / sum(most) for each in most]
    else:
        ems = [low + spare * want / max(1e-9, sum(wanted)) for low, want in zip(least, wanted, strict=True)]
    return size, [em * size + 2 * PADDING + 0.5 for em in ems]


def _widened(least: list[float], room: float, wishes: Sequence[Sequence[float]]) -> list[float]:
    """To the first of these widths that a smaller type has room for."""
    widths = ([max(pair) for pair in zip(least, wish, strict=True)] for wish in wishes)
    return next((each for each in widths if sum(each) * _SMALLEST_TO_AVOID_WRAPPING <= room), least)


def _own_lines(title: str) -> float:
    """The width of a title that says where it breaks. Japanese would otherwise break inside its words."""
    return min(line_width(title), _LONGEST_WORD_EM) if "\n" in title else 0


def _in_two_lines(widths: Sequence[float], words: Sequence[float]) -> list[float]:
    return [min((width + word) / 2, _LONGEST_WORD_EM) for width, word in zip(widths, words, strict=True)]
