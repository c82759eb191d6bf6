"""What typed text means, whether it comes from a table's cell or a field in the window."""

import math
import re
from decimal import Decimal

from slopedesk.messages import UserError, msg

# NFKC would also do this, but it turns 10² into 102 and ①② into 12.
_NARROW = {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    {"−": "-", "–": "-", "‐": "-", "\u3000": " ", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "㎞": "km", "㎜": "mm"}
)

_MULTIPLES = {"万": 4, "億": 8}
_DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_PLAIN = re.compile(rf"[+-]?{_DECIMAL}(?:[eE][+-]?[0-9]+)?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([, ])[0-9]{3}(?:\1[0-9]{3})*(?:\.[0-9]*)?")

_HEMISPHERES = {"北緯": "N", "南緯": "S", "東経": "E", "西経": "W"}
_SEXAGESIMAL = re.compile(
    rf"(?P<sign>[+-]?)(?P<degrees>{_DECIMAL})"
    rf"(?: *[°º˚゜ﾟ度: ] *(?P<minutes>{_DECIMAL})"
    rf"(?: *['′’‘´分: ] *(?P<seconds>{_DECIMAL}) *(?:[\"″”“〃゛秒]|''|′′|’’)?| *['′’‘´分])?"
    r"| *[°º˚゜ﾟ度])?"
)

_THREE_PARTS = re.compile(r"([0-9]{1,3})-([0-9]{2})-([0-9]{2}(?:\.[0-9]+)?)")

_KILOMETRES = re.compile(r"([0-9. ]+|[0-9,]+\.[0-9]+)(?:e([+-]?[0-9]{1,3}))?km?")
_KILOMETRES_AND_METRES = re.compile(r"k?([0-9]+)(?:km?\+?|\+)(?:([0-9]{3}(?:\.[0-9]+)?)|([0-9]{1,3}(?:\.[0-9]+)?)m)")

_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@＝＋－＠])")


def narrow(text: str) -> str:
    """Trimmed text with full-width digits, letters and signs, and the minus sign, as ASCII."""
    return (text if text.isascii() else text.translate(_NARROW)).strip()


def parse_number(text: str) -> float:
    """A finite number with a decimal point. Commas or spaces may part thousands, and 万 or 億 may end it.

    ▲ and △ are minus signs, as in Japanese accounts.
    """
    typed = narrow(text)
    if typed.startswith(("▲", "△")):
        typed = f"-{typed[1:].lstrip()}"
    zeros = _MULTIPLES.get(typed[-1:], 0)
    number = float(_ungrouped(typed[:-1] if zeros else typed) or math.nan)
    if zeros and math.isfinite(number):
        number = float(Decimal(repr(number)).scaleb(zeros))
    if not math.isfinite(number):
        raise UserError(msg("“{value}” is not a number. Write it like 1234.5 or 5e-4.", value=text))
    return number


def _ungrouped(text: str) -> str | None:
    """The number without its thousands separators, or None if the text is no number."""
    return text.replace(",", "").replace(" ", "") if _PLAIN.fullmatch(text) or _GROUPED.fullmatch(text) else None


def parse_degrees(text: str, hemispheres: str = "NSEW") -> float:
    """Decimal degrees from 38.8867, 38°53′12″N or 北緯38度53分12秒. Pass "NS" for a latitude, "EW" for a longitude."""
    hemisphere, angle = _split_hemisphere(" ".join(narrow(text).split()))
    degrees = _angle(angle)
    if degrees is None or not math.isfinite(degrees) or (hemisphere and angle[0] in "+-"):
        raise UserError(msg("“{value}” is not an angle. Write it like 38.8867 or 38°53′12″.", value=text))
    if hemisphere not in hemispheres:
        raise UserError(msg("“{value}” has the wrong hemisphere. Check for swapped coordinates.", value=text))
    return -degrees if hemisphere in ("S", "W") else degrees


def _split_hemisphere(text: str) -> tuple[str, str]:
    for word, letter in _HEMISPHERES.items():
        text = text.replace(word, letter)
    if text.upper().startswith(tuple("NSEW")):
        return text[0].upper(), text[1:].strip()
    if text.upper().endswith(tuple("NSEW")):
        return text[-1].upper(), text[:-1].strip()
    return "", text


def _angle(text: str) -> float | None:
    if _PLAIN.fullmatch(text):
        return float(text)
    if not (match := _SEXAGESIMAL.fullmatch(_spaced(text))):
        return None
    parts = [part for part in match.group("degrees", "minutes", "seconds") if part]
    if any("." in part for part in parts[:-1]) or any(float(part) >= 60 for part in parts[1:]):
        return None
    size = sum(float(part) / 60.0**place for place, part in enumerate(parts))
    return -size if match["sign"] == "-" else size


def _spaced(text: str) -> str:
    """38-53-12 can only be degrees, minutes and seconds."""
    match = _THREE_PARTS.fullmatch(text)
    return " ".join(match.groups()) if match else text


def parse_chainage(text: str) -> float:
    """Metres along a route, from 12k345m, 12K345, 12+345, 12.345km or plain metres.

    Without the final m the metres take three digits: 12k45 could be 12,045 or 12,450, and 12+5 is a survey station.
    """
    spaced = " ".join(narrow(text).lower().replace("キロ", "k").replace("メートル", "m").split())
    typed = re.sub(r" ?(km?|m|\+) ?", r"\1", spaced)
    if match := _KILOMETRES_AND_METRES.fullmatch(typed):
        whole, _, fraction = (match[2] or match[3]).partition(".")
        metres = float(f"{match[1]}{whole:0>3}.{fraction}")
    elif (match := _KILOMETRES.fullmatch(typed)) and (kilometres := _ungrouped(match[1])):
        metres = float(f"{kilometres}e{int(match[2] or 0) + 3}")  # Multiplying would make 1.001 km 1000.9999… m.
    else:
        metres = float(_ungrouped(typed.removesuffix("m")) or math.nan)
    if not 0 <= metres < math.inf:
        raise UserError(msg("“{value}” is not a chainage. Write it like 12k345m or 12.345km.", value=text))
    return metres


def as_text(text: str) -> str:
    """Text that a spreadsheet will not run as a formula: it gains an apostrophe where one is needed."""
    return f"'{text}" if _FORMULA.match(text) else text


def from_text(cell: str) -> str:
    """The text that `as_text` was given."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
