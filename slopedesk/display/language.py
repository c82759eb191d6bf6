"""Japanese and English. English text is the key of its translation in `assets/translations/ja.po`."""

import locale
import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from slopedesk.display.catalogue import translations_in
from slopedesk.messages import Label, Message, UserError, Words, fill
from slopedesk.resources import TRANSLATIONS

LANGUAGES = {"ja": "日本語", "en": "English"}

_WINDOWS_JAPANESE = 0x11

_chosen: str | None = None
_for_this_block: ContextVar[str | None] = ContextVar("language", default=None)


def language() -> str:
    return _for_this_block.get() or _chosen or default_language()


def choose_language(code: str | None) -> None:
    """Set the language of the whole program. None goes back to the default."""
    global _chosen
    _chosen = code


@contextmanager
def speaking(code: str | None) -> Iterator[None]:
    """Use another language on this thread for a while, as for an English report from a Japanese window."""
    token = _for_this_block.set(code or language())
    try:
        yield
    finally:
        _for_this_block.reset(token)


def default_language() -> str:
    """`SLOPEDESK_LANG`, else the system's language, else English."""
    for variable in ("SLOPEDESK_LANG", "LC_ALL", "LC_MESSAGES", "LANGUAGE", "LANG"):
        if value := os.environ.get(variable):
            return "ja" if value.lower().startswith("ja") else "en"
    if sys.platform == "win32":
        import ctypes

        return "ja" if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_JAPANESE else "en"
    return "ja" if (locale.getlocale()[0] or "").lower().startswith("ja") else "en"


def tr(template: str, /, **values: object) -> str:
    """Mark a literal template for translation, and show it now."""
    return say(Message(template, values))


def say(words: Words) -> str:
    if isinstance(words, Label):
        return words.ja if language() == "ja" else words.en
    if isinstance(words, Message):
        template = japanese().get(words.template, words.template) if language() == "ja" else words.template
        return fill(template, {name: _said(value) for name, value in words.values.items()})
    return words


def listed(words: Iterable[Words]) -> str:
    return ("、" if language() == "ja" else ", ").join(map(say, words))


def explain(error: UserError) -> str:
    """An error and its problems, one to a line."""
    first, *problems = map(say, error.lines())
    return "\n".join([first, *(f"  • {problem}" for problem in problems)])


def _said(value: object) -> object:
    if isinstance(value, list | tuple):
        return listed([str(_said(each)) for each in value])
    return say(value) if isinstance(value, Label | Message) else value


@cache
def japanese() -> Mapping[str, str]:
    return translations_in((TRANSLATIONS / "ja.po").read_text(encoding="utf-8-sig"))
