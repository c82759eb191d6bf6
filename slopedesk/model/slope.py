"""A slope."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from slopedesk.messages import Label, UserError, Words, msg
from slopedesk.model.cells import narrow, parse_chainage, parse_degrees
from slopedesk.model.names import identity, tidy

_LONGEST_ROUTE_M = 1e8
_FEW_WITH_DECIMALS = re.compile(r"[0-9]{0,3}\.[0-9]+")

KINDS = {
    "landslide": Label("Landslide", "地すべり"),
    "embankment": Label("Embankment", "盛土"),
    "cut": Label("Cut slope", "切土"),
    "rock": Label("Rock slope", "岩盤斜面"),
    "natural": Label("Natural slope", "自然斜面"),
}

# These carry both languages because they are also the headers of exported and imported tables.
FIELD_LABELS = {
    "code": Label("Code", "整理番号"),
    "name": Label("Name", "地区名"),
    "kind": Label("Kind", "種別"),
    "route": Label("Route", "路線"),
    "chainage_m": Label("Chainage", "キロ程"),
    "latitude": Label("Latitude", "緯度"),
    "longitude": Label("Longitude", "経度"),
    "gauge": Label("Rain gauge", "雨量観測所"),
    "notes": Label("Notes", "備考"),
    "synthetic": Label("Synthetic", "架空データ"),
}
TYPED_FIELDS = tuple(name for name in FIELD_LABELS if name != "synthetic")


@dataclass(frozen=True)
class Slope:
    """One slope of a survey. `kind` is a key of `KINDS` or the owner's own word; `attributes` are their own columns."""

    code: str
    name: str = ""
    kind: str = ""
    route: str = ""
    chainage_m: float | None = None
    latitude: float | None = None
    longitude: float | None = None
    gauge: str = ""
    notes: str = ""
    synthetic: bool = False
    attributes: Mapping[str, str] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "code", tidy(self.code))
        if not self.code:
            raise UserError(msg("A slope needs a code."))
        for name, value, limit in (("latitude", self.latitude, 90), ("longitude", self.longitude, 180)):
            if value is not None and not abs(value) <= limit:
                raise UserError(
                    msg(
                        "{field} {value} is not between −{limit} and {limit} degrees.",
                        field=FIELD_LABELS[name],
                        value=value,
                        limit=limit,
                    )
                )
        if self.chainage_m is not None and not 0 <= self.chainage_m <= _LONGEST_ROUTE_M:
            raise UserError(msg("Chainage {value} m is not between 0 and 100,000 km.", value=self.chainage_m))

    @property
    def key(self) -> str:
        return identity(self.code)

    @property
    def kind_label(self) -> Words:
        return KINDS.get(self.kind, self.kind)


def parse_field(name: str, text: str) -> str | float | None:
    """The value of one of `TYPED_FIELDS`, from what was typed for it."""
    if name == "chainage_m":
        if _FEW_WITH_DECIMALS.fullmatch(narrow(text)) and float(narrow(text)):  # 12.1 is more likely kilometres
            raise UserError(msg("“{value}” could be metres or kilometres. End it with m or km.", value=text))
        return parse_chainage(text) if text.strip() else None
    if name in ("latitude", "longitude"):
        return parse_degrees(text, "NS" if name == "latitude" else "EW") if text.strip() else None
    return kind_from(text) if name == "kind" else text


def kind_from(text: str) -> str:
    """The key of the kind that this word names in either language, else the word itself."""
    wanted = identity(text)
    for key, label in KINDS.items():
        if wanted in (key, identity(label.en), identity(label.ja)):
            return key
    return text.strip()


def chainage_text(chainage_m: float) -> str:
    """A distance along a route as railways write it: 12k345m."""
    kilometres, millimetres = divmod(round(chainage_m * 1000), 1_000_000)
    return f"{kilometres}k" + f"{millimetres / 1000:07.3f}".rstrip("0").rstrip(".") + "m"
