"""Reading several files or sheets, so that one refusal lists what is wrong in all of them."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TypeVar

from slopedesk.files.problems import refusal
from slopedesk.messages import Message, UserError, msg

T = TypeVar("T")


def read_each(paths: Iterable[Path], read: Callable[[Path], T], questions: tuple[type[UserError], ...] = ()) -> list[T]:
    """What `read` makes of each file. `questions` are for the user to answer, and wait until no file is refused."""
    results, asked = [], []
    refusals: dict[Path, UserError] = {}
    for path in paths:
        try:
            results.append(read(path))
        except questions as question:
            asked.append(question)
        except UserError as error:
            refusals[path] = error
    if len(refusals) > 1:
        raise _by_file(refusals)
    if errors := [*refusals.values(), *asked]:
        raise errors[0]
    return results


def _by_file(refusals: Mapping[Path, UserError]) -> UserError:
    """The summary counts each file's problems, since only the first of a long list may be shown."""
    names_differ = len({path.name for path in refusals}) == len(refusals)
    counts: list[Message] = []
    problems: list[Message] = []
    for path, error in refusals.items():
        name = path.name if names_differ else str(path)
        counts.append(msg("{name} ({count:,})", name=name, count=len(error.problems) or 1))
        problems += [msg("{place}: {problem}", place=name, problem=each, path=path) for each in error.problems]
        if not error.problems:
            names_itself = error.message.values.get("path") == path
            problems.append(
                error.message if names_itself else msg("{place}: {problem}", place=name, problem=error.message)
            )
    return UserError(msg("These files have problems, so nothing was read: {files}.", files=counts), problems)


def raise_by_sheet(path: Path, refusals: Mapping[str, UserError]) -> None:
    """One refusal for all of a workbook's sheets."""
    problems = [
        msg("Sheet {sheet}: {problem}", sheet=sheet, problem=problem)
        for sheet, error in refusals.items()
        for problem in error.problems or [error.message]
    ]
    if problems:
        raise refusal(path, problems)
