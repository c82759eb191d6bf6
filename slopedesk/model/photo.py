"""A photo of a slope, and the year, number and scale that identify it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from slopedesk.messages import UserError, msg
from slopedesk.model.dates import ERAS
from slopedesk.model.names import identity, tidy

FIELD_LABELS = {"year": msg("Year taken"), "number": msg("Photo number"), "scale": msg("Photo scale")}
YEARS = range(1850, 2200)
SCALES = range(1, 10_000_001)


@dataclass(frozen=True)
class Photo:
    """`slope` is its slope's key. `digest` names its bytes, which the register stores once. 1:`scale` is its scale."""

    slope: str
    digest: str
    name: str
    year: int | None = None
    number: str = ""
    scale: int | None = None

    def __post_init__(self) -> None:
        if self.year is not None and (type(self.year) is not int or self.year not in YEARS):
            raise _no_year(self.year)
        if self.scale is not None and (type(self.scale) is not int or self.scale not in SCALES):
            raise _no_scale(self.scale)


def main_photo(photos: Sequence[Photo]) -> Photo:
    """The one that stands for its slope: the first that has a scale, and so is an aerial photo, or else the first."""
    return next((photo for photo in photos if photo.scale), photos[0])


def parse_detail(name: str, text: str) -> int | str | None:
    """The value of one of `FIELD_LABELS`, from what was typed for it. A blank gives None."""
    if not tidy(text):
        return None
    return _year(text) if name == "year" else _scale(text) if name == "scale" else text.strip()


def scale_text(scale: int) -> str:
    return f"1:{scale:,}"


def _year(text: str) -> int:
    """1976, 昭和51年 or S51."""
    typed = identity(text).replace(" ", "").removesuffix("年").replace("元", "1")
    if re.fullmatch("[0-9]{4}", typed) and int(typed) in YEARS:
        return int(typed)
    last_years = [*(first for _, _, first in ERAS[1:]), YEARS[-1]]
    for (name, initial, first), last in zip(ERAS, last_years, strict=True):
        found = re.fullmatch(rf"(?:{name}|{initial})\.?([0-9]{{1,2}})", typed)
        if found and first <= (year := first + int(found[1]) - 1) <= last:
            return year
    raise _no_year(text)


def _scale(text: str) -> int:
    """1:10,000, 1/10000, 10000 or 1万分の1."""
    typed = re.sub("^1[:/]|分の1$", "", tidy(text).replace(" ", ""))
    if found := re.fullmatch(r"([0-9]{1,4}(?:\.[0-9]{1,4})?)万", typed):
        typed = str(round(float(found[1]) * 10_000))
    if re.fullmatch("[0-9]{1,8}|[0-9]{1,3}(,[0-9]{3}){1,2}", typed) and int(typed.replace(",", "")) in SCALES:
        return int(typed.replace(",", ""))
    raise _no_scale(text)


def _no_year(value: object) -> UserError:
    return UserError(msg("“{value}” is not a year for a photo. Write it as 1976, or as S51.", value=value))


def _no_scale(value: object) -> UserError:
    return UserError(msg("“{value}” is not a scale. Write it as 1:10,000, or as 10000.", value=value))
