"""The figures among some blocks that can say why they are what they are."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from slopedesk.display.blocks import Block, Cell, Column, Figures, Table
from slopedesk.display.reasons import Why


@dataclass(frozen=True)
class Explained:
    """`name` tells it from the others in its row or among its tiles."""

    name: str
    value: str
    why: Why


def explained_in(blocks: Iterable[Block]) -> Iterator[Explained]:
    """In reading order. A cell is named by the text of its row and the title of its column."""
    for block in blocks:
        if isinstance(block, Figures):
            yield from (Explained(item.label, item.value, item.why) for item in block.items if item.why)
        elif isinstance(block, Table):
            for row in block.rows:
                names = (cell.text for cell, column in zip(row, block.columns, strict=True) if not column.numeric)
                name = " ".join(filter(None, names))
                for each in explained_cells(block.columns, row):
                    yield Explained(": ".join(filter(None, [name, each.name])), each.value, each.why)


def marked(block: Block, synthetic: bool) -> Block:
    """The block, with each of its reasons `Reason.marked`."""

    def mark(why: Why) -> Why:
        return lambda: why().marked(synthetic)

    if isinstance(block, Figures):
        return replace(block, items=[replace(item, why=mark(item.why)) if item.why else item for item in block.items])
    if isinstance(block, Table) and isinstance(block.rows, list):  # lazy rows stay lazy
        rows = [[replace(cell, why=mark(cell.why)) if cell.why else cell for cell in row] for row in block.rows]
        return replace(block, rows=rows)
    return block


def explained_cells(columns: Sequence[Column], row: Sequence[Cell]) -> list[Explained]:
    return [
        Explained(" ".join(column.title.split()), cell.text, cell.why)
        for column, cell in zip(columns, row, strict=True)
        if cell.why
    ]
