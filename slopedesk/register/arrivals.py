"""How each change came into this file, read from the order of `changes`.

A merge writes a row that names each source before that source's changes, and its own row last. These rows have no
revisions, so no merge or pack carries them into another file.
"""

import secrets
from bisect import bisect
from dataclasses import dataclass, replace
from functools import cached_property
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


class Arrivals:
    """The rows that merges wrote are read once, when first needed, because finding them reads every change."""

    def __init__(self, register: Register) -> None:
        self._register = register

    @cached_property
    def _marks(self) -> list[tuple[int, str]]:
        query = "SELECT rowid, operation FROM changes WHERE operation = ? OR operation GLOB ? ORDER BY rowid"
        return self._register.sql(query, [MERGE, f"{SOURCE}*"])

    def of(self, change: str) -> Arrival:
        """Before a merge that named no source, the file's own changes cannot be told from those that it brought."""
        ((order,),) = self._register.sql("SELECT rowid FROM changes WHERE id = ?", [change])
        place = bisect(self._marks, (order, ""))
        if place and (before := self._marks[place - 1][1]).startswith(SOURCE):
            return Arrival(order, before.removeprefix(SOURCE))
        return Arrival(order, None if place < len(self._marks) and self._marks[place][1] == MERGE else "")
