"""Words for the user, kept untranslated until `display.language` shows them, so that any layer can raise them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from string import Formatter
from typing import Any

MOST_PROBLEMS_SHOWN = 20


@dataclass(frozen=True)
class Label:
    """A name that carries both languages with it, as the labels in a form do."""

    en: str
    ja: str

    def __str__(self) -> str:
        return self.en


@dataclass(frozen=True)
class Message:
    """An English template, which is also its key in the translations, and the values that fill it."""

    template: str
    values: Mapping[str, object] = field(default_factory=dict, hash=False)

    def __str__(self) -> str:
        return fill(self.template, self.values)


Words = str | Label | Message
"""Anything that can be shown. A plain string is the user's own text and is never translated."""


def msg(template: str, /, **values: object) -> Message:
    """Mark a literal template for translation.

    A value may be other `Words`, or a list of them. `{count:slope|slopes}` picks a word by the number.
    """
    return Message(template, values)


class _Filler(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if "|" in format_spec:
            one, many = format_spec.split("|")
            return one if value == 1 else many
        if isinstance(value, list | tuple):
            return ", ".join(map(str, value))
        return format(value, format_spec)


def fill(template: str, values: Mapping[str, object]) -> str:
    """Put values into a template. Braces inside a value stay as they are."""
    return _Filler().vformat(template, (), values)


class UserError(Exception):
    """Something that the user can put right. The message names the file, the place, the value and the remedy."""

    def __init__(self, message: Message, problems: Sequence[Message] = ()) -> None:
        super().__init__(message)
        self.message = message
        self.problems = tuple(problems)

    def lines(self) -> list[Message]:
        """The message and its first problems, short enough to read."""
        more = len(self.problems) - MOST_PROBLEMS_SHOWN
        rest = [msg("…and {count} more.", count=more)] if more > 0 else []
        return [self.message, *self.problems[:MOST_PROBLEMS_SHOWN], *rest]

    def __str__(self) -> str:
        return "\n".join(map(str, self.lines()))


class LateDamage(UserError):
    """Damage in a part of an open register that had not yet been read."""


class StorageError(UserError):
    """A register's file could not be used. What was to be written is not at fault, and another file would take it."""
