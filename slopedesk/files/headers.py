"""How a column's header is matched to what the column holds."""

import re
from collections.abc import Iterable

from slopedesk.messages import Label
from slopedesk.model.names import identity

COMPUTED = Label("[computed]", "[計算値]")

UNIT_IN_NAME = {"chainagem": "m", "chainagekm": "km", "kilometrage": "km", "kilopost": "km", "kp": "km"}
"""The keys of the headers that state a unit without brackets."""

_IGNORED = re.compile(r"[\s_.\-・\ufeff\u200b]+")
_BRACKETED = re.compile(r"(.+?)\s*[(\[【〔]([^(\[【〔]*)[)\]】〕]", re.DOTALL)


def header_key(header: str) -> str:
    """What is left without case, width, spacing and punctuation: `Ｒａｉｎ_Gauge ` is `raingauge`."""
    return _IGNORED.sub("", identity(header))


def header_keys(*headers: str | Label) -> frozenset[str]:
    return frozenset(header_key(text) for header in headers for text in _spellings(header))


def _spellings(header: str | Label) -> Iterable[str]:
    return (header,) if isinstance(header, str) else (header.en, header.ja)


def name_and_unit(header: str) -> tuple[str, str]:
    """The key of a header's name, and what its closing brackets hold: `Rain (mm / h)` is `rain` and `mm/h`."""
    if match := _BRACKETED.fullmatch(identity(header)):
        return header_key(match[1]), "".join(match[2].split())
    return header_key(header), ""


def in_language(label: Label, language: str) -> str:
    return label.ja if language == "ja" else label.en


def computed_header(header: str, language: str) -> str:
    """Marks a column that is exported for reading only."""
    return f"{header} {in_language(COMPUTED, language)}"


def is_computed(header: str) -> bool:
    return identity(header).endswith((COMPUTED.en, COMPUTED.ja))
