"""An open register, and who is working in it."""

import getpass
import os
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from slopedesk.desk.bulk import collector_paused
from slopedesk.desk.kinds import blobs_in_use
from slopedesk.desk.kinds.gauges import rain_from
from slopedesk.desk.loading import load, reload
from slopedesk.desk.survey import Survey
from slopedesk.desk.unread import read, unread
from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import Message, UserError
from slopedesk.model.names import tidy
from slopedesk.model.rain import Gauge, RainRecord
from slopedesk.register import integrity
from slopedesk.register.changes import Change, Outcome, changing
from slopedesk.register.failures import damaged, readable
from slopedesk.register.store import Register

SUFFIX = ".slopedesk"
_MOST_SLOPES_READ_AT_ONCE = 3000  # a usual survey has half as many, and would gain only a moment
_MOST_HOURS = 10_000_000  # over a thousand years

PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class Tally:
    """What an import did with its rows."""

    added: int = 0
    changed: int = 0
    unchanged: int = 0

    @classmethod
    def of(cls, outcomes: Iterable[Outcome]) -> Self:
        counts = Counter(outcomes)
        return cls(counts["added"], counts["changed"], counts["unchanged"])

    def text(self) -> str:
        return tr("Added {added:,}, changed {changed:,}, unchanged {unchanged:,}.", **vars(self))


class Desk:
    """An open register. Get one from `create` or `open`, and pass it to the functions of `slopedesk.desk`.

    `survey` is its present state. Each change is committed at once, under the name in `author`, and replaces `survey`.
    """

    def __init__(self, register: Register, author: str | None = None, *, deferring: bool = False) -> None:
        self.register = register
        self._rain: dict[Gauge, RainRecord] = {}
        try:
            integrity.refuse_if_torn(register)
            self._outside_version = register.outside_version()
            self.survey: Survey = load(register, deferring=deferring)
            self.unread = unread(self.survey.dossiers.values()) if deferring else []
            if len(self.unread) <= _MOST_SLOPES_READ_AT_ONCE:
                self.read_rest()
        except BaseException:
            register.close()
            raise
        self.author = tidy(author or "") or self.survey.packed_for or _login_name()

    @classmethod
    def create(cls, path: PathLike, author: str | None = None) -> Self:
        """A new, empty register. It refuses a path that is taken."""
        return cls(Register.create(Path(path)), author)

    @classmethod
    def open(cls, path: PathLike, author: str | None = None, *, deferring: bool = False) -> Self:
        """With no `author`, changes go under the name of the rater whose pack it is, or else the login name.

        Opening reads and checks everything. With `deferring`, a large register's ratings and studies wait in `unread`
        until they are asked for, or until `read_rest` or the first change, and damage in them shows only then.
        """
        return cls(Register.open(Path(path)), author, deferring=deferring)

    @property
    def path(self) -> Path:
        return self.register.path

    def close(self) -> None:
        self.register.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @collector_paused()
    def read_rest(self) -> None:
        """Read and check what a deferring `open` left. `survey` is then replaced, by one that is equal to it."""
        for dossier in self.unread:
            read(dossier)
        if self.unread:
            self.survey, self.unread = replace(self.survey), []

    def refresh(self) -> bool:
        """Take in what another window or command has committed. Says whether there was anything."""
        version = self.register.outside_version()
        if version == self._outside_version:
            return False
        self.survey, self._outside_version = load(self.register), version
        self.unread = []
        return True

    @contextmanager
    def change(self, operation: Message, *, undoable: bool = True) -> Iterator[Change]:
        """One transaction, named in the history by `operation`. It commits only if what it wrote reads back."""
        with self.register.transaction():
            self.refresh()
            self.read_rest()  # nothing is written to a damaged register
            with changing(self.register, self.author, operation.template, undoable=undoable) as change:
                yield change
            survey = reload(self.register, self.survey, change.touched)
        self.survey = survey

    def rain(self, gauge: Gauge) -> RainRecord:
        if gauge not in self._rain:
            with readable(self.path):
                if not 0 < gauge.hours <= _MOST_HOURS:
                    raise UserError(damaged(self.path))
                try:
                    self._rain[gauge] = rain_from(gauge, self.register.blob(gauge.digest))
                except zlib.error as error:
                    raise UserError(damaged(self.path)) from error
        return self._rain[gauge]


def check(path: PathLike) -> list[Message]:
    """Everything that is wrong with a register file: its pages, its hashes, and its state against its history."""
    with closing(Register.open(Path(path), read_only=True)) as register:
        return faults_in(register)


def faults_in(register: Register, progress: Progress = unwatched) -> list[Message]:
    if faults := integrity.faults(register):
        return faults
    load(register)
    return integrity.blob_faults(register, blobs_in_use(register.records()), progress)


def _login_name() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "?"
