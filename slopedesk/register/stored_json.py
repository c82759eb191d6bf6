"""Reading the JSON in a register, which may have come from anyone."""

import json
import re
from typing import Any

from pydantic_core import from_json

_DIGITS_ALIKE = bytes.maketrans(b"123456789E", b"000000000e")
_LONG_EXPONENT = re.compile(rb"e000+[,\]}\s]")
_LONG_NUMBER = b"0" * 200


def parsed(text: str, kind: type) -> Any:
    """An object or a list. Anything that SlopeDesk could not have written raises what `failures.readable` catches.

    The parser itself refuses half of a surrogate pair, NaN, and nesting over 200 deep.
    """
    value = from_json(text, allow_inf_nan=False)
    if type(value) is not kind:
        raise TypeError(f"not a {kind.__name__}")
    shape = text.encode().translate(_DIGITS_ALIKE, b"+")
    if _LONG_EXPONENT.search(shape) or shape.find(_LONG_NUMBER) >= 0:  # only such a number can parse as infinity
        json.dumps(value, allow_nan=False)
    return value
