"""Records of rain gauges. A gauge's hours are a blob, and its `series` says where they begin."""

import zlib
from typing import Any

import numpy as np

from slopedesk.desk.kinds.kind import Kind, typed
from slopedesk.display.numbers import date_text
from slopedesk.messages import msg
from slopedesk.model.names import identity
from slopedesk.model.rain import HOUR, Gauge, RainRecord
from slopedesk.register.revisions import SPELLING, Address, Values


def gauge_address(name: str) -> Address:
    return Address("", "gauge", identity(name))


def gauge_values(record: RainRecord, digest: str) -> dict[str, Any]:
    series = {"digest": digest, "first": record.first.isoformat(), "hours": record.hours, "synthetic": record.synthetic}
    return {SPELLING: record.name, "series": series}


def gauge_from(name: str, series: Values, *, disputed: bool = False) -> Gauge:
    return typed(Gauge, {**series, "name": name, "disputed": disputed})


def rain_blob(record: RainRecord) -> bytes:
    # One bit pattern for every NaN, so that equal records have equal hashes.
    hourly = np.where(np.isnan(record.hourly_mm), np.nan, record.hourly_mm + 0.0)
    return zlib.compress(hourly.astype("<f8").tobytes())


def rain_from(gauge: Gauge, blob: bytes) -> RainRecord:
    hourly = np.frombuffer(zlib.decompressobj().decompress(blob, 8 * gauge.hours), "<f8", gauge.hours)
    return RainRecord(gauge.name, gauge.first, hourly, gauge.synthetic)


def _span(field: str, series: Values) -> str:
    gauge = gauge_from("", series)
    return f"{date_text(gauge.first)} – {date_text(gauge.first + (gauge.hours - 1) * HOUR)}"


GAUGE = Kind(
    "gauge",
    msg("Rain gauges"),
    read=lambda record: gauge_from(record.values[SPELLING], record.values["series"], disputed=record.is_disputed),
    subject=lambda address, values: msg("Rain gauge {name}", name=values[SPELLING]),
    labels={"series": msg("Rain record")},
    text=_span,
    blobs=lambda address, values: [values["series"]["digest"]],
)

KINDS = (GAUGE,)
