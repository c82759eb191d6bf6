"""An event tree while it is being drawn, when any part of it may still be blank or wrong."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from slopedesk.display.language import tr
from slopedesk.model.names import identity
from slopedesk.model.number_range import central_of
from slopedesk.studies.event_tree.inputs import MOST_LEVELS
from slopedesk.ui.studies.values import as_list, number_or_text, parse_share

Spot = tuple[int, ...]
"""Which branch to take at each fork. The start of the tree is at ()."""

_DECIMALS = 12


@dataclass(frozen=True)
class Node:
    """A probability or a loss that is no number is kept as the text that was typed."""

    name: str = ""
    probability: Any = None
    losses: Mapping[str, Any] = field(default_factory=dict)
    branches: tuple["Node", ...] = ()

    def at(self, spot: Spot) -> "Node":
        return self.branches[spot[0]].at(spot[1:]) if spot else self

    def walk(self, spot: Spot = ()) -> Iterator[tuple[Spot, "Node"]]:
        yield spot, self
        for place, branch in enumerate(self.branches):
            yield from branch.walk((*spot, place))

    def edited(self, spot: Spot, **fields: Any) -> "Node":
        if not spot:
            return replace(self, **fields)
        branches = list(self.branches)
        branches[spot[0]] = branches[spot[0]].edited(spot[1:], **fields)
        return replace(self, branches=tuple(branches))

    @property
    def fork_sum(self) -> float:
        return math.fsum(filter(is_probability, (central_of(each.probability) for each in self.branches)))

    @property
    def kinds(self) -> list[str]:
        return list(dict.fromkeys(kind for _, node in self.walk() for kind in node.losses))


Edit = Callable[[Node, Spot], tuple[Node, Spot]]
"""Gives the tree after the edit, and the branch to choose in it."""


def is_amount(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value <= 1e15


def is_probability(value: Any) -> bool:
    return is_amount(value) and value <= 1


def tree_of(value: object, levels: int = 2 * MOST_LEVELS) -> Node:
    """Reads deeper than a study allows, so that a tree which is refused for its depth can be put right."""
    branches = (
        Node(
            str(each.get("name", "")),
            each.get("probability"),
            dict(each["losses"]) if isinstance(each.get("losses"), Mapping) else {},
            tree_of(each.get("branches"), levels - 1).branches,
        )
        for each in as_list(value)
        if levels and isinstance(each, Mapping)
    )
    return Node(branches=tuple(branches))


def value_of(tree: Node) -> list[dict[str, Any]]:
    every = (
        {"name": each.name, "probability": each.probability, "losses": dict(each.losses), "branches": value_of(each)}
        for each in tree.branches
    )
    return [{key: value for key, value in branch.items() if value not in (None, {}, [])} for branch in every]


def typed_probability(text: str) -> Any:
    return number_or_text(text, parse_share) if text.strip() else None


def add_beyond(tree: Node, spot: Spot) -> tuple[Node, Spot]:
    """An end becomes a fork of two, and a fork gains a branch."""
    fork = tree.at(spot).branches
    grown = (*fork, _new(fork))
    return tree.edited(spot, branches=grown if fork else (*grown, _new(grown))), (*spot, len(fork))


def add_beside(tree: Node, spot: Spot) -> tuple[Node, Spot]:
    if not spot:
        return add_beyond(tree, spot)
    fork, place = tree.at(spot[:-1]).branches, spot[-1] + 1
    return tree.edited(spot[:-1], branches=(*fork[:place], _new(fork), *fork[place:])), (*spot[:-1], place)


def duplicate(tree: Node, spot: Spot) -> tuple[Node, Spot]:
    """The copy has all that lies beyond the branch, but a name of its own and no probability yet."""
    grown, beside = add_beside(tree, spot)
    return grown.edited(beside, losses=tree.at(spot).losses, branches=tree.at(spot).branches), beside


def remove(tree: Node, spot: Spot) -> tuple[Node, Spot]:
    above, place = spot[:-1], spot[-1]
    fork = tree.at(above).branches
    left = (*fork[:place], *fork[place + 1 :])
    return tree.edited(above, branches=left), (*above, min(place, len(left) - 1)) if left else above


def move(tree: Node, spot: Spot, by: int) -> tuple[Node, Spot]:
    fork = list(tree.at(spot[:-1]).branches)
    place = min(max(spot[-1] + by, 0), len(fork) - 1)
    fork.insert(place, fork.pop(spot[-1]))
    return tree.edited(spot[:-1], branches=tuple(fork)), (*spot[:-1], place)


def rest_of_fork(tree: Node, spot: Spot) -> float | None:
    """The probability that would make this branch's fork add to 1, if there is one."""
    rest = round(1 - tree.edited(spot, probability=0).at(spot[:-1]).fork_sum, _DECIMALS)
    return abs(rest) if rest >= 0 else None


def take_rest(tree: Node, spot: Spot) -> tuple[Node, Spot]:
    return tree.edited(spot, probability=rest_of_fork(tree, spot)), spot


def with_kind_renamed(tree: Node, old: str, new: str) -> Node:
    losses = {new if kind == old else kind: loss for kind, loss in tree.losses.items()}
    return replace(tree, losses=losses, branches=tuple(with_kind_renamed(each, old, new) for each in tree.branches))


def _new(fork: tuple[Node, ...]) -> Node:
    taken = {identity(each.name) for each in fork}
    names = (tr("Branch {number}", number=number) for number in count(len(fork) + 1))
    return Node(next(name for name in names if identity(name) not in taken))
