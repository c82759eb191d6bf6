"""What a workbook's number format adds to the meaning of a cell: 7 shown as A-007, or 12 as 12.000km."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from slopedesk.files.headers import UNIT_IN_NAME, name_and_unit
from slopedesk.files.sheets import number_text

_TOKEN = re.compile(r'"[^"]*"|[\\!].|[_*].|\[[^\]]*\]|(?i:general|g/標準)|.', re.DOTALL)
_CONDITION = re.compile(r"\[([<>]=?|=)(-?[0-9]+(?:\.[0-9]+)?)\]")
_NOT_FOLLOWED = re.compile(r"/|[Ee][+-]|[0#?],+(?![0#?,])")  # fractions, exponents and thousands left off
_ORNAMENTS = " ¥￥$€£+▲△"
_SCALED_UNITS = frozenset({"km", "k", "キロ", "cm", "千円", "万円", "百万円", "億円"})
_PLAIN_LENGTHS = {"mm": "mm", "ミリ": "mm", "m": "m", "メートル": "m"}
_PLAIN_UNIT = re.compile(r"(?:mm|m[23]?|ミリ|メートル|gal|円|[点年月日時分秒度°人台回件個本]|時間|箇所)(?:/\w+)?")


class _Picture(NamedTuple):
    """`digits` are the placeholders before the point, each with the text that follows it."""

    prefix: str
    digits: tuple[tuple[str, str], ...]
    decimals: int
    suffix: str


def shown_number(number: float, number_format: str, stated_unit: str = "") -> str:
    """The number with its format's zeros and words, and never rounded. `stated_unit` is that of the column's header.

    Currency signs, thousands separators and a unit that only repeats what the column means are left off.
    """
    if number_format == "General":
        return number_text(number)
    if number < 0:
        return "-" + shown_number(-number, number_format, stated_unit)
    tokens = _section_for(number, number_format)
    if "%" in tokens:
        return f"{number * 100:.12g}%"
    if not number < 1e15 or not (picture := _picture(tokens)):
        return number_text(number)
    whole, _, fraction = format(Decimal(number_text(number)), "f").partition(".")
    fraction = fraction.ljust(picture.decimals, "0")
    digits = _placed(whole, picture.digits)
    is_bare = not picture.prefix and digits.isdigit()
    suffix = "" if is_bare and _says_nothing(picture.suffix, stated_unit) else picture.suffix
    return f"{picture.prefix}{digits}{'.' if fraction else ''}{fraction}{suffix}"


def unit_stated_by(header: str) -> str:
    """What a header's closing brackets hold, even if a row above has its name, or else what its name implies."""
    name, bracketed = name_and_unit(f"_{header}")
    return bracketed or UNIT_IN_NAME.get(name, "")


def _says_nothing(suffix: str, stated_unit: str) -> bool:
    unit = unicodedata.normalize("NFKC", suffix).strip().casefold()
    lengths = {_PLAIN_LENGTHS.get(each.partition("/")[0]) for each in (unit, stated_unit)} - {None}
    is_at_odds = stated_unit in _SCALED_UNITS or len(lengths) > 1
    return unit in ("", stated_unit) or bool(_PLAIN_UNIT.fullmatch(unit) and not is_at_odds)


def _placed(whole: str, digits: tuple[tuple[str, str], ...]) -> str:
    """Placeholders are filled from the right, and the first takes all that is left."""
    text = ""
    for at, (placeholder, after) in reversed(list(enumerate(digits))):
        whole, own = (whole[:-1], whole[-1:]) if at else ("", whole)
        text = (own or ("0" if placeholder == "0" else "")) + after + text
    return text


def _section_for(number: float, number_format: str) -> tuple[str, ...]:
    """The tokens of the first section whose condition holds. Zero is read like any other number, however it looks."""
    for tokens in _sections(number_format):
        if condition := next(filter(None, map(_CONDITION.fullmatch, tokens)), None):
            limit = float(condition[2])
            if ("<" if number < limit else ">" if number > limit else "=") not in condition[1]:
                continue
        return tokens
    return ()


@lru_cache(maxsize=256)
def _sections(number_format: str) -> tuple[tuple[str, ...], ...]:
    sections: list[list[str]] = [[]]
    for match in _TOKEN.finditer(number_format[:255]):
        if match[0] == ";":
            sections.append([])
        else:
            sections[-1].append("0" if match[0].casefold() in ("general", "g/標準") else match[0])
    return tuple(map(tuple, sections))


@lru_cache(maxsize=256)
def _picture(tokens: tuple[str, ...]) -> _Picture | None:
    if _NOT_FOLLOWED.search("".join(token if len(token) == 1 else " " for token in tokens)):
        return None
    places = [at for at, token in enumerate(tokens) if token in ("0", "#", "?")]
    point = tokens.index(".") if "." in tokens else len(tokens)
    if not (before := [at for at in places if at < point]):
        return None
    ends = [*before[1:], before[-1]]
    return _Picture(
        _words(tokens[: before[0]]).strip(_ORNAMENTS),
        tuple((tokens[at], _words(tokens[at + 1 : end])) for at, end in zip(before, ends, strict=True)),
        tokens[point:].count("0"),
        _words(tokens[places[-1] + 1 :]).rstrip(),
    )


def _words(tokens: tuple[str, ...]) -> str:
    """The literal text among tokens. Colours, padding, points and commas give none."""
    literal = (token for token in tokens if token[0] not in "[_*.,")
    return "".join(token[1:-1] if token[0] == '"' else token[-1] for token in literal)
