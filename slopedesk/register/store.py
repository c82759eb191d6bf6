"""The register's tables, read and written. It knows records and revisions, but not what their values mean."""

import hashlib
import io
import json
import threading
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import Any, Self

from sqlite_utils import Database

from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError
from slopedesk.register import backups, database, schema
from slopedesk.register.failures import damaged, explained, readable
from slopedesk.register.presence import Presence
from slopedesk.register.revisions import Address, Lineage, Revision, State
from slopedesk.register.rows import Record, RecordRow, RevisionRow, Stamp, record_row
from slopedesk.register.stored_json import parsed

StoredRow = tuple[str, str, str, str, int, int]
"""A row of `records`: slope, kind, name, fields, present and disputed."""

_PIECE_BYTES = 2**21
_PAGE = 1000
_REVISION_COLUMNS = ", ".join(RevisionRow._fields)


class Register:
    """One open `.slopedesk` file."""

    def __init__(self, path: Path, db: Database) -> None:
        self.path = path
        self._db = db
        self._lock = threading.RLock()
        self._vetted_schema: list[Any] = []
        with explained(path):
            self._presence = Presence(path, db.conn)

    @classmethod
    def create(cls, path: Path) -> Self:
        return cls(path, database.create(path))

    @classmethod
    def open(cls, path: Path, *, read_only: bool = False) -> Self:
        return cls(path, database.connect(path, read_only=read_only))

    @property
    def has_lost_name(self) -> bool:
        """If so, what it holds may exist only for as long as it stays open."""
        return self._presence.has_lost_name

    def close(self) -> None:
        with self._lock:
            self._db.close()

    def back_up(self, occasion: backups.Occasion, progress: Progress) -> Path:
        with self._lock:
            self.outside_version()  # what has taken this file's place is no backup of it
            return backups.back_up(self._db.conn, self.path, occasion, progress)

    def copy_to(self, target: Path, progress: Progress) -> None:
        with self._lock:
            self.sql("PRAGMA shrink_memory")  # cached pages may be those of a file that has been overwritten
            backups.copy_to(self._db.conn, self.path, target, progress)

    @contextmanager
    def transaction(self, *, write: bool = True, keep: bool = True) -> Iterator[None]:
        """All of the block or none of it, against a file that nobody else changes meanwhile.

        With `keep` false, the block is always rolled back. A nested block joins the outer one.
        """
        with self._lock, explained(self.path):
            if self._db.conn.in_transaction:
                yield
                return
            if write:
                self._presence.before_transaction()
            self._db.conn.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            try:
                if write:
                    self._vet()
                yield
                if write and keep:
                    self._presence.check_name()
                    self._db.commit()
                    self._presence.after_commit()
            finally:
                self._db.rollback()

    @contextmanager
    def rehearsal(self) -> Iterator[None]:
        """A transaction whose pages stay in memory, however many, and are dropped: the file is never written."""
        with self._lock:
            self.sql("PRAGMA cache_spill = OFF")
            try:
                with self.transaction(keep=False):
                    yield
            finally:
                self.sql("PRAGMA cache_spill = ON")

    def _vet(self) -> None:
        """Another program may have altered or overwritten the file since it was opened."""
        if (found := self.sql("SELECT sql FROM sqlite_master")) != self._vetted_schema:
            database.check_schema(self._db, self.path, schema.FORMAT_VERSION)
            self._vetted_schema = found
        self._presence.check_history()

    def sql(self, statement: str, parameters: Sequence[Any] = ()) -> list[Any]:
        """Run one statement and return its rows. For the modules of this package."""
        with self._lock, explained(self.path):
            return self._db.conn.execute(statement, parameters).fetchall()

    def outside_version(self) -> int:
        """A number that changes whenever another program writes to the file. Raises if the file is lost."""
        with self._lock, explained(self.path):
            if not self._db.conn.in_transaction:
                self._presence.before_transaction()
                with self.transaction(write=False):
                    self._vet()
            return int(self.sql("PRAGMA data_version")[0][0]) + self._presence.disturbances

    def change_count(self) -> int:
        return int(self.sql("SELECT count(*) FROM changes")[0][0])

    def packed_for(self) -> str:
        """The rater whose pack this file is, if it is one."""
        return next((str(row[0]) for row in self.sql("SELECT rater FROM pack")), "")

    def records(self, slopes: Collection[str] | None = None) -> list[Record]:
        """The current state, deleted records included, of some slopes or of everything."""
        with self.transaction(write=False):
            return list(self.each_record(slopes))

    def each_record(self, slopes: Collection[str] | None = None, of_kind: str | None = None) -> Iterator[Record]:
        """`records` one at a time, so that a large register is never in memory twice. Use it inside a transaction."""
        with readable(self.path):
            yield from map(record_from, self.each_row(slopes, of_kind))

    def each_row(self, slopes: Collection[str] | None = None, of_kind: str | None = None) -> Iterator[StoredRow]:
        """`each_record` as the table holds it, with nothing parsed or checked."""
        return chain.from_iterable(self._pages(slopes, of_kind))

    def _pages(self, slopes: Collection[str] | None, of_kind: str | None) -> Iterator[list[Any]]:
        """Rows of `records` in order, some at a time. No statement stays open between pages to hold a lock."""

        def rows(test: str, values: Sequence[Any], most: int = -1) -> list[Any]:
            query = f"SELECT * FROM records WHERE {test} AND kind = coalesce(?, kind)"
            return self.sql(f"{query} ORDER BY slope, kind, name LIMIT ?", [*values, of_kind, most])

        if slopes is None:
            page = rows("1", (), _PAGE)
            while page:
                yield page
                page = rows("(slope, kind, name) > (?, ?, ?)", page[-1][:3], _PAGE)
        else:
            keys = sorted(set(slopes))
            for start in range(0, len(keys), _PAGE):
                yield rows("slope IN (SELECT value FROM json_each(?))", [json.dumps(keys[start : start + _PAGE])])

    def dependants(self, slope: str) -> list[Address]:
        """The ratings, photos and other records that a slope owns and that are present."""
        rows = self.sql(
            "SELECT slope, kind, name FROM records WHERE slope = ? AND kind != 'slope' AND present", [slope]
        )
        return [Address(*row) for row in rows]

    def record_rows(self) -> dict[Address, RecordRow]:
        rows = self.sql("SELECT slope, kind, name, fields, present, disputed FROM records")
        return {Address._make(row[:3]): RecordRow._make(row[3:]) for row in rows}

    def revision_rows(self, where: str = "1", parameters: Sequence[Any] = ()) -> list[RevisionRow]:
        rows = self.sql(f"SELECT {_REVISION_COLUMNS} FROM revisions WHERE {where}", parameters)
        return list(map(RevisionRow._make, rows))

    def revisions(self, where: str = "1", parameters: Sequence[Any] = ()) -> list[Revision]:
        with readable(self.path):
            return [row.revision() for row in self.revision_rows(where, parameters)]

    def history(self, address: Address) -> list[RevisionRow]:
        return self.revision_rows("slope = ? AND kind = ? AND name = ?", address)

    def histories(self) -> dict[Address, list[RevisionRow]]:
        found = defaultdict(list)
        for row in self.revision_rows():
            found[row.address].append(row)
        return found

    def lineage(self, address: Address) -> Lineage:
        with readable(self.path):
            return Lineage(row.revision() for row in self.history(address))

    def state(self, address: Address) -> State:
        if not (history := self.history(address)):
            return State()
        with readable(self.path):
            return Lineage(row.revision() for row in history).state()

    def stamp(self, change: str) -> Stamp:
        with readable(self.path):
            return Stamp(*self.sql("SELECT id, author, time, operation FROM changes WHERE id = ?", [change])[0])

    def stamps(self, changes: Collection[str]) -> list[Stamp]:
        """In the order in which they came into this file."""
        with readable(self.path):
            rows = self.sql("SELECT id, author, time, operation FROM changes ORDER BY rowid")
            found = [Stamp(*row) for row in rows if row[0] in changes]
            if len(found) != len(changes):
                raise LookupError("a revision belongs to no change")
        return found

    def add_stamps(self, stamps: Iterable[Stamp]) -> None:
        rows = ((stamp.id, stamp.author, stamp.time, stamp.operation) for stamp in stamps)
        self._for_each("INSERT OR IGNORE INTO changes VALUES (?, ?, ?, ?)", rows)

    def add_revisions(self, address: Address, rows: Iterable[RevisionRow]) -> None:
        """Store revisions of one record, and bring its current state up to date."""
        self.insert_revisions(rows)
        with readable(self.path):
            self.put_records({address: record_row(self.history(address))})

    def insert_revisions(self, rows: Iterable[RevisionRow]) -> None:
        """The caller must then `put_records`."""
        self._for_each(f"INSERT OR IGNORE INTO revisions ({_REVISION_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def put_records(self, states: Mapping[Address, RecordRow]) -> None:
        rows = (address + state for address, state in states.items())
        self._for_each("INSERT OR REPLACE INTO records VALUES (?, ?, ?, ?, ?, ?)", rows)

    def _for_each(self, statement: str, rows: Iterable[Sequence[Any]]) -> None:
        with self._lock, explained(self.path):
            self._db.conn.executemany(statement, rows)

    def forms(self) -> dict[str, str]:
        """The definition of each form version in use, by digest."""
        return dict(self.sql("SELECT digest, definition FROM forms"))

    def add_form(self, digest: str, definition: str) -> None:
        self.sql("INSERT OR IGNORE INTO forms VALUES (?, ?)", [digest, definition])

    def blob_digests(self) -> set[str]:
        return {row[0] for row in self.sql("SELECT digest FROM blobs")}

    def has_blob(self, digest: str) -> bool:
        return bool(self.sql("SELECT 1 FROM blobs WHERE digest = ?", [digest]))

    def blob(self, digest: str, progress: Progress = unwatched) -> bytes:
        """A stored file, checked against the hash that names it.

        It is read a piece at a time, because one statement for a whole scan would freeze the window.
        """
        whole, found = io.BytesIO(), hashlib.sha256()
        with self._lock, explained(self.path):
            rows = self.sql("SELECT rowid, length(data) FROM blobs WHERE digest = ?", [digest])
            if not rows:
                raise UserError(damaged(self.path))
            row, size = rows[0]
            blob = self._db.conn.blobopen("blobs", "data", row, readonly=True)
        try:
            for done in range(0, size, _PIECE_BYTES):
                progress(done, size)
                with self._lock, explained(self.path):
                    piece = blob.read(_PIECE_BYTES)
                found.update(piece)
                whole.write(piece)
        finally:
            with self._lock:
                blob.close()
        if found.hexdigest() != digest:
            raise UserError(damaged(self.path))
        return whole.getvalue()

    def add_blob(self, data: bytes) -> str:
        """Store the bytes, unless they are there already, and return their digest."""
        digest = hashlib.sha256(data).hexdigest()
        with self.transaction():
            if not self.has_blob(digest):
                self.sql("INSERT INTO blobs VALUES (?, zeroblob(?))", [digest, len(data)])
                with self._db.conn.blobopen("blobs", "data", self.sql("SELECT last_insert_rowid()")[0][0]) as blob:
                    blob.write(data)
        return digest


def record_from(row: StoredRow) -> Record:
    """What it raises for a damaged row, `readable` explains."""
    slope, kind, name, fields, present, disputed = row
    if not type(slope) is type(kind) is type(name) is str:  # SQLite lets a column of text hold bytes
        raise TypeError("an address is not text")
    return Record(Address(slope, kind, name), parsed(fields, dict), bool(present), bool(disputed))
