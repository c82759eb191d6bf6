"""Copies chosen records into a new register. It is built from nothing, so no byte of any other record is in it."""

from collections.abc import Callable, Iterable
from contextlib import closing
from pathlib import Path

from slopedesk.register.revisions import Address
from slopedesk.register.store import Register


def write_pack(
    source: Register,
    path: Path,
    rater: str,
    addresses: Iterable[Address],
    blobs: Iterable[str],
    tick: Callable[[], None],
) -> None:
    """Records go with their whole history, so that the pack merges back as any copy would. `tick` may raise to stop."""
    pack = Register.create(path)
    try:
        with closing(pack), source.transaction(write=False), pack.transaction():
            pack.sql("INSERT INTO pack VALUES (?)", [rater])
            for digest, definition in source.forms().items():
                pack.add_form(digest, definition)
            for address in addresses:
                tick()
                history = source.history(address)
                pack.add_stamps([source.stamp(row.change) for row in history])
                pack.add_revisions(address, history)
            for digest in blobs:
                tick()
                pack.add_blob(source.blob(digest))
    except BaseException:
        path.unlink(missing_ok=True)
        raise
