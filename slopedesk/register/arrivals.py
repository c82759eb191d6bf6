"""How each change came into this file, read from the order of `changes`.

A merge writes a row that names each source before that source's changes, and its own row last. These rows have no
revisions, so no merge or pack carries them into another file.
"""

import secrets
from dataclasses import dataclass, replace
from pathlib import Path

from slopedesk.messages import msg
from slopedesk.register.rows import Stamp
from slopedesk.register.store import Register

MERGE = msg("Merge files").template
SOURCE = "Source: "


@dataclass(frozen=True)
class Arrival:
    """`source` is the name of the merged file. It is empty for the file's own change, and None if that is unknown."""

    order: int
    source: str | None


def source_stamp(merge: Stamp, source: Path) -> Stamp:
    """A stamp can hold no braces, and SQLite no undecodable name."""
    name = source.name.replace("{", "(").replace("}", ")").encode(errors="replace").decode()
    return replace(merge, id=secrets.token_hex(16), operation=SOURCE + name)


def arrival(register: Register, change: str) -> Arrival:
    """Before a merge that named no source, the file's own changes cannot be told from those that it brought."""
    ((order,),) = register.sql("SELECT rowid FROM changes WHERE id = ?", [change])

    def nearest(side: str) -> str:
        query = f"SELECT operation FROM changes WHERE (operation = ? OR operation GLOB ?) AND rowid {side} LIMIT 1"
        return next((str(row[0]) for row in register.sql(query, [MERGE, f"{SOURCE}*", order])), "")

    if (before := nearest("< ? ORDER BY rowid DESC")).startswith(SOURCE):
        return Arrival(order, before.removeprefix(SOURCE))
    return Arrival(order, None if nearest("> ? ORDER BY rowid") == MERGE else "")
