"""Keeping a study's files in the register, each once, under the hash of its content."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from typing import Any
from weakref import WeakKeyDictionary

from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.maps import RELIEF, background_values, relief_address
from slopedesk.desk.kinds.studies import STUDY
from slopedesk.desk.remembering import remembered
from slopedesk.desk.survey import Survey
from slopedesk.messages import UserError
from slopedesk.model.geometry import Background
from slopedesk.model.saved_study import SavedStudy
from slopedesk.register.changes import Change
from slopedesk.studies import KINDS, study_of
from slopedesk.studies.attached import attached_in, with_attached
from slopedesk.studies.attachments import EXAMPLES, Shelf, attached_name, digest_in, entries
from slopedesk.studies.inputs import Input, Values, described
from slopedesk.studies.site import Site

ELEVATION_KEY = "dem"

_waiting: WeakKeyDictionary[Desk, dict[str, bytes]] = WeakKeyDictionary()


def shelf_of(desk: Desk, survey: Survey) -> Shelf:
    def stored(digest: str) -> bytes | None:
        with suppress(UserError):
            return desk.register.blob(digest)
        return None

    return Shelf(stored, partial(_in_use, survey), _waiting.setdefault(desk, {}))


def hand_over_files(old: Desk, new: Desk) -> None:
    """Files that wait for their study to be saved go along to a copy of the register."""
    _waiting.setdefault(new, {}).update(_waiting.get(old, {}))


def taken_from_folder(kind: str, values: Values, site: Site) -> Values:
    """The inputs with each path replaced by its file, which waits on the site's shelf to be stored."""

    def taken(entry: Any) -> Any:
        is_path = entries(entry) == [entry] and entry not in EXAMPLES and not digest_in(entry)
        return site.shelf.take(site.file(entry)) if is_path else entry

    def changed(each: Input, given: Any) -> Any:
        return list(map(taken, given)) if isinstance(given, list) else taken(given)

    return dict(with_attached(_inputs(kind), values, changed))


def store_files(desk: Desk, change: Change, kind: str, values: Values, site: Site) -> None:
    """As a part of saving a study. A path stays as it is, and leaves the study unfinished: it is never read."""
    for each, given in attached_in(_inputs(kind), values):
        for entry in given:
            if (digest := digest_in(entry)) and (digest in site.shelf.waiting or digest not in _digests(desk.survey)):
                desk.register.add_blob(site.shelf.get(digest, attached_name(entry)))
        if each.key == ELEVATION_KEY and all(map(digest_in, given)):
            _place(desk, change, given, site)


def release_files(desk: Desk, saved: SavedStudy) -> None:
    for _, given in attached_in(_inputs(saved.kind), saved.inputs):
        shelf_of(desk, desk.survey).release(given)


def kept_elevations(survey: Survey) -> dict[str, list[str]]:
    """The elevation files of the saved studies, by `relief_key`."""
    given = (entries(saved.inputs.get(ELEVATION_KEY)) for saved in _studies(survey))
    return {relief_key(each): each for each in given if each}


def relief_key(given: list[str]) -> str:
    return hashlib.sha256(repr([digest_in(entry) or entry for entry in given]).encode()).hexdigest()


def _place(desk: Desk, change: Change, given: list[str], site: Site) -> None:
    """Files that cannot be read, or that are in a local system, have no place on the map."""
    from slopedesk.files.gis.grids import DEGREES, box_in

    if (key := relief_key(given)) not in desk.survey.of(RELIEF):
        with suppress(UserError, ValueError):
            if (grid := site.grid(given)).system:
                west, south, east, north = (round(edge, 6) for edge in box_in(grid, DEGREES))
                place = Background(key, attached_name(given), (west, south, east, north))
                change.put(relief_address(key), background_values(place))


def _in_use(survey: Survey, shape: str) -> list[list[str]]:
    return list({relief_key(given): given for each, given in _attached(survey) if each.shape == shape}.values())


@remembered
def _digests(survey: Survey) -> set[str | None]:
    return {digest_in(entry) for _, given in _attached(survey) for entry in given}


@remembered
def _attached(survey: Survey) -> list[tuple[Input, list[str]]]:
    studies = [saved for saved in _studies(survey) if saved.kind in KINDS]
    inputs = {kind: _inputs(kind) for kind in {saved.kind for saved in studies}}
    return [each for saved in studies for each in attached_in(inputs[saved.kind], saved.inputs)]


def _studies(survey: Survey) -> list[SavedStudy]:
    return [*survey.of(STUDY).values(), *(saved for dossier in survey.dossiers.values() for saved in dossier.studies)]


_described: Callable[[Any], tuple[Input, ...]] = cache(described)


def _inputs(kind: str) -> tuple[Input, ...]:
    return _described(study_of(kind).inputs)
