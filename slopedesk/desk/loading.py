"""Builds a `Survey` from a register's records."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import Any

from slopedesk.desk import records
from slopedesk.desk.bulk import collector_paused
from slopedesk.desk.kartes import Sheet, kartes_from
from slopedesk.desk.kinds import KINDS
from slopedesk.desk.kinds.forms import FORM
from slopedesk.desk.kinds.studies import STUDY
from slopedesk.desk.kinds.team import LIMITS, ROUND
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.desk.unread import Unread, outline_of
from slopedesk.messages import LateDamage, StorageError, UserError
from slopedesk.model.form import Form
from slopedesk.model.names import natural_order, shuffled_order
from slopedesk.model.slope import Slope
from slopedesk.register.failures import readable
from slopedesk.register.revisions import SPELLING, Address
from slopedesk.register.rows import Record
from slopedesk.register.store import Register, StoredRow, record_from


@collector_paused()
def load(
    register: Register, known: Survey | None = None, slopes: Collection[str] = (), *, deferring: bool = False
) -> Survey:
    """Read everything or, given what is `known`, only the slopes with these keys. The empty key is the survey's own.

    With `deferring`, the slopes that have no conflict are left `Unread`.
    """
    with register.transaction(write=False), readable(register.path):
        survey = known if known and "" not in slopes else _shared(register)
        survey = replace(survey, versions=_versions(register.forms(), known.versions if known else {}))
        if not survey.of(FORM).keys() <= survey.versions.keys():
            raise LookupError("a form is in use without its definition")
        if known and known.dossiers and known.of(LIMITS) != survey.of(LIMITS):
            known = None  # every karte holds its limits
        dossiers = dict(known.dossiers) if known else {}
        dossier_from = _unread_dossier if deferring else _dossier
        for key, rows in groupby(register.each_row(slopes if known else None), itemgetter(0)):
            if key != "" and (dossier := dossier_from(register, survey, list(rows))):
                dossiers[key] = dossier
            else:
                dossiers.pop(key, None)
    if not known or any(key in dossiers and key not in known.dossiers for key in slopes):
        order = partial(shuffled_order, survey.packed_for) if survey.packed_for else natural_order
        dossiers = {key: dossiers[key] for key in sorted(dossiers, key=order)}
    return replace(survey, dossiers=dossiers)


@collector_paused()
def reload(register: Register, known: Survey, touched: Collection[Address]) -> Survey:
    """`load` after these records were written. A slope of which only studies have changed keeps its kartes."""
    slopes = {address.slope for address in touched}
    settled = {key for key in slopes & known.dossiers.keys() if not known.dossiers[key].conflicts}
    studied = settled - {address.slope for address in touched if address.kind != STUDY.name}
    dossiers = dict(known.dossiers)
    with register.transaction(write=False), readable(register.path):
        for key, group in groupby(register.each_record(studied, STUDY.name), attrgetter("address.slope")):
            rows = list(group)
            if all(row.is_present and not row.is_disputed for row in rows):
                dossiers[key] = replace(dossiers[key], owned={**dossiers[key].owned, **_read(rows)})
                slopes.remove(key)
        return load(register, replace(known, dossiers=dossiers), slopes)


def _versions(definitions: Mapping[str, str], known: Mapping[str, Form]) -> dict[str, Form]:
    versions = {digest: known.get(digest) or Form.model_validate_json(text) for digest, text in definitions.items()}
    if any(form.digest != digest for digest, form in versions.items()):
        raise ValueError("a stored form does not have the digest that names it")
    return versions


def _shared(register: Register) -> Survey:
    rows = register.records([""])
    conflicts = sum(row.is_disputed for row in rows)
    return Survey(shared=_read(rows), shared_conflicts=conflicts, packed_for=register.packed_for())


def _read(rows: Sequence[Record]) -> dict[str, dict[str, Any]]:
    by_kind: dict[str, dict[str, Any]] = {}
    for row in rows:
        kind = KINDS[row.address.kind]
        if row.is_present:
            by_kind.setdefault(kind.name, {})[row.address.name] = kind.read(row)
    return by_kind


def _unread_dossier(register: Register, survey: Survey, rows: Sequence[StoredRow]) -> Dossier | None:
    """It keeps the rows themselves, so what is read later is still the register of this moment."""
    own: list[StoredRow] = []
    others: list[StoredRow] = []
    addresses = []
    for row in rows:
        _, kind, name, _, present, disputed = row
        if disputed or (kind == "slope" and not present):
            return _dossier(register, survey, rows)
        (own if kind == "slope" else others).append(row)
        if present:
            addresses.append((kind, name if kind in records.SHEET_KINDS else ""))
    if len(own) != 1:
        return _dossier(register, survey, rows)
    slope = _slope(record_from(own[0]))
    return Unread(slope, outline_of(tuple(addresses)), partial(_read_late, register, survey, slope, others))


def _read_late(register: Register, survey: Survey, slope: Slope, rows: Sequence[StoredRow]) -> Dossier:
    try:
        with readable(register.path):
            return _owning(register, survey, slope, list(map(record_from, rows)), conflicts=0)
    except UserError as error:
        raise LateDamage(error.message) from error


def _dossier(register: Register, survey: Survey, rows: Sequence[StoredRow]) -> Dossier | None:
    own: list[Record] = []
    others: list[Record] = []
    present = conflicts = 0
    for row in map(record_from, rows):
        (own if row.address.kind == "slope" else others).append(row)
        present += row.is_present
        conflicts += row.is_disputed
    if not present:
        _read([row for row in others if row.address.kind not in records.SHEET_KINDS])  # an unknown kind is damage
        return None
    (slope_row,) = own
    # A slope deleted in one file and rated in another is a conflict too.
    return _owning(register, survey, _slope(slope_row), others, conflicts + (not slope_row.is_present))


def _slope(row: Record) -> Slope:
    try:
        return records.slope_from(row.values)
    except UserError as error:  # what the user would be asked to correct is damage when it is found in the file
        raise ValueError(str(error)) from error


def _owning(register: Register, survey: Survey, slope: Slope, rows: Sequence[Record], conflicts: int) -> Dossier:
    sheet_rows: list[Record] = []
    others: list[Record] = []
    for row in rows:
        (sheet_rows if row.address.kind in records.SHEET_KINDS else others).append(row)
    try:
        owned = _read(others)
        sheets = [_sheet(register, survey, slope.code, row) for row in sheet_rows if row.is_present]
    except StorageError:
        raise
    except UserError as error:  # as for a slope
        raise ValueError(str(error)) from error
    return Dossier(
        slope,
        tuple([sheet.rating for sheet in sheets if sheet.rating and sheet.reason is None]),
        kartes_from(survey, slope.code, sheets, owned.get(ROUND.name, {}).values()) if sheets else {},
        owned,
        conflicts,
    )


def _sheet(register: Register, survey: Survey, code: str, row: Record) -> Sheet:
    """It has no rating if its marks or its deletion are in conflict: to count either side would pick a winner."""
    round_ = records.rating_parts(row.address)[2]
    values, reason = row.values, row.values.get(records.REASON, "") if row.address.kind == "consensus" else None
    form = survey.versions[values[records.SHEET]["form"]]
    if row.is_disputed:
        state = register.state(row.address)
        if state.deletions or records.SHEET in state.disputes:
            return Sheet(form, values[SPELLING], round_, None, reason)
        values = {**values, "intuition": None} if "intuition" in state.disputes else values
    rating = records.rating_from(code, round_, values, survey.versions)
    if reason is not None and (rating.score is None or not isinstance(reason, str)):
        raise ValueError("a consensus is a whole sheet with a reason")
    return Sheet(form, values[SPELLING], round_, rating, reason)
