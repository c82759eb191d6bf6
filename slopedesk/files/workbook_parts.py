"""The zip that a workbook is. Each part is held to the limits before openpyxl, which has none, reads it."""

import io
import zipfile
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import IO, Any
from xml.parsers import expat

from slopedesk.files import sheets
from slopedesk.messages import UserError, msg

MOST_EXPANDED_MB = 500
MOST_ROWS = 1_048_576
MOST_TEXTS = 2_000_000
MOST_EXTRAS = 500_000
MOST_ELEMENTS = 40_000_000
MOST_XML_DEPTH = 100

_CHUNK_BYTES = 2**20  # far more than the text of any cell
_MOST_IN_A_ROW = 10 * sheets.MOST_COLUMNS


class BoundedArchive(zipfile.ZipFile):
    """Parts that are never opened, such as pictures and pivot caches, count only towards the unpacked size."""

    def __init__(self, path: Path, data: bytes) -> None:
        super().__init__(io.BytesIO(data))
        self._path, self._checked = path, set[str]()
        self._counts: Counter[str] = Counter()
        if sum(member.file_size for member in self.infolist()) > MOST_EXPANDED_MB * 1_000_000:
            raise UserError(msg("{path} unpacks to over {limit} MB. Split it.", path=path, limit=MOST_EXPANDED_MB))
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in self.infolist()):
            _refuse()

    def open(self, name: Any, *_: object, **__: object) -> IO[bytes]:
        if name not in self._checked:
            for check in (self._count_tags, self._walk):
                with super().open(name) as part:
                    check(part)
            self._checked.add(name)
        return super().open(name)

    def read(self, name: Any, pwd: bytes | None = None) -> bytes:
        """Stops at the size that the zip states, whatever the part really expands to."""
        with self.open(name) as part:
            return part.read(self.getinfo(name).file_size)

    def _count_tags(self, part: IO[bytes]) -> None:
        """Many times quicker than parsing. It knows only the usual spellings, and leaves the rest to `_walk`."""
        cells = rows = texts = 0
        for chunk in _whole_tags(part):
            self._counts["elements"] += chunk.count(b"<") - chunk.count(b"</")
            cells += chunk.count(b"<c ") + chunk.count(b"<c>")
            rows += chunk.count(b"<row ") + chunk.count(b"<row>") + chunk.count(b"<row/")
            texts += chunk.count(b"<si>")
            self._check(self._counts["c"] + cells, texts)
            check_rows(self._path, rows)

    def _walk(self, part: IO[bytes]) -> None:
        """Keeps nothing. Extras are what openpyxl would hold whole: all but the rows and the shared texts."""
        counts, depth, in_row, is_streamed = self._counts, 0, 0, False

        def start(name: str, _: object) -> None:
            nonlocal depth, in_row, is_streamed
            depth += 1
            if depth <= 2:
                tag = name.rpartition(":")[2]
                is_streamed, in_row = tag in ("sheetData", "si"), 0
                counts["si" if tag == "si" else "extras"] += 1
            elif not is_streamed:
                counts["extras"] += 1
            elif depth == 3 and name.endswith("row"):
                in_row = 0
            else:
                counts["c"] += depth == 4 and (name == "c" or name.endswith(":c"))
                in_row += 1
            if depth > MOST_XML_DEPTH or in_row > _MOST_IN_A_ROW:
                _refuse()

        def end(_: str) -> None:
            nonlocal depth
            depth -= 1

        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler, parser.EntityDeclHandler = start, end, _refuse
        for chunk in iter(partial(part.read, _CHUNK_BYTES), b""):
            parser.Parse(chunk)
            self._check(counts["c"], counts["si"])

    def _check(self, cells: int, texts: int) -> None:
        sheets.check_extent(self._path, cells=cells)
        if texts > MOST_TEXTS:
            raise UserError(
                msg("{path} has over {limit:,} different texts. Save it as CSV.", path=self._path, limit=MOST_TEXTS)
            )
        if self._counts["extras"] > MOST_EXTRAS or self._counts["elements"] > MOST_ELEMENTS:
            raise overformatted(self._path)


def _whole_tags(part: IO[bytes]) -> Iterator[bytes]:
    """Chunks that cut no tag in two. The last tag, which only closes the part, is left out."""
    rest = b""
    while more := part.read(_CHUNK_BYTES):
        chunk = rest + more
        cut = max(0, chunk.rfind(b"<"))
        if len(rest := chunk[cut:]) > _CHUNK_BYTES:
            _refuse()
        yield chunk[:cut]


def check_rows(path: Path, rows: int) -> None:
    if rows > MOST_ROWS:
        raise UserError(
            msg("{path} has a sheet of over {limit:,} rows. Save it as CSV, or split it.", path=path, limit=MOST_ROWS)
        )


def overformatted(path: Path) -> UserError:
    return UserError(
        msg(
            "{path} has too many formats, names or merged cells. Paste its values into a new workbook, or save it "
            "as CSV.",
            path=path,
        )
    )


def _refuse(*_: object) -> None:
    raise ValueError("no spreadsheet program writes such a file")
