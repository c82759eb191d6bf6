"""A function whose usual answers are worked out once."""

from collections.abc import Callable, Iterable
from typing import TypeVar

A = TypeVar("A")
R = TypeVar("R")


class Tabulated(dict[A, R]):
    """`table[argument]` is `function(argument)`. A prefecture has half a million marks on a few dozen positions."""

    def __init__(self, function: Callable[[A], R], usual: Iterable[A]) -> None:
        super().__init__((argument, function(argument)) for argument in usual)
        self._function = function

    def __missing__(self, argument: A) -> R:
        return self._function(argument)
