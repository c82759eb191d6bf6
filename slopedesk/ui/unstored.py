"""Edits that the register's file would not take. They wait here until it does, or until a copy of it does."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

from slopedesk.desk import Desk
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import StorageError, UserError

Store = Callable[[Desk, Progress], object]
"""Writes one edit into whichever desk it is given."""


@dataclass(frozen=True)
class _Edit:
    author: str
    store: Store
    content: Any


class Unstored:
    """A key says what was edited, so that a later edit of the same thing takes the place of an earlier one."""

    def __init__(self) -> None:
        self._edits: dict[Hashable, _Edit] = {}

    def __bool__(self) -> bool:
        return bool(self._edits)

    def __contains__(self, key: Hashable) -> bool:
        return key in self._edits

    def content(self, key: Hashable) -> Any:
        """What was given with a waiting edit, for a view that shows it again."""
        return self._edits[key].content if key in self._edits else None

    def drop(self, key: Hashable) -> None:
        self._edits.pop(key, None)

    def keep(
        self, desk: Desk, key: Hashable, store: Store, progress: Progress = unwatched, content: Any = None
    ) -> None:
        """Store an edit. If the file fails, the edit waits and the error is raised."""
        try:
            store(desk, progress)
        except StorageError:
            self._edits[key] = _Edit(desk.author, store, content)
            raise
        self.drop(key)

    def retry(self, desk: Desk, progress: Progress = unwatched) -> None:
        """Store what can now be stored, each edit under the name of whoever made it."""
        author = desk.author
        try:
            for key, edit in list(self._edits.items()):
                desk.author = edit.author
                try:
                    edit.store(desk, progress)
                except StorageError:
                    return
                except UserError:  # such as a conflict that has arisen meanwhile, which the user can settle
                    continue
                self.drop(key)
        finally:
            desk.author = author
