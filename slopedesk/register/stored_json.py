"""Reading the JSON in a register, which may have come from anyone."""

import json
from typing import Any

from pydantic_core import from_json, to_json


def parsed(text: str, kind: type) -> Any:
    """An object or a list. Anything that SlopeDesk could not have written raises what `failures.readable` catches.

    The parser itself refuses half of a surrogate pair, NaN, and nesting over 200 deep.
    """
    value = from_json(text, allow_inf_nan=False)
    if type(value) is not kind:
        raise TypeError(f"not a {kind.__name__}")
    if b"Infinity" in to_json(value):  # 1e999 parses as that, and a name may be spelt so too
        json.dumps(value, allow_nan=False)
    return value
