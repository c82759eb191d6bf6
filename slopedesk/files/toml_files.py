"""TOML from anyone's editor, within limits that tomllib lacks."""

import re
import sys
import tomllib
from pathlib import Path
from typing import Any

from slopedesk.files.delimited import decode
from slopedesk.files.input import read_bytes
from slopedesk.messages import UserError, msg

MOST_TOML_MB = 10
MOST_KEY_PARTS = 100
MOST_DEPTH = 100

# tomllib's memory grows with the square of a dotted key's length.
_KEY_PART = r"""[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
_DEEP_KEY = re.compile(rf"(?:\.{_KEY_PART}){{{MOST_KEY_PARTS}}}")
_BACKSLASHES = msg("Write a path with / between its folders, or in single quotation marks.")


def read_toml(path: Path) -> dict[str, Any]:
    """TOML as Notepad may have saved it, with a byte-order mark or in another encoding."""
    data = read_bytes(path)
    if len(data) > MOST_TOML_MB * 1_000_000:
        raise UserError(msg("{path} is larger than {limit} MB. Split it.", path=path, limit=MOST_TOML_MB))
    text = decode(data)
    if text is None:
        raise UserError(msg("{path} is not text in UTF-8, UTF-16 or Shift_JIS. Save it as UTF-8.", path=path))
    if _DEEP_KEY.search(text):
        raise UserError(msg("{path} has a key with over {limit} parts. Shorten it.", path=path, limit=MOST_KEY_PARTS))
    try:
        values = tomllib.loads(text)
    except RecursionError as error:
        raise _too_deep(path) from error
    except ValueError as error:
        hints = [_BACKSLASHES] if "\\" in text else []
        raise UserError(msg("{path} is not valid TOML: {reason}.", path=path, reason=error), hints) from error
    _check_values(path, values)
    return values


def _check_values(path: Path, values: dict[str, Any]) -> None:
    """tomllib takes whole numbers of any size, even those too long to print or to turn into a float."""
    level: list[Any] = [values]
    for _ in range(MOST_DEPTH):
        inner = [each for outer in level for each in (outer.values() if isinstance(outer, dict) else outer)]
        if any(isinstance(each, int) and abs(each) > sys.float_info.max for each in inner):
            raise UserError(msg("{path} has a number with far too many digits. Correct it.", path=path))
        if not (level := [each for each in inner if isinstance(each, dict | list)]):
            return
    raise _too_deep(path)


def _too_deep(path: Path) -> UserError:
    return UserError(
        msg("{path} has lists or tables over {limit} levels deep. Check its brackets.", path=path, limit=MOST_DEPTH)
    )
