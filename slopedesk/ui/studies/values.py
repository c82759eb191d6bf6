"""Between what is typed in a study's editor and the values of its inputs."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Any

from slopedesk.display.language import say
from slopedesk.display.numbers import plain, ranged
from slopedesk.messages import Message, UserError, Words, msg
from slopedesk.model.cells import narrow, parse_number
from slopedesk.model.names import identity
from slopedesk.model.number_range import parse_ranged
from slopedesk.studies.inputs import Input
from slopedesk.studies.site import Site

_BETWEEN_ENTRIES = re.compile("[;；、]")
_UNITS_OF_SHARES = ("", "a year", "/year", "times")


def options_of(each: Input, site: Site) -> list[tuple[str, str]]:
    return [(say(words), value) for words, value in each.about.options(site)] if each.about.options else []


def parsed(each: Input, text: str, site: Site) -> Any:
    """Text that is no number stays text: the study then says so beside the field, and nothing typed is lost."""
    if not text.strip():
        return None
    match each.shape:
        case "choice":
            return next((value for name, value in options_of(each, site) if identity(name) == identity(text)), text)
        case "list":
            return [entry.strip() for entry in _BETWEEN_ENTRIES.split(text) if entry.strip()]
        case "number":
            return number_or_text(text, _reader(each.about.unit))
    return text


def number_or_text(text: str, number: Callable[[str], float] | None = None) -> Any:
    """A number or a range, or else the text itself."""
    try:
        return parse_ranged(text, number or _amount)
    except UserError:
        return text


def _amount(text: str) -> float:
    return parse_number(narrow(text).removesuffix("円").lstrip("¥￥"))


def parse_share(text: str) -> float:
    """From 0.25, 25% or 1/4."""
    above, slash, below = narrow(text).partition("/")
    if above.endswith("%") and not slash:
        return float(f"{parse_number(above[:-1]) / 100:.15g}")
    whole = parse_number(below) if slash else 1
    if not whole or not math.isfinite(share := parse_number(above) / whole):
        raise UserError(msg("“{value}” is not a number.", value=text))
    return share


def _percentage(text: str) -> float:
    return parse_number(narrow(text).removesuffix("%"))


def _reader(unit: Words) -> Callable[[str], float]:
    english = unit.template if isinstance(unit, Message) else say(unit)
    return parse_share if english in _UNITS_OF_SHARES else _percentage if english == "%" else _amount


def number_text(value: object) -> str:
    """What `number_or_text` reads back, even if it is a range the wrong way round."""
    if isinstance(value, Mapping) and all(isinstance(value.get(key), int | float) for key in ("low", "high", *value)):
        return ranged(value["low"], value["high"], value.get("value"))
    return "" if value is None else plain(value) if isinstance(value, int | float) else str(value)


def typed(each: Input, value: object, site: Site) -> str:
    if isinstance(value, list):
        return "; ".join(typed(each, entry, site) for entry in value)
    if isinstance(value, int | float | Mapping):
        return number_text(value)
    return "" if value is None else next((name for name, key in options_of(each, site) if key == value), str(value))


def as_list(value: object) -> list[Any]:
    """A study from someone else's register may hold anything in the place of a list."""
    return value if isinstance(value, list) else []
