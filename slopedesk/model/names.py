"""How typed codes and names are compared."""

import hashlib
import re
import unicodedata

_RUNS = re.compile(r"([^0-9]*)0*([0-9]*)")


def tidy(text: str) -> str:
    """Text with full-width letters and digits narrowed and the ends trimmed. Leading zeros stay."""
    return unicodedata.normalize("NFKC", text).strip()


def identity(name: str) -> str:
    """What makes two slope codes, raters or gauges the same: `ｋ-1 ` and `K-1` are one slope."""
    return tidy(name).casefold()


def natural_order(name: str) -> tuple[tuple[str, int, str], ...]:
    """A sort key that puts K-2 before K-10."""
    return tuple([(letters, len(digits), digits) for letters, digits in _RUNS.findall(identity(name))])


def shuffled_order(rater: str, code: str) -> bytes:
    """A sort key that gives each rater an order of their own, so that tiredness does not fall on the same slopes."""
    return hashlib.sha256(f"{identity(rater)}\n{identity(code)}".encode()).digest()
