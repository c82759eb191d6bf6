"""Where the named places are: from a map file, a slope of the register, two roads that meet, or degrees."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from slopedesk.display.language import tr
from slopedesk.messages import UserError, msg
from slopedesk.model.cells import narrow, parse_degrees, parse_number
from slopedesk.model.names import identity, tidy
from slopedesk.studies.attachments import Given
from slopedesk.studies.inputs import InputError, beside
from slopedesk.studies.network.inputs import RoadNetwork
from slopedesk.studies.site import Site

if TYPE_CHECKING:
    from slopedesk.files.gis.layers import Feature

Degrees = tuple[float, float]
"""Longitude, then latitude."""
Meeting = Callable[[str, str], Sequence[Degrees]]

_NAME_COLUMNS = ("name", "名称", "名前", "路線名", "道路名", "集落名", "地区名", "s_name", "ref")


@dataclass(frozen=True)
class Located:
    """`row` is its row in the table of places, if it has one."""

    name: str
    position: Degrees | None
    people: float | None = None
    is_hub: bool = False
    row: int | None = None


def features_in(site: Site, given: Given, key: str) -> list["Feature"]:
    with beside(key):
        return site.features(given)


def column_of(features: Sequence["Feature"], column: str, key: str, usual: Sequence[str] = _NAME_COLUMNS) -> list[str]:
    """Each feature's text in the column. With none named, the first of the `usual` ones that the file has."""
    titles = {identity(title): title for feature in features for title in feature.values}
    if identity(column) and identity(column) not in titles:
        problem = msg("The file has no column “{name}”. It has: {columns}.", name=column, columns=[*titles.values()])
        raise InputError({(key,): problem})
    title = next((titles[each] for each in (identity(column), *usual) if each and each in titles), "")
    return [tidy(feature.values.get(title, "")) for feature in features]


def located(inputs: RoadNetwork, site: Site, meeting: Meeting = lambda one, other: ()) -> dict[str, Located]:
    """By `identity`. A row of the table adds to the file's place of the same name."""
    places = _from_file(inputs, site)
    for row, place in enumerate(inputs.places):
        known = places.get(identity(place.name), Located(place.name, None))
        with beside("places", row, "at"):
            position = _position(place.at, places, site, meeting) if identity(place.at) else known.position
        people = known.people if place.people is None else place.people
        places[identity(place.name)] = replace(known, position=position, people=people, is_hub=place.hub, row=row)
    return places


def _from_file(inputs: RoadNetwork, site: Site) -> dict[str, Located]:
    if not inputs.place_file:
        return {}
    features = features_in(site, inputs.place_file, "place_file")
    names = column_of(features, inputs.place_column, "place_column")
    counts = column_of(features, inputs.people_column, "people_column", ("people", "population", "人口", "jinko"))
    places: dict[str, Located] = {}
    seen: Counter[str] = Counter()
    for feature, given, count in zip(features, names, counts, strict=True):
        name = base = given or tr("Locality")
        while identity(name) in places:
            seen[base] += 1
            name = f"{base} ({seen[base] + 1})"
        try:
            people = parse_number(count) if count else None
            if people is not None and not 0 <= people <= 1e15:
                raise UserError(msg("“{value}” is not a number of people.", value=count))
        except UserError as error:
            problem = msg("{place}: {problem}", place=name, problem=error.message)
            raise InputError({("people_column",): problem}) from error
        if feature.shape:
            point = feature.shape.representative_point()
            places[identity(name)] = Located(name, (point.x, point.y), people)
    return places


def _position(text: str, places: Mapping[str, Located], site: Site, meeting: Meeting) -> Degrees:
    wanted, slopes = identity(text), site.all_slopes()
    if wanted in places and (position := places[wanted].position):
        return position
    named = [each for each in slopes if each.key == wanted] or [e for e in slopes if identity(e.name) == wanted]
    found = [(e.longitude, e.latitude) for e in named if e.longitude is not None and e.latitude is not None]
    if not found and len(roads := re.split(r"[&×]", narrow(text))) == 2:
        found = list(meeting(*roads))
    if len(found) > 1:
        raise UserError(msg("“{value}” fits {count} places. Say where in another way.", value=text, count=len(found)))
    if found:
        return found[0]
    parts = re.split(r"\s*[,、;/]\s*|\s+", narrow(text).strip())
    if len(parts) == 2 and all(re.match(r"[-+NSEW北東]?緯?経?\d", part) for part in parts):
        latitude, longitude = parse_degrees(parts[0], "NS"), parse_degrees(parts[1], "EW")
        if abs(latitude) <= 90 and abs(longitude) <= 180:
            return longitude, latitude
    raise UserError(
        msg(
            "“{value}” was not found. Give a slope that has a position, two roads that meet (Route 1 & Route 2), "
            "or latitude and then longitude (35.80, 139.10).",
            value=text,
        )
    )
