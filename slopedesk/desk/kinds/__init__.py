"""The kinds of record besides slopes and ratings, one module for each area."""

from collections.abc import Iterable
from typing import Any

from slopedesk.desk.kinds import forms, gauges, maps, photos, studies, team, validation
from slopedesk.desk.kinds.kind import Kind
from slopedesk.register.rows import Record

KINDS: dict[str, Kind[Any]] = {
    kind.name: kind for area in (photos, gauges, studies, forms, team, validation, maps) for kind in area.KINDS
}


def blobs_in_use(records: Iterable[Record]) -> set[str]:
    present = (record for record in records if record.is_present and record.address.kind in KINDS)
    return {digest for record in present for digest in KINDS[record.address.kind].blobs(record.address, record.values)}
