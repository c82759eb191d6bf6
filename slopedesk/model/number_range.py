"""A number that is known only to lie in a range, as it is typed and as it is stored."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from slopedesk.messages import Message, UserError, msg
from slopedesk.model.cells import narrow, parse_number

_ENDS = r"(?P<low>[^~〜()]+)(?:[~〜]| to )(?P<high>[^~〜()]+)"
_TYPED = (
    re.compile(_ENDS),
    re.compile(rf"(?P<value>[^~〜()]+)\({_ENDS}\)"),
)
_MULTIPLE = re.compile("[万億]")
_EITHER_SIDE = re.compile(r"(?P<value>[^±]+?) *(?:±|\+-|\+/-) *(?P<side>[^±%]+?) *(?P<percent>%?)")


@dataclass(frozen=True)
class NumberRange:
    """`value` is the likeliest number. With none, every number from `low` to `high` is as likely."""

    low: float
    high: float
    value: float | None = None

    def __post_init__(self) -> None:
        if self.low > self.high:
            raise UserError(msg("Give the smaller end of the range first."))
        if self.value is not None and not self.low <= self.value <= self.high:
            raise UserError(msg("{value:g} lies outside its own range. Widen the range.", value=self.value))

    @property
    def central(self) -> float:
        return _tidy((self.low + self.high) / 2) if self.value is None else self.value


def range_of(stored: Mapping[str, Any]) -> NumberRange:
    numbers = all(type(each) in (int, float) and abs(each) < 1e300 for each in stored.values())
    if not numbers or not {"low", "high"} <= stored.keys() <= {"low", "high", "value"}:
        raise UserError(msg("A range is the numbers low and high, and value if one of them is the likeliest."))
    return NumberRange(**stored)


def central_of(given: Any) -> Any:
    """The central number of a sound range, and anything else as it is."""
    try:
        return range_of(given).central if isinstance(given, Mapping) else given
    except UserError:
        return given


def parse_ranged(text: str, number: Callable[[str], float] = parse_number) -> float | dict[str, float]:
    """A number, or a range to store, from 1.5 to 2.5, 2 (1.5~2.5), 2±0.5 or 2±25%. `range_of` checks its order."""
    typed = narrow(text)
    if match := next(filter(None, (pattern.fullmatch(typed) for pattern in _TYPED)), None):
        parts = {key: part.strip() for key, part in match.groupdict().items()}
        if (shared := _MULTIPLE.search(typed)) and shared.start() >= match.start("high"):  # 2~4億 starts from 2億
            parts |= {key: part + shared[0] for key, part in parts.items() if key != "high"}
        _check_multiples(text, parts.values(), number)
        return {key: number(part) for key, part in parts.items()}
    if match := _EITHER_SIDE.fullmatch(typed):
        value = number(match["value"])
        if match["percent"] and match["value"].endswith("%"):
            raise UserError(msg("“{value}” could mean two things. Give both ends of the range.", value=text))
        if not match["percent"]:
            _check_multiples(text, [match["value"], match["side"]], number)
        side = abs(value) * parse_number(match["side"]) / 100 if match["percent"] else number(match["side"])
        low, high = _tidy(value - side), _tidy(value + side)
        if not (math.isfinite(low) and math.isfinite(high)):
            raise UserError(msg("“{value}” is not a number. Write it like 1234.5 or 5e-4.", value=text))
        return {"value": value, "low": low, "high": high}
    return number(text)


def range_advice(text: str) -> Message | None:
    """Why text that looks like a range is none."""
    try:
        parse_ranged(text)
    except UserError as error:
        return error.message if any(pattern.fullmatch(narrow(text)) for pattern in (*_TYPED, _EITHER_SIDE)) else None
    return None


def _check_multiples(text: str, parts: Iterable[str], number: Callable[[str], float]) -> None:
    """In 3±1億 or 3億 (2~4), a bare number may be meant in yen or in 億."""
    if len({bool(_MULTIPLE.search(part)) for part in parts if number(part.strip())}) > 1:
        raise UserError(msg("In “{value}”, write 万 or 億 after every number, or after none.", value=text))


def _tidy(number: float) -> float:
    """Without binary noise, so that 0.3 − 0.1 reads back as 0.2."""
    return float(f"{number:.15g}")
