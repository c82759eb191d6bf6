"""CSV and TSV: their encodings, delimiters and quotes."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from slopedesk.files.sheets import Cell, Row, Sheet, check_extent, is_blank, number_text
from slopedesk.messages import UserError, msg
from slopedesk.model.cells import as_text, from_text

# A tie goes to the earlier one, because commas also turn up in titles and in decimals.
DELIMITERS = "\t;,"
SAMPLE_CHARACTERS = 100_000
ENCODINGS = ("utf-8", "utf-16", "cp932", "euc-jp")

_QUOTED = re.compile(r'(?:^|(?<=[,;\t\r])) *"[^"]*(?:""[^"]*)*(?:"|\Z)', re.MULTILINE)
_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]|^ ')
_JAPANESE = re.compile("[\u3040-\u30ff\u4e00-\u9fff]")
_CP932_LEAD_BYTE = re.compile(rb"[\x81-\x9f]")
_HALF_WIDTH_OR_PRIVATE = re.compile("[\uff61-\uff9f\ue000-\uf8ff]")
# Text read in the wrong encoding has stray kana, but hardly two together or the words of our tables.
_JAPANESE_WORDS = re.compile(
    "[ぁ-んァ-ヶ]{2}|番号|年月|日時|日付|雨量|降水|斜面|地区|名称|路線|緯度|備考|判読|距離|標高"
)


def read_delimited(path: Path, data: bytes, encoding: str = "") -> Sheet:
    text = _decode_as(data, encoding) if encoding else decode(data)
    if text is None or "\0" in text:
        raise UserError(
            msg(
                "{path} is not a table, or its encoding is not UTF-8, UTF-16 or Shift_JIS. "
                "Save it from Excel as “CSV UTF-8” or as .xlsx.",
                path=path,
            )
        )
    sample = _QUOTED.sub("_", text[:SAMPLE_CHARACTERS]).splitlines()
    delimiter = _delimiter(sample)
    lines = max(text.count("\n"), text.count("\r"))
    check_extent(path, rows=lines, cells=lines + text.count(delimiter))
    rows = _rows(path, text, delimiter, padded=_is_padded(text[:SAMPLE_CHARACTERS].splitlines(), delimiter))
    if "'" in text:
        rows = [Row(row.line, tuple(map(from_text, row.cells))) for row in rows]
    return Sheet(rows, delimiter)


def decode(data: bytes) -> str | None:
    """The text, or None if the bytes do not show which of `ENCODINGS` they are in."""
    if _utf16_codec(data):
        return _decode_as(data, "utf-16")
    if (text := _decode_as(data, "utf-8")) is not None or data.startswith(codecs.BOM_UTF8):
        return text
    if (text := _decode_as(data, "euc-jp")) and _JAPANESE_WORDS.search(text):
        return text
    return _decode_cp932(data)


def _decode_as(data: bytes, encoding: str) -> str | None:
    codec = (_utf16_codec(data) or "utf-16-le") if encoding == "utf-16" else encoding
    try:
        return data.decode(codec).removeprefix("\ufeff")
    except (UnicodeError, LookupError):
        return None


def _utf16_codec(data: bytes) -> str | None:
    """By the mark, or else by the side on which digits and delimiters have their zero byte."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    sample = data[:SAMPLE_CHARACTERS]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if 10 * abs(odd - even) <= len(sample):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_cp932(data: bytes) -> str | None:
    """Nearly any bytes decode as CP932, so this asks for evidence.

    Kana and everyday kanji start with bytes that EUC-JP, GB 2312 and Latin-1 text do without.
    Text that is mostly sound Japanese in UTF-8 is damaged UTF-8. GBK turns into half-width kana among stray kanji.
    """
    as_utf8 = data.decode("utf-8", "replace")
    if not _CP932_LEAD_BYTE.search(data) or len(_JAPANESE.findall(as_utf8)) > as_utf8.count("\ufffd"):
        return None
    text = _decode_as(data, "cp932")
    if text and _HALF_WIDTH_OR_PRIVATE.search(text) and not _JAPANESE_WORDS.search(text) and _decode_as(data, "gbk"):
        return None
    return text


def _delimiter(lines: Sequence[str]) -> str:
    """The delimiter that splits the most lines into the same number of cells."""

    def agreeing_lines(delimiter: str) -> int:
        return max(Counter(line.count(delimiter) for line in lines if delimiter in line).values(), default=0)

    best = max(DELIMITERS, key=agreeing_lines)
    return best if agreeing_lines(best) else ","


def _is_padded(lines: Sequence[str], delimiter: str) -> bool:
    """Whether most lines have a space after every delimiter. Otherwise a leading space is part of its cell."""
    split = [line for line in (line.rstrip(f"{delimiter} ") for line in lines) if delimiter in line]
    return 2 * sum(line.count(f"{delimiter} ") == line.count(delimiter) for line in split) > len(split)


def pasted_cells(text: str) -> list[list[str]]:
    """Cells copied from a spreadsheet, with the blank rows that keep the others in their places.

    Only tabs part them, as a comma is then within a number. Excel copies a stray quotation mark as it is, so it stays.
    """
    try:
        lines = [cells for cells, _ in _split(text, "\t")]
    except csv.Error:
        lines = [line.rstrip("\r\n").split("\t") for line in io.StringIO(text, newline="")]
    return [[*map(from_text, cells)] for cells in lines]


def _split(text: str, delimiter: str, padded: bool = False) -> Iterator[tuple[list[str], int]]:
    """Each row's cells, and the line on which it ends."""
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=padded, strict=True)
    return ((cells, reader.line_num) for cells in reader)


def _rows(path: Path, text: str, delimiter: str, padded: bool) -> list[Row]:
    rows, line = [], 1
    try:
        for cells, last_line in _split(text, delimiter, padded):
            check_extent(path, columns=len(cells))
            if not is_blank(cells):
                rows.append(Row(line, tuple(cells)))
            line = last_line + 1
    except csv.Error as error:
        raise UserError(
            msg("{path}, line {line}: a quotation mark is out of place. Close it or remove it.", path=path, line=line)
        ) from error
    return rows


def delimited_bytes(rows: Iterable[Sequence[Cell]], delimiter: str) -> bytes:
    """UTF-8 with a byte-order mark, without which Japanese Excel assumes CP932."""
    return "".join(delimiter.join(map(_field, row)) + "\r\n" for row in rows).encode("utf-8-sig")


def _field(cell: Cell) -> str:
    """Quotes text that holds any of the delimiters, so that no reader can mistake which one the file uses."""
    if not isinstance(cell, str):
        return "" if cell is None else number_text(cell)
    text = as_text(cell)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
