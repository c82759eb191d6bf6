"""Builds a `Survey` from a register's records."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import Any

from slopedesk.desk import records
from slopedesk.desk.kartes import Sheet, kartes_from
from slopedesk.desk.kinds import KINDS
from slopedesk.desk.kinds.forms import FORM
from slopedesk.desk.kinds.team import ROUND
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.messages import UserError
from slopedesk.model.form import Form
from slopedesk.model.names import natural_order, shuffled_order
from slopedesk.register.failures import readable
from slopedesk.register.revisions import SPELLING
from slopedesk.register.store import Record, Register


def load(register: Register, known: Survey | None = None, slopes: Collection[str] = ()) -> Survey:
    """Read everything or, given what is `known`, only the slopes with these keys. The empty key is the survey's own."""
    kept = known if known and "" not in slopes else None
    with register.transaction(write=False), readable(register.path):
        rows = register.records(slopes if kept else None)
        if not {row.address.kind for row in rows} <= {"slope", *records.SHEET_KINDS, *KINDS}:
            raise LookupError("a record is of no known kind")
        owned = {key: list(group) for key, group in groupby(rows, lambda record: record.address.slope)}
        survey = kept or _shared(owned.pop("", []), register.packed_for())
        survey = replace(survey, versions=_versions(register.forms(), known.versions if known else {}))
        if not survey.of(FORM).keys() <= survey.versions.keys():
            raise LookupError("a form is in use without its definition")
        dossiers = dict(survey.dossiers)
        for key, group in owned.items():
            if dossier := _dossier(register, survey, group):
                dossiers[key] = dossier
            else:
                dossiers.pop(key, None)
    if not dossiers.keys() <= survey.dossiers.keys():
        in_order = (
            sorted(dossiers, key=partial(shuffled_order, survey.packed_for))
            if survey.packed_for
            else sorted(dossiers, key=natural_order)
        )
        dossiers = {key: dossiers[key] for key in in_order}
    return replace(survey, dossiers=dossiers)


def _versions(definitions: Mapping[str, str], known: Mapping[str, Form]) -> dict[str, Form]:
    versions = {digest: known.get(digest) or Form.model_validate_json(text) for digest, text in definitions.items()}
    if any(form.digest != digest for digest, form in versions.items()):
        raise ValueError("a stored form does not have the digest that names it")
    return versions


def _shared(rows: Sequence[Record], packed_for: str) -> Survey:
    return Survey(shared=_read(rows), shared_conflicts=sum(row.is_disputed for row in rows), packed_for=packed_for)


def _read(rows: Sequence[Record]) -> dict[str, dict[str, Any]]:
    by_kind: dict[str, dict[str, Any]] = defaultdict(dict)
    for row in rows:
        if row.is_present and row.address.kind not in ("slope", *records.SHEET_KINDS):
            by_kind[row.address.kind][row.address.name] = KINDS[row.address.kind].read(row)
    return dict(by_kind)


def _dossier(register: Register, survey: Survey, rows: Sequence[Record]) -> Dossier | None:
    if not any(row.is_present for row in rows):
        return None
    (own,) = (row for row in rows if row.address.kind == "slope")
    try:
        slope, owned = records.slope_from(own.values), _read(rows)
    except UserError as error:  # what the user would be asked to correct is damage when it is found in the file
        raise ValueError(str(error)) from error
    sheets = [
        _sheet(register, survey, slope.code, row)
        for row in rows
        if row.is_present and row.address.kind in records.SHEET_KINDS
    ]
    return Dossier(
        slope,
        tuple(sheet.rating for sheet in sheets if sheet.rating and sheet.reason is None),
        kartes_from(survey, slope.code, sheets, owned.get(ROUND.name, {}).values()),
        owned,
        # A slope deleted in one file and rated in another is a conflict too.
        conflicts=sum(row.is_disputed for row in rows) + (not own.is_present),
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
