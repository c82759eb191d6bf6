"""Records that put a version of a form into use. The definition itself is kept, by digest, with those of ratings.

Every field follows from the digest or only ever holds one value, so two files cannot dispute one.
"""

from collections.abc import Iterable
from typing import Any

from slopedesk.desk.kinds.kind import Kind, plain_text
from slopedesk.display.language import say, tr
from slopedesk.messages import Label, Message, msg
from slopedesk.model.form import Form
from slopedesk.register.revisions import Address, Values
from slopedesk.register.rows import Record

_SETTLES = "settles:"


def form_address(digest: str) -> Address:
    return Address("", "form", digest)


def form_values(form: Form, settled: Iterable[Form] = ()) -> dict[str, Any]:
    """`settled` are the rival versions over which this one was chosen."""
    own = {"title": [form.title.en, form.title.ja], "version": form.version}
    return own | {_SETTLES + rival.digest: rival.version for rival in settled}


def _subject(address: Address, values: Values) -> Message:
    title = Label(*map(str, values["title"]))
    return msg("{form}, version {version}", form=title, version=values["version"])


def _settled(record: Record) -> frozenset[str]:
    _subject(record.address, record.values)  # a record that cannot be named is damaged
    return frozenset(name.removeprefix(_SETTLES) for name in record.values if name.startswith(_SETTLES))


def _text(name: str, value: Any) -> str:
    if name == "title":
        return say(Label(*map(str, value)))
    return tr("version {number}", number=value) if name.startswith(_SETTLES) else plain_text(name, value)


FORM = Kind(
    "form",
    msg("Forms"),
    read=_settled,
    subject=_subject,
    labels={"title": msg("Form title"), "version": msg("Version"), "settles": msg("Rival settled")},
    text=_text,
    in_packs=True,
)

KINDS = (FORM,)
