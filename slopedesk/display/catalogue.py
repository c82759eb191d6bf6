"""Reads a gettext catalogue. It is on the way to the first window, for which Babel's reader is too slow."""

import re

_STRINGS = r'((?:".*"\s*)+)'
_ENTRY = re.compile(rf"^msgid {_STRINGS}^msgstr {_STRINGS}", re.MULTILINE)
_JOINT = re.compile(r'"\s*\n\s*"')
_ESCAPE = re.compile(r"\\(.)")
_ESCAPED = {"n": "\n", "r": "\r", "t": "\t"}


def translations_in(catalogue: str) -> dict[str, str]:
    """The entries that have a translation. The project's catalogues have no plural forms and no contexts."""
    entries = ((_text(key), _text(translation)) for key, translation in _ENTRY.findall(catalogue))
    return {key: translation for key, translation in entries if key and translation}


def _text(strings: str) -> str:
    text = strings.rstrip()
    text = (_JOINT.sub("", text) if "\n" in text else text)[1:-1]
    return _ESCAPE.sub(lambda found: _ESCAPED.get(found[1], found[1]), text) if "\\" in text else text
