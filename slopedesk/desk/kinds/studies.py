"""Records of saved studies, of which of them count, and of the σ that a calibration found."""

import json
import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

from pydantic_core import to_jsonable_python

from slopedesk.desk.kinds.kind import Kind, typed
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import plain, yen
from slopedesk.messages import Words, msg
from slopedesk.model.names import identity
from slopedesk.model.saved_study import CAVEATS, Outcome, SavedStudy
from slopedesk.model.scatter import Scatter
from slopedesk.register.revisions import Address, Values, canonical
from slopedesk.register.rows import Record
from slopedesk.studies import KINDS as STUDY_KINDS
from slopedesk.studies import study_of
from slopedesk.studies.attached import attached_in
from slopedesk.studies.attachments import digest_in
from slopedesk.studies.hazards import hazard_title
from slopedesk.studies.input_text import given_text
from slopedesk.studies.inputs import described


@lru_cache(1024)  # every slope has the same few
def study_id(kind: str, name: str) -> str:
    return canonical([kind, identity(name)])


def study_address(code: str, kind: str, name: str) -> Address:
    """A study of the whole register has no code."""
    return Address(identity(code), "study", study_id(kind, name))


def counted_address(code: str, subject: str) -> Address:
    """`subject` is one of a slope's hazards or, with no code, the `study_id` of a study of the whole register."""
    return Address(identity(code), "counted", subject)


def scatter_address(scoring_key: str) -> Address:
    return Address("", "scatter", scoring_key)


def study_values(study: SavedStudy) -> dict[str, Any]:
    """One value, because a risk belongs with the very inputs that gave it and must never merge apart from them.

    Numbers keep the type that they have: a merge compares text, in which 0 and 0.0 would be in conflict.
    The fields are spelt out because pydantic takes three times as long to find them.
    """
    stored = {
        "kind": study.kind,
        "name": study.name,
        "program": study.program,
        "finished": study.finished,
        "hazard": study.hazard,
        "inputs": to_jsonable_python(study.inputs),
        "basis": to_jsonable_python(study.basis),
        "caveats": list(study.caveats),
        "forms": list(study.forms),
        "by_rater": {rater: each and _outcome_values(each) for rater, each in study.by_rater.items()},
    }
    return {"study": stored | _outcome_values(study)}


def _outcome_values(outcome: Outcome | SavedStudy) -> dict[str, Any]:
    options = [
        {
            "name": each.name,
            "cost": each.cost,
            "risk_reduction": each.risk_reduction,
            "life_years": each.life_years,
            "yearly_cost": each.yearly_cost,
            "part": each.part,
        }
        for each in outcome.options
    ]
    return {"annual_risk": outcome.annual_risk, "options": options, "parts": dict(outcome.parts)}


def _read(record: Record) -> SavedStudy:
    study = typed(SavedStudy, record.values["study"])
    for outcome in filter(None, (study.outcome, *study.by_rater.values())):
        for risk in (outcome.annual_risk, *outcome.parts.values()):
            if not 0 <= risk < math.inf:
                raise ValueError("no run gives such a risk")
    if not CAVEATS.keys() >= {*study.caveats}:
        raise ValueError("no run gives such a caveat")
    return replace(study, annual_risk=None, disputed=True, options=(), by_rater={}) if record.is_disputed else study


def _counted_subject(address: Address, values: Values) -> Words:
    name = hazard_title(address.name) if address.slope else json.loads(address.name)[1]
    return msg("Study that counts: {name}", name=name)


def _subject(address: Address, values: Values) -> Words:
    kind, name = json.loads(address.name)
    study = study_of(kind)
    name = values.get("study", {}).get("name", name)
    return study.title if study.on_form else msg("{kind} “{name}”", kind=study.title, name=name)


def _text(field: str, value: Values) -> str:
    saved = SavedStudy(**value)
    risk = [] if saved.annual_risk is None else [f"{tr('Risk a year')} {yen(saved.annual_risk)}"]
    return "\n".join([*risk, *given_text(study_of(saved.kind).inputs, saved.inputs)])


def _blobs(address: Address, values: Values) -> list[str]:
    saved = values["study"]
    if saved["kind"] not in STUDY_KINDS:
        return []
    attached = attached_in(described(study_of(saved["kind"]).inputs), saved["inputs"])
    return [digest for _, given in attached for digest in map(digest_in, given) if digest]


STUDY = Kind(
    "study", msg("Studies"), read=_read, subject=_subject, labels={"study": msg("Study")}, text=_text, blobs=_blobs
)

SCATTER = Kind(
    "scatter",
    msg("Calibrated σ"),
    read=lambda record: None if record.is_disputed else typed(Scatter, record.values["scatter"]),
    subject=lambda address, values: msg("σ of “{sheet}”", sheet=values["scatter"]["sheet"]),
    labels={"scatter": msg("Scatter σ")},
    text=lambda field, value: plain(value["sigma"]),
)

COUNTED = Kind(
    "counted",
    msg("Studies that count"),
    read=lambda record: None if record.is_disputed else study_id(*record.values["counted"]),
    subject=_counted_subject,
    labels={"counted": msg("Study")},
    text=lambda field, value: f"{say(study_of(value[0]).title)}: {value[1]}",
)

KINDS = (STUDY, COUNTED, SCATTER)
