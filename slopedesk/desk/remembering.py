"""Keeping what has been worked out from a survey or a dossier, for as long as that lives."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from slopedesk.desk.survey import Dossier, Survey

Owner = TypeVar("Owner", Survey, Dossier)
P = ParamSpec("P")
T = TypeVar("T")


def memory_of(owner: Survey | Dossier) -> dict[Hashable, Any]:
    """It is kept as a `cached_property` is. What goes into it should not refer to a survey, or that would linger."""
    memory: dict[Hashable, Any] = vars(owner).get("_memory") or vars(owner).setdefault("_memory", {})
    return memory


def remembered(work: Callable[Concatenate[Owner, P], T]) -> Callable[Concatenate[Owner, P], T]:
    """Both are immutable, and a change replaces only the dossiers that it touches. Callers share the answer."""

    @wraps(work)
    def recall(owner: Owner, /, *arguments: P.args, **named: P.kwargs) -> T:
        memory, key = memory_of(owner), (work, *arguments, *named.items())
        if key not in memory:
            memory[key] = work(owner, *arguments, **named)
        found: T = memory[key]
        return found

    return recall
