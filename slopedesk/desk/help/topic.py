"""A page of help, and the bilingual prose that pages are made from."""

import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from slopedesk.display.blocks import Block
from slopedesk.display.terminal import as_text
from slopedesk.messages import Label, UserError, msg
from slopedesk.model.names import identity
from slopedesk.resources import ASSETS


@dataclass(frozen=True)
class Topic:
    """`name` is a form's id or a study's kind. `parts` are by an item's id or an input's key, in their order."""

    family: str
    name: str
    title: str
    group: str
    parts: Mapping[str, Sequence[Block]]

    @property
    def key(self) -> str:
        """A register's own form may have a study's kind as its id."""
        return f"{self.family}/{self.name}"

    @property
    def blocks(self) -> list[Block]:
        return [block for part in self.parts.values() for block in part]

    def part(self, name: str) -> Sequence[Block]:
        if name not in self.parts:
            names = [each for each in self.parts if each]
            raise UserError(msg("There is no help on “{name}”. Give one of: {names}.", name=name, names=names))
        return self.parts[name]

    @cached_property
    def text(self) -> str:
        return f"{self.title}\n{as_text(self.blocks)}"


def has_words(text: str, words: Iterable[str]) -> bool:
    """Whatever their case and width."""
    searched = identity(text)
    return all(identity(word) in searched for word in words)


@cache
def prose(name: str) -> Mapping[str, Mapping[str, Label]]:
    """The tables of `assets/help/NAME.toml`."""
    tables = tomllib.loads((ASSETS / "help" / f"{name}.toml").read_text(encoding="utf-8"))
    return {title: {key: Label(**texts) for key, texts in table.items()} for title, table in tables.items()}
