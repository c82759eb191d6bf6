"""Each rater's layer of shapes over a photo. Every shape is a field of its own, so drawings from two files unite."""

import secrets
from collections.abc import Iterable, Mapping

from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.photos import LAYER, SHAPE, layer_address, shape_value
from slopedesk.desk.photos import still_there
from slopedesk.desk.survey import Dossier
from slopedesk.messages import Message, msg
from slopedesk.model.drawing import Layer, Shape
from slopedesk.model.names import natural_order
from slopedesk.model.photo import Photo
from slopedesk.register.revisions import SPELLING
from slopedesk.register.undo import next_undo

_DRAW, _REDRAW, _ERASE = msg("Draw on a photo"), msg("Change a shape"), msg("Erase a shape")


def layers_on(dossier: Dossier, photo: Photo) -> list[Layer]:
    """Those that have any shape, in the order of their raters' names."""
    drawn = (layer for layer in dossier.of(LAYER) if layer.digest == photo.digest and layer.shapes)
    return sorted(drawn, key=lambda layer: natural_order(layer.rater))


def draw_shapes(desk: Desk, drawn: Iterable[tuple[Photo, Shape]]) -> list[str]:
    """Draw each shape on its photo, in the author's own layer. Returns the shapes' ids."""
    by_id = {secrets.token_hex(6): each for each in drawn}
    _put(desk, _DRAW, by_id)
    return list(by_id)


def redraw_shape(desk: Desk, photo: Photo, shape_id: str, shape: Shape) -> None:
    _put(desk, _REDRAW, {shape_id: (photo, shape)})


def erase_shape(desk: Desk, photo: Photo, shape_id: str) -> None:
    with desk.change(_ERASE) as change:
        if desk.register.state(address := layer_address(photo, desk.author)).is_present:
            change.put(address, {SHAPE + shape_id: None})


def drew_last(desk: Desk) -> bool:
    """Whether Undo would take back a change to a drawing."""
    stamp = next_undo(desk.register, desk.author)
    return stamp is not None and Message(stamp.operation) in (_DRAW, _REDRAW, _ERASE)


def _put(desk: Desk, operation: Message, shapes: Mapping[str, tuple[Photo, Shape]]) -> None:
    with desk.change(operation) as change:
        for photo in dict.fromkeys(photo for photo, _ in shapes.values()):
            fields = {SHAPE + name: shape_value(shape) for name, (on, shape) in shapes.items() if on == photo}
            change.put(layer_address(still_there(desk, photo), desk.author), {SPELLING: desk.author, **fields})
