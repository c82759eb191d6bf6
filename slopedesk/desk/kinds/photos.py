"""Records of photos, of what each rater draws on them, and of how each person pairs them."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from slopedesk.desk.kinds.kind import Kind, typed
from slopedesk.display.language import say, tr
from slopedesk.display.photo import alignment_text, detail_text
from slopedesk.messages import UserError, msg
from slopedesk.model.drawing import SHAPE_KINDS, Layer, Shape
from slopedesk.model.names import identity
from slopedesk.model.photo import FIELD_LABELS, Photo
from slopedesk.model.photo_pair import USES, Alignment, Pairing, Use
from slopedesk.register.revisions import SPELLING, Address, canonical
from slopedesk.register.rows import Record

SHAPE, CHOSEN, ALIGNMENT = "shape:", "chosen", "alignment:"

_DECIMALS = 6  # a hundredth of a pixel on a 12,000-pixel scan


def photo_address(code: str, digest: str) -> Address:
    return Address(identity(code), "photo", digest)


def layer_address(photo: Photo, rater: str) -> Address:
    return Address(photo.slope, "layer", canonical([photo.digest, identity(rater)]))


def pairing_address(code: str, use: Use, person: str) -> Address:
    """Each person has their own, so two raters' alignments never conflict. Packs carry it, so it holds no name."""
    return Address(identity(code), "pairing", f"{use}:{hashlib.sha256(identity(person).encode()).hexdigest()[:16]}")


def shape_value(shape: Shape) -> dict[str, Any]:
    return {"kind": shape.kind, "points": [_rounded(each.real, each.imag) for each in shape.points], "text": shape.text}


def alignment_value(fit: Alignment) -> list[float]:
    return _rounded(fit.offset.real, fit.offset.imag, fit.rotation_deg, fit.size, fit.turn_deg)


def _rounded(*numbers: float) -> list[float]:
    return [round(float(number), _DECIMALS) + 0.0 for number in numbers]


@contextmanager
def _refusal_as_damage() -> Iterator[None]:
    try:
        yield
    except (UserError, OverflowError) as error:
        raise ValueError(str(error)) from error


@_refusal_as_damage()
def _photo(record: Record) -> Photo:
    address, values = record.address, record.values
    name, number = typed(str, values[SPELLING]), typed(str, values.get("number", ""))
    return Photo(address.slope, address.name, name, values.get("year"), number, values.get("scale"))


def _shape(value: Any) -> Shape:
    return Shape(value["kind"], tuple(complex(x, y) for x, y in value["points"]), typed(str, value["text"]))


@_refusal_as_damage()
def _layer(record: Record) -> Layer:
    digest, key = json.loads(record.address.name)
    if identity(record.values[SPELLING]) != key:
        raise ValueError("a layer is filed under another rater")
    fields = {name: value for name, value in record.values.items() if name != SPELLING}
    shapes = {name.removeprefix(SHAPE): _shape(value) for name, value in fields.items()}
    return Layer(typed(str, digest), record.values[SPELLING], shapes)


def _shape_text(field: str, value: Any) -> str:
    shape = _shape(value)
    detail = shape.text or tr("{count} {count:point|points} along it", count=len(shape.points))
    return tr("{label} ({detail})", label=say(SHAPE_KINDS[shape.kind]), detail=detail)


def _alignment(value: Any) -> Alignment:
    right, down, rotation_deg, size, turn_deg = value
    return Alignment(complex(right, down), rotation_deg, size, turn_deg)


def _digests(text: str) -> tuple[str, str]:
    first, second = text.split(":")
    return first, second


@_refusal_as_damage()
def _pairing(record: Record) -> Pairing:
    if record.address.name.partition(":")[0] not in USES:
        raise ValueError("a pair has no known use")
    fields = {name.removeprefix(ALIGNMENT): value for name, value in record.values.items() if name != CHOSEN}
    alignments = {_digests(name): _alignment(value) for name, value in fields.items()}
    return Pairing(_digests(record.values[CHOSEN]["digests"]), alignments)


PHOTO = Kind(
    "photo",
    msg("Photos"),
    read=_photo,
    subject=lambda address, values: msg("Photo {name}", name=values[SPELLING]),
    labels=FIELD_LABELS,
    text=detail_text,
    blobs=lambda address, values: [address.name],
    in_packs=True,
)

LAYER = Kind(
    "layer",
    msg("Drawings"),
    read=_layer,
    subject=lambda address, values: msg("Drawing by {rater}", rater=values[SPELLING]),
    labels={"shape": msg("Shape")},
    text=_shape_text,
    rater=lambda address: str(json.loads(address.name)[1]),
    in_packs=True,
)

PAIRING = Kind(
    "pairing",
    msg("Pairs of photos"),
    read=_pairing,
    subject=lambda address, values: USES[address.name.partition(":")[0]],
    labels={CHOSEN: msg("Photos"), "alignment": msg("Alignment")},
    text=lambda field, value: str(value.get("names")) if field == CHOSEN else alignment_text(_alignment(value)),
    in_packs=True,
)

KINDS = (PHOTO, LAYER, PAIRING)
