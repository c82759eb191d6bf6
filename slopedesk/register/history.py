"""What happened to a register, read back from its revisions."""

from dataclasses import dataclass

from slopedesk.register.arrivals import SOURCE
from slopedesk.register.failures import readable
from slopedesk.register.revisions import Revision, State
from slopedesk.register.rows import Stamp
from slopedesk.register.store import Register


@dataclass(frozen=True)
class Step:
    """One revision, with the state that its author had in front of them."""

    revision: Revision
    before: State


def stamps(register: Register, slope: str | None = None) -> list[tuple[Stamp, int]]:
    """The changes to one slope or to the whole register, newest first, each with how many records it touched."""
    rows = register.sql(
        """SELECT changes.id, author, time, operation,
            (SELECT count(*) FROM (SELECT DISTINCT slope, kind, name FROM revisions WHERE change = changes.id))
        FROM changes
        WHERE (?1 IS NULL AND operation NOT GLOB ?2) OR id IN (SELECT change FROM revisions WHERE slope = ?1)
        ORDER BY time DESC, rowid DESC""",
        [slope, f"{SOURCE}*"],
    )
    with readable(register.path):
        return [(Stamp(*row[:4]), row[4]) for row in rows]


def steps(register: Register, change: str, slope: str | None, most: int) -> list[Step]:
    """What one change did, to one slope or to the first `most` records."""
    revisions = register.revisions(
        "change = ?1 AND (?2 IS NULL OR slope = ?2) ORDER BY rowid LIMIT ?3", [change, slope, most]
    )
    return [Step(each, register.lineage(each.address).up_to(each.replaces).state()) for each in revisions]


def only_slope(register: Register, change: str) -> str | None:
    rows = register.sql("SELECT DISTINCT slope FROM revisions WHERE change = ? LIMIT 2", [change])
    return rows[0][0] if len(rows) == 1 else None
