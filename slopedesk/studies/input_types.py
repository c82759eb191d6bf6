"""The types and units that the inputs of several studies share."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from slopedesk.messages import Message, msg

YEN, YEN_A_YEAR, YEARS = msg("yen"), msg("yen/year"), msg("years")

LONGEST_PERIOD_YEARS = 200

WHOLE = BeforeValidator(lambda value: int(value) if isinstance(value, float) and value.is_integer() else value)
"""Lets a strict `int` be written as 1e5, which TOML reads as a float."""


def _exactly(count: int, problem: Message) -> BeforeValidator:
    def check(value: Any) -> Any:
        if isinstance(value, list | tuple) and (len(value) != count or "" in value):
            raise ValueError(problem)
        return value

    return BeforeValidator(check)


TWO_NUMBERS, THREE_NUMBERS = _exactly(2, msg("Give two numbers.")), _exactly(3, msg("Give three numbers."))

# Strict, because `sigma = true` is a slip and not the number 1. The ceiling keeps every product of inputs finite.
Amount = Annotated[float, Field(strict=True, ge=0, le=1e15)]
Positive = Annotated[float, Field(strict=True, gt=0, le=1e15)]
Probability = Annotated[float, Field(strict=True, ge=0, le=1)]
Years = Annotated[int, Field(strict=True, ge=1, le=LONGEST_PERIOD_YEARS), WHOLE]
Seed = Annotated[int, Field(strict=True, ge=0, le=2**32), WHOLE]
Coordinate = Annotated[float, Field(strict=True, ge=-1e8, le=1e8)]
Point = Annotated[list[Coordinate], TWO_NUMBERS]
"""East and north, in the metres of a study's grid."""
