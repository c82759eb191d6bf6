"""Shows Qt a long report one part at a time, because Qt reads into memory every page of a PDF that it opens."""

import re
import shutil
from collections.abc import Sequence
from itertools import takewhile
from os import SEEK_END
from pathlib import Path
from typing import BinaryIO

from PySide6.QtCore import QFile
from PySide6.QtPdf import QPdfDocument

PAGES_AT_ONCE = 100

_INDEX_ENTRY_BYTES, _TAIL_BYTES = 20, 1024


class PartedPdf:
    """A temporary file that `reports` wrote. To show a part, a page tree of only those pages is added to its end."""

    def __init__(self, path: Path) -> None:
        self.path, self._length = path, path.stat().st_size
        with path.open("rb") as file:
            file.seek(max(0, self._length - _TAIL_BYTES))
            trailer = file.read().rpartition(b"trailer")[2]
            self._index, self._size, self._root = (_after(key, trailer) for key in (b"startxref", b"/Size", b"/Root"))
            self._tree = _after(b"/Pages", self._object(file, self._root))
            self._pages = list(map(int, re.findall(rb"(\d+)\s+0\s+R", self._object(file, self._tree))))

    @property
    def count(self) -> int:
        return len(self._pages)

    def load(self, pages: Sequence[int], document: QPdfDocument, source: QFile) -> None:
        """Pages count from 0. The caller owns `source`, because a document never closes a file that it opened."""
        document.close()
        source.close()
        with self.path.open("r+b") as file:
            tree_at, kids = file.seek(0, SEEK_END), " ".join(f"{self._pages[page]} 0 R" for page in pages)
            file.write(f"{self._tree} 0 obj\n<< /Type /Pages /Count {len(pages)} /Kids [{kids}] >>\nendobj\n".encode())
            file.write(
                f"xref\n{self._tree} 1\n{tree_at:010} 00000 n \n"
                f"trailer\n<< /Size {self._size} /Root {self._root} 0 R /Prev {self._index} >>\n"
                f"startxref\n{file.tell()}\n%%EOF\n".encode()
            )
        source.setFileName(str(self.path))
        source.open(QFile.OpenModeFlag.ReadOnly)
        document.load(source)

    def copy_to(self, path: Path) -> None:
        """The whole report, byte for byte as it was written."""
        shutil.copyfile(self.path, path)
        with path.open("r+b") as copy:
            copy.truncate(self._length)

    def _object(self, file: BinaryIO, number: int) -> bytes:
        file.seek(self._index + len(f"xref\n0 {self._size}\n") + _INDEX_ENTRY_BYTES * number)
        file.seek(int(file.readline().split()[0]))
        return b"".join(takewhile(lambda line: line != b"endobj\n", file))


def in_parts(pages: Sequence[int]) -> list[Sequence[int]]:
    return [pages[first : first + PAGES_AT_ONCE] for first in range(0, len(pages), PAGES_AT_ONCE)]


def _after(key: bytes, text: bytes) -> int:
    return int(text.partition(key)[2].split()[0])
