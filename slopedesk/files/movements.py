"""Tables of which slopes moved: a row for each movement, and one for each slope that did not move."""

from collections.abc import Container, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path

from slopedesk.files.columns import Warn, first_headers, is_synthetic, known_code, named_columns, tell_left_out, unheard
from slopedesk.files.headers import header_key, header_keys, in_language
from slopedesk.files.problems import Problems
from slopedesk.files.sheets import Cell, Row
from slopedesk.files.tables import AS_FOUND, ReadOptions, Table, read_table, write_table
from slopedesk.files.wanted import Wanted
from slopedesk.files.yes_or_no import NO, YES
from slopedesk.messages import Label, UserError, msg
from slopedesk.model import slope
from slopedesk.model.dates import parse_date
from slopedesk.model.movement import (
    FIELD_LABELS,
    STATUSES,
    Finding,
    Status,
    TrackRecord,
    trigger_from,
    trigger_label,
)
from slopedesk.model.names import identity, tidy

_HEADERS = {
    "moved": header_keys(FIELD_LABELS["moved"], "moved", "failed", "変動の有無", "変動有無", "再滑動", "崩壊の有無"),
    "date": header_keys(FIELD_LABELS["date"], "year", "年月日", "発生日", "発生年月日", "発生年", "確認日"),
    "trigger": header_keys(FIELD_LABELS["trigger"], "cause", "原因"),
    "note": header_keys(FIELD_LABELS["note"], "note", "notes", "remarks", "comment", "メモ", "記事"),
    "synthetic": header_keys(slope.FIELD_LABELS["synthetic"]),
}
_WORDS: dict[Status, frozenset[str]] = {
    "moved": header_keys(STATUSES["moved"]) | YES,
    "not-moved": header_keys(STATUSES["not-moved"], "not moved") | NO,
    "unknown": header_keys(STATUSES["unknown"], "", "?", "不明"),
}
_SHEET = Label("Movements", "変動記録")
_NAME = header_keys(slope.FIELD_LABELS["name"])

WANTED = Wanted(
    {"code": slope.FIELD_LABELS["code"], **FIELD_LABELS, "synthetic": slope.FIELD_LABELS["synthetic"]},
    partial(first_headers, _HEADERS),
)


def read_movements(
    path: Path, reading: ReadOptions = AS_FOUND, slope_keys: Container[str] | None = None, warn: Warn = unheard
) -> dict[str, list[Finding]]:
    """The findings by slope code. A row whose Movement is blank or unknown gives none."""
    no_header = msg(
        "{path} needs the columns “Code” and “Movement” (整理番号, 変動). "
        "Head them so, or choose them (--column moved=NAME).",
        path=path,
    )
    table = read_table(path, _is_header, no_header, WANTED.checked(reading))
    problems = table.problems()
    columns = named_columns(table, _HEADERS, problems)
    names = [at for at, header in enumerate(table.header.cells) if header_key(header) in _NAME]  # as in an export
    tell_left_out(table, [*columns.values(), *names], warn)
    codes: dict[str, str] = {}
    found: dict[str, list[Finding]] = {}
    for row in table.rows:
        finding = _finding(table, row, columns, problems)
        code = problems.parse(row, columns["code"], partial(known_code, slope_keys=slope_keys if finding else None))
        if code and finding:
            earlier = found.setdefault(codes.setdefault(identity(code), tidy(code)), [])
            if any(_contradict(finding, other) for other in earlier):
                problems.add_line(row.line, msg("An earlier row says something else of {code}. Keep one.", code=code))
            earlier.append(finding)
    problems.raise_any()
    return found


def _is_header(cells: Sequence[str]) -> bool:
    return {"code", "moved"} <= WANTED.found_in(cells).keys()


def _status(text: str) -> Status:
    word = identity(text) if any(map(str.isdigit, text)) else header_key(text)  # which would make 1 of -1
    if status := next((status for status, words in _WORDS.items() if word in words), None):
        return status
    raise UserError(msg("“{value}” is neither yes nor no. Write yes or no, or leave it blank.", value=text))


def _finding(table: Table, row: Row, columns: Mapping[str, int], problems: Problems) -> Finding | None:
    status = problems.parse(row, columns["moved"], _status)
    date = problems.parse(row, columns["date"], lambda text: parse_date(text, table.epoch)) if "date" in columns else ""
    trigger, note = (row.cells[columns[name]] if name in columns else "" for name in ("trigger", "note"))
    if (date or trigger.strip()) and not row.cells[columns["moved"]].strip():
        problems.add(row.line, columns["moved"], msg("This row has a date or a trigger. Say whether the slope moved."))
    if status == "not-moved" and trigger_from(trigger):
        problems.add(row.line, columns["trigger"], msg("A slope that did not move takes no trigger. Clear this cell."))
    if status in (None, "unknown") or date is None:
        return None
    return Finding(status == "moved", date, trigger, note, is_synthetic(row, columns, problems))


def _contradict(one: Finding, other: Finding) -> bool:
    return one != other and not (one.moved and other.moved and one.event != other.event)


def write_movements(path: Path, records: Iterable[tuple[slope.Slope, TrackRecord]], language: str) -> int:
    """Slopes with no record are listed as unknown, so that the table can be filled in. Returns the number of rows."""
    rows: list[list[Cell]] = []
    for each, record in records:
        start: list[Cell] = [each.code, each.name, in_language(STATUSES[record.status], language)]
        for finding in record.findings or [Finding(False)]:
            trigger = trigger_label(finding.trigger)
            named = in_language(trigger, language) if isinstance(trigger, Label) else finding.trigger
            rows.append([*start, finding.date, named, finding.note, 1 if finding.synthetic else None])
    own = slope.FIELD_LABELS
    labels = [own["code"], own["name"], *FIELD_LABELS.values(), own["synthetic"]]
    width = len(labels) - (not any(row[-1] for row in rows))
    header = [in_language(label, language) for label in labels[:width]]
    write_table(path, header, [row[:width] for row in rows], in_language(_SHEET, language))
    return len(rows)
