"""A slope's record of movement, in words."""

from slopedesk.display.blocks import Block, Cell, Column, Note, Table
from slopedesk.display.language import listed, say, tr
from slopedesk.model.movement import FIELD_LABELS, STATUSES, Finding, TrackRecord, trigger_label


def finding_text(finding: Finding) -> str:
    parts = STATUSES["moved" if finding.moved else "not-moved"], finding.date, trigger_label(finding.trigger)
    return listed(part for part in (*parts, finding.note) if part)


def status_cell(record: TrackRecord) -> Cell:
    text = say(STATUSES[record.status])
    if record.disputed:
        return Cell(tr("In conflict"), tone="warning")
    if record.status == "moved":
        return Cell(text, tone="strong")
    return Cell(text, tone="muted" if record.status == "unknown" else "plain")


def record_blocks(record: TrackRecord) -> list[Block]:
    if not record.findings:
        return [Note(tr("Nothing is recorded, so this slope is not known to have held."))]
    columns = [Column(say(label)) for label in FIELD_LABELS.values()]
    rows = [
        [status_cell(record), Cell(each.date), Cell(say(trigger_label(each.trigger))), Cell(each.note)]
        for each in record.findings
    ]
    table = Table(columns, rows).without_empty_columns()
    synthetic = any(each.synthetic for each in record.findings)
    return [table, Note(tr("This record is synthetic."), warning=True)] if synthetic else [table]
