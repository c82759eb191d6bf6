"""Marks that a table gives as points, as the paper sheet prints them, in place of positions."""

import math
from collections.abc import Iterable
from typing import Literal

from slopedesk.files.decimals import DecimalMark, with_point
from slopedesk.messages import UserError, msg
from slopedesk.model.cells import parse_number
from slopedesk.model.items import CategoryItem

Marks = Literal["positions", "points"]


def position_worth(points: float, item: CategoryItem) -> float:
    found = _worth(points, item)
    if not found:
        raise UserError(
            msg(
                "No mark is worth {value:.12g} points. Give one of: {points}.",
                value=points,
                points=[f"{item.points(position):.12g}" for position in item.positions],
            )
        )
    if len(found) > 1:
        raise UserError(
            msg(
                "{value:.12g} points could be any of the positions {positions}. "
                "Give the category's label, or give the whole table as positions.",
                value=points,
                positions=[f"{position:g}" for position in found],
            )
        )
    return found[0]


def could_be_points(cells: Iterable[tuple[str, CategoryItem]], mark: DecimalMark) -> bool:
    """Whether every number is some mark's points, and at least one would then be another mark."""
    differs = False
    for text, item in cells:
        if (number := number_in(text, mark)) is None:
            continue
        if not (found := _worth(number, item)):
            return False
        differs |= found != [number]
    return differs


def number_in(text: str, mark: DecimalMark) -> float | None:
    try:
        return parse_number(with_point(text, mark))
    except UserError:
        return None


def _worth(points: float, item: CategoryItem) -> list[float]:
    return [position for position in item.positions if math.isclose(item.points(position), points, abs_tol=1e-12)]
