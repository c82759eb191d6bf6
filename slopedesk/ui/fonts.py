"""Gives Qt the bundled fonts.

IPAex draws Greek letters and curly quotation marks a full Japanese character wide, which tears holes in a line. Qt
takes a letter from the second font only if the first lacks it, so it gets IPAex with those letters left out of the
character map. The file is not changed.
"""

from collections.abc import Iterator
from itertools import takewhile
from struct import Struct, pack, unpack_from
from typing import Any

from PySide6.QtCore import QByteArray, QFile
from PySide6.QtGui import QFontDatabase

from slopedesk.display import look

_TOO_WIDE = frozenset([*range(ord("Α"), ord("ω") + 1), *map(ord, "‘’“”")])  # not †: narrow, it reads as a 1

# From the OpenType specification: the table directory, and the cmap table with its format 12.
_TABLE = Struct(">4s4xI4x")  # tag, offset
_ENCODING = Struct(">HHI")  # platform, encoding, offset
_RUN = Struct(">III")  # first letter, last letter, first glyph
_FULL_UNICODE = (3, 10)


def load_fonts() -> None:
    japanese, western = map(str, look.font_files())
    source = QFile(japanese)
    if not source.open(QFile.OpenModeFlag.ReadOnly) or QFontDatabase.addApplicationFontFromData(_narrowed(source)) < 0:
        QFontDatabase.addApplicationFont(japanese)
    QFontDatabase.addApplicationFont(western)


def _narrowed(source: QFile) -> QByteArray:
    """Changed in place, because each copy of its 6 MB delays the window."""
    data = source.readAll()
    font = memoryview(data)  # type: ignore[arg-type]
    start, highest = _character_map(font), max(_TOO_WIDE)
    first, (count,) = start + 16, unpack_from(">I", font, start + 12)
    early = list(takewhile(lambda run: run[0] <= highest, _records(font, _RUN, first, count)))
    runs = b"".join(_RUN.pack(*run) for run in early if not _TOO_WIDE.issuperset(run[:2]))
    runs += font[first + len(early) * _RUN.size : first + count * _RUN.size]
    shorter = pack(">III", 16 + len(runs), 0, len(runs) // _RUN.size) + runs  # its length, language and count first
    return data.replace(start + 4, len(shorter), QByteArray(shorter))


def _character_map(font: memoryview) -> int:
    """Where the map of all Unicode starts."""
    cmap: int = dict(_records(font, _TABLE, 12, *unpack_from(">H", font, 4)))[b"cmap"]
    encodings = _records(font, _ENCODING, cmap + 4, *unpack_from(">H", font, cmap + 2))
    return cmap + next(int(offset) for *kind, offset in encodings if tuple(kind) == _FULL_UNICODE)


def _records(font: memoryview, record: Struct, start: int, count: int) -> Iterator[tuple[Any, ...]]:
    return record.iter_unpack(font[start : start + count * record.size])
