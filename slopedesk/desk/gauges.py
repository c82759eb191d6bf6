"""Rain records in a register, and which slopes they serve."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from slopedesk.desk import records
from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.kinds.gauges import gauge_address, gauge_values, rain_blob
from slopedesk.files.rain import join_records, read_rain
from slopedesk.files.rain.doubts import UNASKED, Answers
from slopedesk.files.tables import AS_FOUND, ReadOptions
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity, tidy
from slopedesk.model.rain import Gauge, RainRecord
from slopedesk.register.changes import Change

_OLD_AND_NEW = msg("the register"), msg("the new file")


def put_rain(desk: Desk, rain: Sequence[RainRecord], codes: Sequence[str] = ()) -> list[Gauge]:
    """Store records, each joined to what its gauge already has. One record can be tied to slopes in the same step.

    A record with no valid hour is left out.
    """
    useful = [record for record in rain if record.missing_hours < record.hours]
    if not useful:
        raise UserError(msg("The files hold no valid hour of rain."))
    if codes and len(useful) > 1:
        raise UserError(msg("A slope takes one gauge. Choose one of: {names}.", names=[each.name for each in useful]))
    with desk.change(msg("Import rain")) as change:
        for record in useful:
            known = desk.survey.gauges.get(identity(record.name))
            whole = join_records([desk.rain(known), record], _OLD_AND_NEW) if known else record
            change.put(gauge_address(record.name), rain_values(desk, [whole]))
        _tie(desk, change, useful[0].name, codes)
    return [desk.survey.gauges[identity(record.name)] for record in useful]


def import_rain(
    desk: Desk,
    paths: Iterable[PathLike],
    station: str | None = None,
    codes: Sequence[str] = (),
    *,
    reading: ReadOptions = AS_FOUND,
    answers: Answers = UNASKED,
) -> list[Gauge]:
    """Add hourly rain from files, joined to what each gauge has, and tie the one gauge to the slopes with `codes`.

    `station` picks one of the stations that the files name, or names files that name none.
    """
    rain = read_rain([Path(path) for path in paths], tidy(station) if station else None, reading, answers)
    chosen = [record for record in rain if not station or identity(record.name) == identity(station)]
    if not chosen:
        raise UserError(msg("Give station, as one of: {names}.", names=[record.name for record in rain]))
    return put_rain(desk, chosen, codes)


def tie_gauge(desk: Desk, name: str, codes: Iterable[str]) -> None:
    """Make a gauge serve these slopes. An empty name unties them."""
    with desk.change(msg("Tie gauge")) as change:
        _tie(desk, change, _gauge(desk, name).name if name else None, codes)


def delete_gauge(desk: Desk, name: str) -> None:
    with desk.change(msg("Delete gauge")) as change:
        change.delete(gauge_address(_gauge(desk, name).name))


def _gauge(desk: Desk, name: str) -> Gauge:
    if gauge := desk.survey.gauges.get(identity(name)):
        return gauge
    raise UserError(msg("There is no gauge {name} in the register. Import its rain first.", name=name))


def rain_values(desk: Desk, parts: Sequence[RainRecord]) -> dict[str, Any]:
    """Join records under the first one's name, store their hours, and return the gauge's values."""
    whole = replace(join_records(parts), synthetic=any(part.synthetic for part in parts))
    return gauge_values(whole, desk.register.add_blob(rain_blob(whole)))


def _tie(desk: Desk, change: Change, name: str | None, codes: Iterable[str]) -> None:
    for code in codes:
        change.put(records.slope_address(desk.survey.dossier(code).slope.code), {"gauge": name})
