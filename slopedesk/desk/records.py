"""How slopes and sheets are laid out as a register's records, and read back. The other kinds are in `kinds`."""

import json
from collections.abc import Mapping
from dataclasses import fields
from functools import lru_cache
from operator import attrgetter
from typing import Any

from slopedesk.model.form import Form
from slopedesk.model.names import identity
from slopedesk.model.rating import Rating
from slopedesk.model.slope import Slope
from slopedesk.register.revisions import SPELLING, Address, Values, canonical

ATTRIBUTE = "attribute:"
ANSWER = "answer:"
SHEET = "sheet"
REASON = "reason"
SHEET_KINDS = ("rating", "consensus")
RECODED_TO = "recoded_to"

_SLOPE_FIELDS = tuple(field.name for field in fields(Slope) if field.name not in ("code", "attributes"))
_SHEET_FIELDS = frozenset({SPELLING, SHEET, "intuition"})
_texts = attrgetter(*(field.name for field in fields(Slope) if field.default == ""))


def slope_address(code: str) -> Address:
    return Address(identity(code), "slope")


def slope_values(slope: Slope) -> dict[str, Any]:
    """Every field, with None for a blank one."""
    values = with_decimals({name: getattr(slope, name) for name in _SLOPE_FIELDS})
    values |= {ATTRIBUTE + name: text for name, text in slope.attributes.items()}
    return {SPELLING: slope.code} | {
        name: None if value == "" or value is False else value for name, value in values.items()
    }


def with_decimals(values: Values) -> dict[str, Any]:
    """Values are compared as JSON text, so 100 in one file and 100.0 in another would be a conflict."""
    return {name: float(value) if type(value) is int else value for name, value in values.items()}


def slope_from(values: Values) -> Slope:
    own = {name: values[name] for name in _SLOPE_FIELDS if name in values}
    attributes = _prefixed(values, ATTRIBUTE) if len(values) > len(own) + 1 else {}
    slope = Slope(values[SPELLING], **own, attributes=attributes)
    if {*map(type, (*_texts(slope), *attributes.values()))} != {str} or not isinstance(slope.synthetic, bool):
        raise TypeError("a slope has a value of the wrong type")
    return slope


def rating_address(code: str, form_id: str, rater: str, round_: int) -> Address:
    return Address(identity(code), "rating", canonical([form_id, identity(rater), round_]))


def consensus_address(code: str, form_id: str, round_: int) -> Address:
    return rating_address(code, form_id, "", round_)._replace(kind="consensus")


def rating_parts(address: Address) -> tuple[str, str, int]:
    """The form's id, the rater's key and the round."""
    return _parts(address.name)


@lru_cache(maxsize=1024)  # every slope has the same few
def _parts(name: str) -> tuple[str, str, int]:
    form_id, rater, round_ = json.loads(name)
    return form_id, rater, round_


def rating_values(rating: Rating) -> dict[str, Any]:
    """The marks and their form are one value, so that a merge can never blend a sheet that nobody submitted.

    The intuition score and each unscored item merge on their own, and are None when blank.
    """
    answers = {ANSWER + item.id: rating.answers.get(item.id) for item in rating.form.unscored}
    plain = {name: list(answer) if isinstance(answer, tuple) else answer for name, answer in answers.items()}
    sheet = {"form": rating.form.digest, "marks": dict(rating.marks)}
    return {SPELLING: rating.rater, SHEET: sheet, "intuition": rating.intuition} | plain


def rating_from(code: str, round_: int, values: Values, forms: Mapping[str, Form]) -> Rating:
    form = forms[values[SHEET]["form"]]
    answers = values[SHEET]["marks"]
    if not values.keys() <= _SHEET_FIELDS:
        unscored = _prefixed(values, ANSWER).items()
        answers = {name: answer for name, answer in unscored if form.takes_unscored(name, answer)} | answers
    return Rating(code, form, values[SPELLING], answers, values.get("intuition"), round_)


def itemised(values: Values) -> dict[str, Any]:
    """A record's values, with a rating's sheet opened into its form and a field for each mark."""
    sheet = values.get(SHEET) or {}
    marks = {ANSWER + name: mark for name, mark in sheet.get("marks", {}).items()}
    return (
        {name: value for name, value in values.items() if name != SHEET}
        | marks
        | ({"form": sheet["form"]} if sheet else {})
    )


def _prefixed(values: Values, prefix: str) -> dict[str, Any]:
    return {name.removeprefix(prefix): value for name, value in values.items() if name.startswith(prefix)}
